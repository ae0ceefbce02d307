// Products of 4 rows with a vector. Addresses and strides are in bytes, and the width is even.

/** Stores the dot product of each row with the vector. */
export function dotRows(target: usize, rows: usize, stride: usize, vector: usize, width: usize): void {
  let sum0 = f64x2.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  for (let at: usize = 0; at < width * 8; at += 16) {
    const cells = v128.load(vector + at);
    sum0 = f64x2.add(sum0, f64x2.mul(cells, v128.load(rows + at)));
    sum1 = f64x2.add(sum1, f64x2.mul(cells, v128.load(rows + stride + at)));
    sum2 = f64x2.add(sum2, f64x2.mul(cells, v128.load(rows + 2 * stride + at)));
    sum3 = f64x2.add(sum3, f64x2.mul(cells, v128.load(rows + 3 * stride + at)));
  }
  v128.store(target, addLanes(sum0, sum1));
  v128.store(target, addLanes(sum2, sum3), 16);
}

function addLanes(first: v128, second: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(first, second, 0, 2), v128.shuffle<f64>(first, second, 1, 3));
}

/** Adds each row, times its weight, to the target. */
export function addRows(target: usize, rows: usize, stride: usize, weights: usize, width: usize): void {
  const weight0 = v128.load64_splat(weights);
  const weight1 = v128.load64_splat(weights, 8);
  const weight2 = v128.load64_splat(weights, 16);
  const weight3 = v128.load64_splat(weights, 24);
  const row1 = rows + stride;
  const row2 = row1 + stride;
  const row3 = row2 + stride;
  for (let at: usize = 0; at < width * 8; at += 16) {
    const upper = f64x2.add(
      f64x2.mul(weight0, v128.load(rows + at)),
      f64x2.mul(weight1, v128.load(row1 + at)),
    );
    const lower = f64x2.add(
      f64x2.mul(weight2, v128.load(row2 + at)),
      f64x2.mul(weight3, v128.load(row3 + at)),
    );
    v128.store(target + at, f64x2.add(v128.load(target + at), f64x2.add(upper, lower)));
  }
}
