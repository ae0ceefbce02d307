// Whole products, panel by panel. Addresses and strides are in bytes; counts are in cells and are multiples of 4.
// `scratch` is the thread's own room for one packed strip and, after it, one packed panel.
import { addStrip, packLeft, packRight } from './tiles';

// The same as in src/simd/block-product.ts, which reserves the room.
const PANEL_DEPTH: usize = 256;
const PANEL_WIDTH: usize = 512;
const STRIP_BYTES: usize = 64 * PANEL_DEPTH;

/** target += sign · left · right */
export function addProduct(
  scratch: usize,
  target: usize,
  targetStride: usize,
  left: usize,
  leftStride: usize,
  right: usize,
  rightStride: usize,
  height: usize,
  depth: usize,
  width: usize,
  sign: f64,
): void {
  const panel = scratch + STRIP_BYTES;
  for (let column: usize = 0; column < width; column += PANEL_WIDTH) {
    const panelWidth = min(PANEL_WIDTH, width - column);
    for (let k: usize = 0; k < depth; k += PANEL_DEPTH) {
      const panelDepth = min(PANEL_DEPTH, depth - k);
      packRight(panel, right + k * rightStride + column * 8, rightStride, panelDepth, panelWidth);
      for (let row: usize = 0; row < height; row += 4) {
        packLeft(scratch, left + row * leftStride + k * 8, leftStride, panelDepth, sign);
        addStrip(
          target + row * targetStride + column * 8,
          targetStride,
          scratch,
          panel,
          panelDepth,
          panelWidth,
        );
      }
    }
  }
}

/**
 * target += left · (`width` columns of right, from `column` on). The right operand is `fullWidth` wide, and is
 * already packed, in slabs of a panel's depth.
 */
export function addPackedProduct(
  scratch: usize,
  target: usize,
  targetStride: usize,
  left: usize,
  leftStride: usize,
  slabs: usize,
  fullWidth: usize,
  column: usize,
  height: usize,
  depth: usize,
  width: usize,
): void {
  for (let k: usize = 0; k < depth; k += PANEL_DEPTH) {
    const panelDepth = min(PANEL_DEPTH, depth - k);
    const panel = slabs + (k * fullWidth + column * panelDepth) * 8;
    for (let row: usize = 0; row < height; row += 4) {
      packLeft(scratch, left + row * leftStride + k * 8, leftStride, panelDepth, 1);
      addStrip(target + row * targetStride, targetStride, scratch, panel, panelDepth, width);
    }
  }
}
