// Passes over one row of an even number of cells. Addresses are in bytes.

/** The largest magnitude in the row, or NaN if a cell is not finite. */
export function largestMagnitude(row: usize, width: usize): f64 {
  let largest = f64x2.splat(0);
  // x - x is zero for a finite x, and NaN for any other.
  let zero = largest;
  for (let at = row; at < row + width * 8; at += 16) {
    const cells = v128.load(at);
    largest = f64x2.pmax(largest, f64x2.abs(cells));
    zero = f64x2.add(zero, f64x2.sub(cells, cells));
  }
  largest = f64x2.add(largest, zero);
  return max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
}

/** target += weight · |row| */
export function addMagnitudes(target: usize, row: usize, weight: f64, width: usize): void {
  const weights = f64x2.splat(weight);
  for (let at: usize = 0; at < width * 8; at += 16) {
    v128.store(
      target + at,
      f64x2.add(v128.load(target + at), f64x2.mul(weights, f64x2.abs(v128.load(row + at)))),
    );
  }
}
