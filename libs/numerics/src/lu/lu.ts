import { checkFinite, checkFiniteCells, checkLength, checkShape, checkSquare } from '../checks';
import type { Matrix } from '../matrix';
import { reservePacking } from '../simd/block-product';
import { isReused, Layout, padded, subBlock, withWorkspace } from '../simd/workspace';
import { threadsFor } from '../threads/crew';
import { factorMatrix } from './factor-matrix';
import { type Factors, type SolveSpace, substitute, substituteTransposed } from './factors';
import { BATCH_COLUMNS, invertFactors, reserveBatch, solveColumns } from './panel-solve';

export interface ProgressOptions {
  /** Hears the share of the work done, rising to 1, and may throw to cancel. */
  readonly onProgress?: (fraction: number) => void;
}

export interface InvertOptions extends ProgressOptions {
  /** Writes the inverse over the matrix, which saves one copy. After a failure its cells mean nothing. */
  readonly overwrite?: boolean;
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
 * to working precision, whatever the units of its rows and columns, and TOO_LARGE past about 22,800 rows.
 */
export function factorLu(matrix: Matrix, options: ProgressOptions = {}): LuFactors {
  checkSquare(matrix);
  const size = matrix.rows;
  const work = size ** 3 / 3;
  return withSolveSpace({ size, columns: size, work }, (space, isLent) => {
    const factors = reporting(space, work, options, (heard) => factorMatrix(heard, matrix));
    return solversFor(
      factors,
      isLent || size < BATCH_COLUMNS ? keepCopy(space, size) : keepInPlace(space, size),
    );
  });
}

/** The inverse in 2n³ operations. It fails as `factorLu` does. */
export function invert(matrix: Matrix, options: InvertOptions = {}): Matrix {
  checkSquare(matrix);
  const size = matrix.rows;
  const work = size ** 3;
  return withSolveSpace({ size, columns: size, work }, (space) =>
    reporting(space, work, options, (heard) =>
      invertFactors(heard, factorMatrix(heard, matrix), options.overwrite ? matrix : undefined),
    ),
  );
}

/** Runs a job in a space that holds the factors, and has room for this many right-hand sides. */
type WithFactors = <Result>(columns: number, job: (space: SolveSpace) => Result) => Result;

/** Small factors leave the lent workspace, and are copied back for each job. */
function keepCopy({ cells, square }: SolveSpace, size: number): WithFactors {
  const copy = cells.slice(square.start, subBlock(square, padded(size), 0).start);
  return (columns, job) =>
    withSolveSpace({ size, columns, work: size ** 2 * columns }, (space) => {
      space.cells.set(copy, space.square.start);
      return job(space);
    });
}

/** Large factors stay where they were made, which has room for a whole batch. */
function keepInPlace(space: SolveSpace, size: number): WithFactors {
  let isBusy = false;
  return (columns, job) => {
    // A progress callback may start another job before this one ends.
    if (isBusy) return keepCopy(space, size)(columns, job);
    isBusy = true;
    try {
      return job(space);
    } finally {
      isBusy = false;
    }
  };
}

function solversFor(factors: Factors, withFactors: WithFactors): LuFactors {
  const { size } = factors;
  const checked = (solve: typeof substitute, b: Float64Array): Float64Array => {
    checkLength(b, size);
    checkFinite(b, 'right-hand side');
    const x = withFactors(0, (space) => solve(space, factors, b));
    checkFinite(x, 'solution');
    return x;
  };
  return {
    size,
    solve: (b) => checked(substitute, b),
    solveTransposed: (b) => checked(substituteTransposed, b),
    solveMatrix(b, options = {}) {
      checkShape(b);
      if (b.rows !== size) throw new RangeError(`Expected ${size} rows, but got ${b.rows}.`);
      checkFiniteCells(b, 'right-hand side');
      return withFactors(b.columns, (space) =>
        reporting(space, size ** 2 * b.columns, options, (heard) => solveColumns(heard, factors, b)),
      );
    },
    inverse: (options = {}) =>
      withFactors(size, (space) =>
        reporting(space, (2 * size ** 3) / 3, options, (heard) => invertFactors(heard, factors)),
      ),
  };
}

/** Lays out a square matrix and `columns` right-hand sides. `work` is the multiply-adds expected. */
function withSolveSpace<Result>(
  { size, columns, work }: { size: number; columns: number; work: number },
  job: (space: SolveSpace, isLent: boolean) => Result,
): Result {
  const layout = new Layout(threadsFor(work));
  const square = layout.reserveBlock(size, size);
  const vector = layout.reserveBlock(2, size);
  const batch = reserveBatch(layout, size, columns);
  const room = reservePacking(layout, columns === 0 ? 0 : size, Math.max(size, columns));
  return withWorkspace(layout, (workspace) =>
    job({ ...workspace, room, square, vector, batch }, isReused(layout)),
  );
}

/** Runs a job of `work` multiply-adds in a space that reports its progress. */
function reporting<Result>(
  space: SolveSpace,
  work: number,
  { onProgress }: ProgressOptions,
  job: (space: SolveSpace) => Result,
): Result {
  let done = 0;
  let reported = 0;
  function onWork(amount: number): void {
    done += amount / work;
    if (done < reported + PROGRESS_STEP || done >= 1) return;
    reported = done;
    onProgress?.(done);
  }
  const result = job({ ...space, onWork });
  onProgress?.(1);
  return result;
}
