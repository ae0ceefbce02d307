import {
  addressOf,
  type Block,
  CELL_BYTES,
  type Layout,
  padded,
  subBlock,
  TILE,
  type Workspace,
} from './workspace';

/** A product advances by panels of its right operand. A strip of the left one, this deep, stays in L1 cache. */
export const PANEL_DEPTH = 256;
export const PANEL_WIDTH = 512;

/** Where packed operands lie, in cells. */
export interface Packing {
  readonly strip: number;
  readonly panel: number;
}

/** A workspace with room for products. */
export interface ProductSpace extends Workspace, Packing {
  /** Hears the multiply-adds of each finished panel. */
  readonly onWork?: (work: number) => void;
}

export function reserveStrip(layout: Layout): number {
  return layout.reserve(2 * TILE * PANEL_DEPTH);
}

export function reservePacking(layout: Layout, depth: number, width: number): Packing {
  const panelCells = Math.min(padded(depth), PANEL_DEPTH) * Math.min(padded(width), PANEL_WIDTH);
  return { strip: reserveStrip(layout), panel: layout.reserve(panelCells) };
}

/** Each a multiple of the tile. The product is (height × depth) · (depth × width). */
export interface ProductShape {
  readonly height: number;
  readonly depth: number;
  readonly width: number;
}

/** target += sign · left · (the packed panel at `space.panel`) */
export function addPanelProduct(
  { kernels, strip, panel }: ProductSpace,
  target: Block,
  sign: 1 | -1,
  left: Block,
  { height, depth, width }: ProductShape,
): void {
  const stripAddress = strip * CELL_BYTES;
  const targetStride = target.stride * CELL_BYTES;
  // One call per strip: V8 swaps in optimised code between calls, never during one.
  for (let row = 0; row < height; row += TILE) {
    kernels.packLeft(stripAddress, addressOf(left, row), left.stride * CELL_BYTES, depth, sign);
    kernels.addStrip(addressOf(target, row), targetStride, stripAddress, panel * CELL_BYTES, depth, width);
  }
}

/** target -= left · right */
export function subtractProduct(
  space: ProductSpace,
  target: Block,
  left: Block,
  right: Block,
  shape: ProductShape,
): void {
  const { height } = shape;
  for (let column = 0; column < shape.width; column += PANEL_WIDTH) {
    const width = Math.min(PANEL_WIDTH, shape.width - column);
    for (let k = 0; k < shape.depth; k += PANEL_DEPTH) {
      const depth = Math.min(PANEL_DEPTH, shape.depth - k);
      const source = addressOf(right, k, column);
      space.kernels.packRight(space.panel * CELL_BYTES, source, right.stride * CELL_BYTES, depth, width);
      addPanelProduct(space, subBlock(target, 0, column), -1, subBlock(left, 0, k), { height, depth, width });
      space.onWork?.(height * depth * width);
    }
  }
}
