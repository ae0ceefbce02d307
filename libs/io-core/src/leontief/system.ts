import type { IoTable } from '@trama/model';
import {
  factorLu,
  invert,
  NumericalError,
  solveFixedPoints,
  transposed,
  type LuFactors,
  type Matrix,
  type Operator,
} from '@trama/numerics';
import type { Memo, Progress } from '@trama/plugin-sdk';
import { tooLargeForDense } from '../table/flows';

/** The two questions that (I - A) answers. */
export interface LeontiefSolver {
  /** x = L f: the output that a final demand calls for. */
  requiredOutput(demand: Float64Array): Float64Array;
  /** m' = v' L: how much of a variable, of intensity v, each unit of final demand sets off. */
  embodied(intensity: Float64Array): Float64Array;
}

export interface SystemParts {
  table: IoTable;
  /** Tells this system's factors from those of the table's other systems. */
  key: string;
  memo: Memo;
  coefficients: Operator;
  /** Makes a new dense copy of A. Absent when the table is too large for one. */
  makeDense?: () => Matrix;
}

/** An iterative solve costs about as much as the LU factors of a system with this many rows. */
const ROWS_PER_ITERATIVE_SOLVE = 200;
/** The same, for each of many solves that share their passes over the matrix. */
const ROWS_PER_SHARED_SOLVE = 100;
/** Only to tell how far a solve has come. */
const USUAL_ITERATIONS = 20;

/** The system x = A x + f. It iterates on the operator, and factors only for many right-hand sides. */
export class LeontiefSystem implements LeontiefSolver {
  readonly table: IoTable;
  /** A: what column j buys from row i for each unit of its output. */
  readonly coefficients: Operator;
  readonly size: number;

  constructor(private readonly parts: SystemParts) {
    this.table = parts.table;
    this.coefficients = parts.coefficients;
    this.size = parts.coefficients.size;
  }

  get isDense(): boolean {
    return this.parts.makeDense !== undefined;
  }

  requiredOutput(demand: Float64Array): Float64Array {
    return this.iterate(this.coefficients, [demand], 'solve')[0];
  }

  embodied(intensity: Float64Array): Float64Array {
    return this.iterate(transposed(this.coefficients), [intensity], 'solveTransposed')[0];
  }

  /** `embodied` for each intensity, in the quicker way for so many. */
  embodiedMany(
    intensities: readonly Float64Array[],
    onProgress?: (fraction: number) => void,
  ): Float64Array[] {
    if (!this.isDense || intensities.length * ROWS_PER_SHARED_SOLVE < this.size) {
      return this.iterate(transposed(this.coefficients), intensities, 'solveTransposed', onProgress);
    }
    const factors = this.factors(onProgress);
    return intensities.map((intensity) => factors.solveTransposed(intensity));
  }

  /** Keeps a vector with a value for each row. Shared between runs: do not change it. */
  rememberVector(name: string, make: () => Float64Array): Float64Array {
    return this.parts.memo(`leontief/${this.parts.key}/vector/${name}`, 8 * this.size, make);
  }

  /** The quicker solver for this many right-hand sides. */
  solverFor(count: number): LeontiefSolver {
    if (!this.isDense || count * ROWS_PER_ITERATIVE_SOLVE < this.size) return this;
    const factors = this.factors();
    return {
      requiredOutput: (demand) => factors.solve(demand),
      embodied: (intensity) => factors.solveTransposed(intensity),
    };
  }

  /** A, cell by cell. Shared between runs: do not change it. */
  denseCoefficients(): Matrix {
    return this.remember('coefficients', () => this.newDenseCoefficients());
  }

  /** L = (I - A)^-1. Shared between runs: do not change it. */
  inverse(progress?: Progress): Matrix {
    return this.remember('inverse', () => {
      // The share done is the caller's to tell. Each report is a chance to cancel.
      const onProgress = (): void => progress?.(0, 'Inverting');
      onProgress();
      return invert(this.identityLessCoefficients(), { overwrite: true, onProgress });
    });
  }

  newDenseCoefficients(): Matrix {
    if (this.parts.makeDense) return this.parts.makeDense();
    throw tooLargeForDense(this.table);
  }

  private iterate(
    operator: Operator,
    sides: readonly Float64Array[],
    direct: 'solve' | 'solveTransposed',
    onProgress?: (fraction: number) => void,
  ): Float64Array[] {
    let iterations = 0;
    const onIteration = (): void => onProgress?.(Math.tanh(++iterations / sides.length / USUAL_ITERATIONS));
    try {
      return solveFixedPoints(operator, sides, { onIteration }).map(({ x }) => x);
    } catch (error) {
      // A long chain of suppliers can stall the iteration, though the system is sound.
      if (!(error instanceof NumericalError && this.isDense)) throw error;
      const factors = this.factors();
      return sides.map((side) => factors[direct](side));
    }
  }

  private factors(onProgress?: (fraction: number) => void): LuFactors {
    return this.remember('factors', () => factorLu(this.identityLessCoefficients(), { onProgress }));
  }

  private identityLessCoefficients(): Matrix {
    const matrix = this.newDenseCoefficients();
    const { values } = matrix;
    for (let cell = 0; cell < values.length; cell++) values[cell] = -values[cell];
    for (let row = 0; row < this.size; row++) values[row * (this.size + 1)] += 1;
    return matrix;
  }

  private remember<Value extends object>(what: string, make: () => Value): Value {
    return this.parts.memo(`leontief/${this.parts.key}/${what}`, 8 * this.size ** 2, make);
  }
}
