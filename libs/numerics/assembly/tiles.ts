// Matrix products on 4 × 4 tiles. Addresses and strides are in bytes; counts are in cells and are multiples of 4.
// The loops are exported so that they are not inlined: V8 swaps in optimised code between calls, never during one.

/** Copies a depth × width block into bands of 4 columns, each band contiguous, which is how tiles read it. */
export function packRight(target: usize, source: usize, stride: usize, depth: usize, width: usize): void {
  for (let k: usize = 0; k < depth; k += 4) {
    let to = target + k * 32;
    const start = source + k * stride;
    for (let from = start; from < start + width * 8; from += 32) {
      copyFour(to, from);
      copyFour(to + 32, from + stride);
      copyFour(to + 64, from + 2 * stride);
      copyFour(to + 96, from + 3 * stride);
      to += depth * 32;
    }
  }
}

function copyFour(to: usize, from: usize): void {
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, 16), 16);
}

/**
 * Interleaves 4 rows, times `sign`, writing each cell twice. Tiles then read whole vectors at constant offsets,
 * where a splatting load would cost V8 an extra instruction for its address.
 */
export function packLeft(target: usize, source: usize, stride: usize, depth: usize, sign: f64): void {
  const factor = f64x2.splat(sign);
  for (let from = source; from < source + depth * 8; from += 8) {
    v128.store(target, f64x2.mul(factor, v128.load64_splat(from)));
    v128.store(target, f64x2.mul(factor, v128.load64_splat(from + stride)), 16);
    v128.store(target, f64x2.mul(factor, v128.load64_splat(from + 2 * stride)), 32);
    v128.store(target, f64x2.mul(factor, v128.load64_splat(from + 3 * stride)), 48);
    target += 64;
  }
}

/**
 * Adds (packed 4 × depth) · (packed depth × width) to 4 rows of the target.
 * A tile's 8 sums, 6 operands and one product fill the 15 vector registers that V8 allocates on x64.
 */
export function addStrip(
  target: usize,
  stride: usize,
  left: usize,
  right: usize,
  depth: usize,
  width: usize,
): void {
  const leftEnd = left + depth * 64;
  for (let tile = target; tile < target + width * 8; tile += 32) {
    let low0 = f64x2.splat(0);
    let low1 = low0;
    let low2 = low0;
    let low3 = low0;
    let high0 = low0;
    let high1 = low0;
    let high2 = low0;
    let high3 = low0;
    let at = left;
    do {
      const low = v128.load(right);
      const high = v128.load(right, 16);
      const cell0 = v128.load(at);
      low0 = f64x2.relaxed_madd(cell0, low, low0);
      high0 = f64x2.relaxed_madd(cell0, high, high0);
      const cell1 = v128.load(at, 16);
      low1 = f64x2.relaxed_madd(cell1, low, low1);
      high1 = f64x2.relaxed_madd(cell1, high, high1);
      const cell2 = v128.load(at, 32);
      low2 = f64x2.relaxed_madd(cell2, low, low2);
      high2 = f64x2.relaxed_madd(cell2, high, high2);
      const cell3 = v128.load(at, 48);
      low3 = f64x2.relaxed_madd(cell3, low, low3);
      high3 = f64x2.relaxed_madd(cell3, high, high3);
      right += 32;
      at += 64;
    } while (at !== leftEnd);
    addFour(tile, low0, high0);
    addFour(tile + stride, low1, high1);
    addFour(tile + 2 * stride, low2, high2);
    addFour(tile + 3 * stride, low3, high3);
  }
}

function addFour(to: usize, low: v128, high: v128): void {
  v128.store(to, f64x2.add(v128.load(to), low));
  v128.store(to, f64x2.add(v128.load(to, 16), high), 16);
}
