import { checkFiniteCells, checkShape, checkSquare } from '../checks';
import type { Matrix } from '../matrix';
import { reservePacking } from '../simd/block-product';
import { isReused, Layout, withWorkspace } from '../simd/workspace';
import { factorMatrix } from './factor-matrix';
import { type Factors, solveChecked, substitute, substituteTransposed } from './factors';
import { invertFactors, reserveBatch, solveColumns, type SolveSpace } from './panel-solve';

export interface ProgressOptions {
  /** Hears the share of the work done, rising to 1, and may throw to cancel. */
  readonly onProgress?: (fraction: number) => void;
}

/** A square matrix A, factored once for many solves. */
export interface LuFactors {
  readonly size: number;
  /** The x of A x = b. */
  solve(b: Float64Array): Float64Array;
  /** The x of A' x = b. */
  solveTransposed(b: Float64Array): Float64Array;
  /** The X of A X = B. */
  solveMatrix(b: Matrix, options?: ProgressOptions): Matrix;
  inverse(options?: ProgressOptions): Matrix;
}

const PROGRESS_STEP = 0.01;

/**
 * LU with partial pivoting. Throws NO_SOLUTION for a cell that is not finite or a matrix that is singular
 * to working precision, whatever the units of its rows and columns, and TOO_LARGE past about 23,000 rows.
 */
export function factorLu(matrix: Matrix, options: ProgressOptions = {}): LuFactors {
  checkSquare(matrix);
  const size = matrix.rows;
  return solversFor(
    runJob({ size, columns: 0, work: size ** 3 / 3 }, options, (space, layout) => {
      const factors = factorMatrix(space, matrix);
      return isReused(layout) ? { ...factors, cells: factors.cells.slice() } : factors;
    }),
  );
}

/** The inverse in 2n³ operations. It fails as `factorLu` does. */
export function invert(matrix: Matrix, options: ProgressOptions = {}): Matrix {
  checkSquare(matrix);
  const size = matrix.rows;
  return runJob({ size, columns: size, work: size ** 3 }, options, (space) =>
    invertFactors(space, factorMatrix(space, matrix)),
  );
}

function solversFor(factors: Factors): LuFactors {
  const { size } = factors;
  return {
    size,
    solve: (b) => solveChecked(factors, b, substitute),
    solveTransposed: (b) => solveChecked(factors, b, substituteTransposed),
    solveMatrix(b, options = {}) {
      checkShape(b);
      if (b.rows !== size) throw new RangeError(`Expected ${size} rows, but got ${b.rows}.`);
      checkFiniteCells(b, 'right-hand side');
      return runJob({ size, columns: b.columns, work: size ** 2 * b.columns }, options, (space) => {
        space.cells.set(factors.cells, space.square.start);
        return solveColumns(space, factors, b);
      });
    },
    inverse: (options = {}) =>
      runJob({ size, columns: size, work: (2 * size ** 3) / 3 }, options, (space) => {
        space.cells.set(factors.cells, space.square.start);
        return invertFactors(space, factors);
      }),
  };
}

/** Lays out a square matrix and `columns` right-hand sides. `work` is the multiply-adds expected. */
function runJob<Result>(
  { size, columns, work }: { size: number; columns: number; work: number },
  { onProgress }: ProgressOptions,
  job: (space: SolveSpace, layout: Layout) => Result,
): Result {
  const layout = new Layout();
  const square = layout.reserveBlock(size, size);
  const columnTotals = layout.reserveBlock(1, size);
  const batch = reserveBatch(layout, size, columns);
  const { strip, panel } = reservePacking(layout, size, Math.max(size, columns));
  let done = 0;
  let reported = 0;
  function onWork(amount: number): void {
    done += amount / work;
    if (done < reported + PROGRESS_STEP || done >= 1) return;
    reported = done;
    onProgress?.(done);
  }
  const result = withWorkspace(layout, ({ kernels, cells }) =>
    job({ kernels, cells, strip, panel, square, columnTotals, batch, onWork }, layout),
  );
  onProgress?.(1);
  return result;
}
