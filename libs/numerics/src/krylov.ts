import { addScaled, dot } from './vector';

export function norm(vector: Float64Array): number {
  return Math.sqrt(dot(vector, vector));
}

// The long loops stay out of the class: V8 discards a method's optimised code whenever no instance is alive.

export function divided(vector: Float64Array, divisor: number): Float64Array {
  const result = new Float64Array(vector.length);
  for (let i = 0; i < vector.length; i++) result[i] = vector[i] / divisor;
  return result;
}

/** Modified Gram-Schmidt, in place. Returns the multiple of each basis vector that was added. */
function orthogonalise(vector: Float64Array, basis: Float64Array[]): Float64Array {
  const added = new Float64Array(basis.length);
  for (let i = 0; i < basis.length; i++) {
    added[i] = -dot(basis[i], vector);
    addScaled(vector, added[i], basis[i]);
  }
  return added;
}

/**
 * One cycle of GMRES (Saad and Schultz, 1986) for (I - A) d = r: an orthonormal basis of r, A r, A² r, …
 * and the least-squares problem over it, kept triangular by Givens rotations. With a sweep, N M⁻¹ takes the
 * place of A, which preconditions from the right and so leaves the residual as it is (Saad, 1993).
 */
export class KrylovSpace {
  private readonly basis: Float64Array[];
  /** What d is made of: M⁻¹ times each basis vector. */
  private readonly corrections: Float64Array[] = [];
  private readonly triangleColumns: Float64Array[] = [];
  private readonly rotations: { cosine: number; sine: number }[] = [];
  private readonly rotatedResidual: number[];
  /** True once A maps the space into itself, so that no further step can help. */
  exhausted = false;

  constructor(residual: Float64Array) {
    const length = norm(residual);
    this.basis = [divided(residual, length)];
    this.rotatedResidual = [length];
  }

  get dimension(): number {
    return this.triangleColumns.length;
  }

  /** The vector whose product with A `extend` takes next. */
  get direction(): Float64Array {
    return this.basis[this.dimension];
  }

  /** The length of r - (I - A) d in exact arithmetic. */
  get residualEstimate(): number {
    return Math.abs(this.rotatedResidual[this.dimension]);
  }

  extend(product: Float64Array, solved = this.direction): void {
    const step = this.dimension;
    const next = product.slice();
    const noise = Number.EPSILON * norm(next);
    // A and I - A span the same space. Orthogonalising A v, then shifting, avoids cancelling v against itself.
    const column = orthogonalise(next, this.basis);
    column[step] += 1;
    const length = norm(next);
    this.exhausted = length <= noise;

    this.rotations.forEach(({ cosine, sine }, i) => {
      const upper = cosine * column[i] + sine * column[i + 1];
      column[i + 1] = cosine * column[i + 1] - sine * column[i];
      column[i] = upper;
    });
    const diagonal = Math.hypot(column[step], length);
    if (diagonal === 0) return;
    const rotation = { cosine: column[step] / diagonal, sine: -length / diagonal };
    column[step] = diagonal;
    this.rotations.push(rotation);
    this.triangleColumns.push(column);
    this.corrections.push(solved);
    this.rotatedResidual.push(-rotation.sine * this.rotatedResidual[step]);
    this.rotatedResidual[step] *= rotation.cosine;
    if (!this.exhausted) this.basis.push(divided(next, length));
  }

  /** Adds the best d in the space to x. */
  addCorrectionTo(x: Float64Array): void {
    const remaining = this.rotatedResidual.slice();
    for (let j = this.dimension - 1; j >= 0; j--) {
      const column = this.triangleColumns[j];
      const weight = remaining[j] / column[j];
      for (let i = 0; i < j; i++) remaining[i] -= weight * column[i];
      addScaled(x, weight, this.corrections[j]);
    }
  }
}
