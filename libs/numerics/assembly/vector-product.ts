// Products of 4 rows with a vector. Addresses, strides and steps are in bytes.

/** Stores the dot product of each row with the vector, `step` apart. */
export function dotRows(
  target: usize,
  step: usize,
  rows: usize,
  stride: usize,
  vector: usize,
  width: usize,
): void {
  const row1 = rows + stride;
  const row2 = row1 + stride;
  const row3 = row2 + stride;
  const end = (width & ~1) * 8;
  let sum0 = f64x2.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  for (let at: usize = 0; at < end; at += 16) {
    const cells = v128.load(vector + at);
    sum0 = f64x2.relaxed_madd(cells, v128.load(rows + at), sum0);
    sum1 = f64x2.relaxed_madd(cells, v128.load(row1 + at), sum1);
    sum2 = f64x2.relaxed_madd(cells, v128.load(row2 + at), sum2);
    sum3 = f64x2.relaxed_madd(cells, v128.load(row3 + at), sum3);
  }
  if (width & 1) {
    const cell = v128.load64_zero(vector + end);
    sum0 = f64x2.relaxed_madd(cell, v128.load64_zero(rows + end), sum0);
    sum1 = f64x2.relaxed_madd(cell, v128.load64_zero(row1 + end), sum1);
    sum2 = f64x2.relaxed_madd(cell, v128.load64_zero(row2 + end), sum2);
    sum3 = f64x2.relaxed_madd(cell, v128.load64_zero(row3 + end), sum3);
  }
  store<f64>(target, addLanes(sum0));
  store<f64>(target + step, addLanes(sum1));
  store<f64>(target + 2 * step, addLanes(sum2));
  store<f64>(target + 3 * step, addLanes(sum3));
}

function addLanes(sums: v128): f64 {
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
}

/**
 * Adds each row, times its weight, to the target. The weights are `step` apart.
 * An odd width spoils the cell that follows the target.
 */
export function addRows(
  target: usize,
  rows: usize,
  stride: usize,
  weights: usize,
  step: usize,
  width: usize,
): void {
  const weight0 = v128.load64_splat(weights);
  const weight1 = v128.load64_splat(weights + step);
  const weight2 = v128.load64_splat(weights + 2 * step);
  const weight3 = v128.load64_splat(weights + 3 * step);
  const row1 = rows + stride;
  const row2 = row1 + stride;
  const row3 = row2 + stride;
  for (let at: usize = 0; at < width * 8; at += 16) {
    // The target is added to once, so that it is rounded once.
    let sum = f64x2.mul(weight0, v128.load(rows + at));
    sum = f64x2.relaxed_madd(weight1, v128.load(row1 + at), sum);
    sum = f64x2.relaxed_madd(weight2, v128.load(row2 + at), sum);
    sum = f64x2.relaxed_madd(weight3, v128.load(row3 + at), sum);
    v128.store(target + at, f64x2.add(v128.load(target + at), sum));
  }
}
