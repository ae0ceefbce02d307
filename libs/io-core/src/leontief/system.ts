import type { IoTable } from '@trama/model';
import {
  factorLu,
  NumericalError,
  solveFixedPoint,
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
    return this.iterate(this.coefficients, demand, (factors) => factors.solve(demand));
  }

  embodied(intensity: Float64Array): Float64Array {
    return this.iterate(transposed(this.coefficients), intensity, (factors) =>
      factors.solveTransposed(intensity),
    );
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
      progress?.(0, 'Inverting');
      return factorLu(this.identityLessCoefficients()).inverse();
    });
  }

  newDenseCoefficients(): Matrix {
    if (this.parts.makeDense) return this.parts.makeDense();
    throw tooLargeForDense(this.table);
  }

  private iterate(
    operator: Operator,
    rhs: Float64Array,
    direct: (lu: LuFactors) => Float64Array,
  ): Float64Array {
    try {
      return solveFixedPoint(operator, rhs).x;
    } catch (error) {
      // A long chain of suppliers can stall the iteration, though the system is sound.
      if (error instanceof NumericalError && this.isDense) return direct(this.factors());
      throw error;
    }
  }

  private factors(): LuFactors {
    return this.remember('factors', () => factorLu(this.identityLessCoefficients()));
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
