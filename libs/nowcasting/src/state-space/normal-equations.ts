// Systems of a few unknowns, solved thousands of times in a fit: too small for the blocked kernels of numerics.

/** A pivot this small beside its diagonal cell is rounding: its unknown depends on the earlier ones. */
const DEPENDENT = 1e-11;

/**
 * Cholesky's elimination on the first `unknowns` rows of a symmetric matrix, in place and in the upper triangle.
 * From [X y]'[X y] it leaves [R c] in those rows, with R'R = X'X and R'c = X'y, and below them the residuals'
 * own products. The row of a dependent unknown becomes zero.
 */
export function eliminate(products: Float64Array, size: number, unknowns: number): void {
  for (let i = 0; i < size; i++) {
    const diagonal = products[i * size + i];
    for (let k = 0; k < Math.min(i, unknowns); k++) {
      for (let j = i; j < size; j++)
        products[i * size + j] -= products[k * size + i] * products[k * size + j];
    }
    if (i >= unknowns) continue;
    const pivot = products[i * size + i];
    const scale = pivot > DEPENDENT * diagonal ? 1 / Math.sqrt(pivot) : 0;
    for (let j = i; j < size; j++) products[i * size + j] *= scale;
  }
}

/** After `eliminate`, the coefficients of the response in `column`. A dependent unknown gets zero. */
export function coefficientsOf(
  products: Float64Array,
  size: number,
  unknowns: number,
  column = unknowns,
): number[] {
  const solution = new Array<number>(unknowns).fill(0);
  for (let i = unknowns - 1; i >= 0; i--) {
    let rest = products[i * size + column];
    for (let j = i + 1; j < unknowns; j++) rest -= products[i * size + j] * solution[j];
    if (products[i * size + i] > 0) solution[i] = rest / products[i * size + i];
  }
  return solution;
}
