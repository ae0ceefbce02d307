// The inner loops of the bootstrap. They take offsets, since a view for each product would cost more than the product.

/** The product of `length` values of two arrays, from their offsets. For speed, four sums run side by side, and `| 0` spares the checks for overflow. */
export function stretchProduct(
  a: Float64Array,
  fromA: number,
  b: Float64Array,
  fromB: number,
  length: number,
): number {
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  const end = fromA + length;
  let i = fromA;
  let j = fromB;
  for (; i < end - 3; i = (i + 4) | 0, j = (j + 4) | 0) {
    first += a[i] * b[j];
    second += a[(i + 1) | 0] * b[(j + 1) | 0];
    third += a[(i + 2) | 0] * b[(j + 2) | 0];
    fourth += a[(i + 3) | 0] * b[(j + 3) | 0];
  }
  for (; i < end; i++, j++) first += a[i] * b[j];
  return first + second + third + fourth;
}

/** Fills `sums` with the products of one stretch of b and stretches of a that lie `stride` apart. Five share each read of b. */
export function stretchProducts(
  sums: Float64Array,
  a: Float64Array,
  fromA: number,
  stride: number,
  b: Float64Array,
  fromB: number,
  length: number,
): void {
  let row = 0;
  for (; row + 5 <= sums.length; row += 5) {
    const start = fromA + row * stride;
    let first = 0;
    let second = 0;
    let third = 0;
    let fourth = 0;
    let fifth = 0;
    for (let i = 0; i < length; i++) {
      const value = b[(fromB + i) | 0];
      let at = (start + i) | 0;
      first += a[at] * value;
      second += a[(at = (at + stride) | 0)] * value;
      third += a[(at = (at + stride) | 0)] * value;
      fourth += a[(at = (at + stride) | 0)] * value;
      fifth += a[(at + stride) | 0] * value;
    }
    sums[row] = first;
    sums[row + 1] = second;
    sums[row + 2] = third;
    sums[row + 3] = fourth;
    sums[row + 4] = fifth;
  }
  for (; row < sums.length; row++) sums[row] = stretchProduct(a, fromA + row * stride, b, fromB, length);
}
