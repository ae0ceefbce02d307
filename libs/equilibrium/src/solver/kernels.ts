// The products that take nearly all of a solve's time. Each is over square blocks that lie one after another.

/** target[b, r] = Σ_c blocks[b, r, c] · vectors[b, c]. Four rows at a time, so that each load serves four sums. */
export function blockProducts(
  target: Float64Array,
  blocks: Float64Array,
  vectors: Float64Array,
  size: number,
): void {
  for (let first = 0; first < target.length; first += size) {
    const end = first + size;
    let row = first;
    for (; row + 4 <= end; row += 4) {
      let sum0 = 0;
      let sum1 = 0;
      let sum2 = 0;
      let sum3 = 0;
      for (let column = first, at = row * size; column < end; column++, at++) {
        const value = vectors[column];
        sum0 += blocks[at] * value;
        sum1 += blocks[at + size] * value;
        sum2 += blocks[at + 2 * size] * value;
        sum3 += blocks[at + 3 * size] * value;
      }
      target[row] = sum0;
      target[row + 1] = sum1;
      target[row + 2] = sum2;
      target[row + 3] = sum3;
    }
    for (; row < end; row++) {
      let total = 0;
      for (let column = first, at = row * size; column < end; column++, at++)
        total += blocks[at] * vectors[column];
      target[row] = total;
    }
  }
}

/** target[b, c] = Σ_r blocks[b, r, c] · vectors[b, r] */
export function transposedBlockProducts(
  target: Float64Array,
  blocks: Float64Array,
  vectors: Float64Array,
  size: number,
): void {
  target.fill(0);
  for (let first = 0; first < target.length; first += size) {
    const end = first + size;
    let row = first;
    for (; row + 4 <= end; row += 4) {
      const weight0 = vectors[row];
      const weight1 = vectors[row + 1];
      const weight2 = vectors[row + 2];
      const weight3 = vectors[row + 3];
      for (let column = first, at = row * size; column < end; column++, at++) {
        target[column] +=
          blocks[at] * weight0 +
          blocks[at + size] * weight1 +
          (blocks[at + 2 * size] * weight2 + blocks[at + 3 * size] * weight3);
      }
    }
    for (; row < end; row++) {
      for (let column = first, at = row * size; column < end; column++, at++)
        target[column] += blocks[at] * vectors[row];
    }
  }
}
