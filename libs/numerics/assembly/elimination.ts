// The steps of elimination that are too thin for a matrix product. Addresses and strides are in bytes.

/** target -= factor · source, over an even number of cells. */
export function subtractRow(target: usize, source: usize, factor: f64, width: usize): void {
  const factors = f64x2.splat(factor);
  for (let at: usize = 0; at < width * 8; at += 16) {
    v128.store(target + at, f64x2.sub(v128.load(target + at), f64x2.mul(factors, v128.load(source + at))));
  }
}

/** target /= divisor, over an even number of cells. */
export function divideRow(target: usize, divisor: f64, width: usize): void {
  const divisors = f64x2.splat(divisor);
  for (let at = target; at < target + width * 8; at += 16) v128.store(at, f64x2.div(v128.load(at), divisors));
}

/** Exchanges two rows of an even number of cells. */
export function swapRows(first: usize, second: usize, width: usize): void {
  for (let at: usize = 0; at < width * 8; at += 16) {
    const kept = v128.load(first + at);
    v128.store(first + at, v128.load(second + at));
    v128.store(second + at, kept);
  }
}

/** How many rows below `top` the column's largest magnitude lies; the first one wins a tie. */
export function findPivot(top: usize, stride: usize, height: usize): usize {
  let best: usize = 0;
  let largest: f64 = 0;
  for (let row: usize = 0; row < height; row++) {
    const magnitude = abs(load<f64>(top + row * stride));
    if (magnitude > largest) {
      largest = magnitude;
      best = row;
    }
  }
  return best;
}

/**
 * Replaces the cells under the pivot by their multipliers, and updates the other `width - 1` columns.
 * Returns what `findPivot` would for the next column, if that is among them, which saves a pass over the rows.
 */
export function eliminateBelow(pivot: usize, stride: usize, height: usize, width: usize): usize {
  const divisor = load<f64>(pivot);
  let best: usize = 0;
  let largest: f64 = 0;
  for (let row: usize = 1; row < height; row++) {
    const start = pivot + row * stride;
    const multiplier = load<f64>(start) / divisor;
    store<f64>(start, multiplier);
    if (width === 1) continue;
    for (let at: usize = 8; at < width * 8; at += 8) {
      store<f64>(start + at, load<f64>(start + at) - multiplier * load<f64>(pivot + at));
    }
    const magnitude = abs(load<f64>(start, 8));
    if (magnitude > largest) {
      largest = magnitude;
      best = row - 1;
    }
  }
  return best;
}
