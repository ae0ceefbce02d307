import { checkFinite, checkFiniteCells, checkLength, checkShape, checkStoppingRule } from '../checks';
import { type Axis, NumericalError } from '../errors';
import type { Matrix } from '../matrix';
import { checkSigns, checkTotals, emptyLinesWithZeroTargets } from './reachability';
import { expectedSize, measureLines, type Side, sideOf } from './side';

export interface BalanceOptions {
  /** The largest gap accepted in a row or column, as a share of the sum of its magnitudes. 1e-10 by default. */
  readonly tolerance?: number;
  /** A gap up to this amount, in the matrix's unit, is also accepted. 0 by default. */
  readonly absoluteTolerance?: number;
  /** 10,000 by default. An iteration scales the rows, then the columns. */
  readonly maxIterations?: number;
  /** Hears the residual after each iteration, and may throw to cancel. */
  readonly onIteration?: (iteration: number, residual: number) => void;
}

export interface Balanced {
  /** Positive cells of the seed times r[i] s[j], and negative cells divided by it. */
  readonly matrix: Matrix;
  /** r. A line emptied by a zero target has factor 0, or Infinity if its cells were negative. */
  readonly rowFactors: Float64Array;
  /** s. Multiplying r and dividing s by one constant gives the same matrix. */
  readonly columnFactors: Float64Array;
  readonly iterations: number;
  /** The largest gap left between a row or column and its target, in the matrix's unit. */
  readonly residual: number;
}

/** Biproportional scaling of a seed with no negative cells to the given row and column sums. Zeros stay zero. */
export function ras(
  seed: Matrix,
  rowTargets: ArrayLike<number>,
  columnTargets: ArrayLike<number>,
  options: BalanceOptions = {},
): Balanced {
  const cell = seed.values.findIndex((value) => value < 0);
  if (cell >= 0) {
    const index = Math.floor(cell / seed.columns);
    throw new NumericalError(
      'NO_SOLUTION',
      `The seed is negative in row ${index + 1}, column ${(cell % seed.columns) + 1}. RAS cannot scale it; GRAS can.`,
      { axis: 'row', index },
    );
  }
  return gras(seed, rowTargets, columnTargets, options);
}

/**
 * Generalised RAS (Junius and Oosterhaven, 2003), in the form of Temurshoev, Miller and Bouwmeester (2013), which
 * admits lines with only negative cells. No cell changes sign. Throws NO_SOLUTION for targets that the signs or the
 * totals rule out, and NOT_CONVERGED, naming the line furthest from its target, for any other failure.
 */
export function gras(
  seed: Matrix,
  rowTargets: ArrayLike<number>,
  columnTargets: ArrayLike<number>,
  options: BalanceOptions = {},
): Balanced {
  const { tolerance = 1e-10, absoluteTolerance = 0, maxIterations = 10_000, onIteration } = options;
  checkStoppingRule(tolerance, maxIterations);
  if (!(absoluteTolerance >= 0))
    throw new RangeError(`The absolute tolerance cannot be ${absoluteTolerance}.`);
  checkShape(seed);
  checkLength(rowTargets, seed.rows);
  checkLength(columnTargets, seed.columns);
  checkFiniteCells(seed, 'seed');
  checkFinite(rowTargets, 'target', 'row');
  checkFinite(columnTargets, 'target', 'column');

  const allowance = (size: number): number => Math.max(absoluteTolerance, tolerance * size);
  const matrix = { rows: seed.rows, columns: seed.columns, values: seed.values.slice() };
  const rows = sideOf(matrix, 'row', rowTargets);
  const columns = sideOf(matrix, 'column', columnTargets);
  emptyLinesWithZeroTargets(matrix, rows, columns, absoluteTolerance);
  checkSigns(rows, absoluteTolerance);
  checkSigns(columns, absoluteTolerance);
  checkTotals(matrix, rows, columns, allowance);

  for (let iterations = 0; ; iterations++) {
    const { residual, worst } = measureGaps([rows, columns], allowance);
    if (iterations > 0) onIteration?.(iterations, residual);
    if (!worst)
      return { matrix, rowFactors: rows.factors, columnFactors: columns.factors, iterations, residual };
    if (iterations === maxIterations) throw notConverged(worst, iterations);
    for (const side of [rows, columns]) {
      if (!scaleToTargets(matrix, side)) throw notConverged(worst, iterations);
      measureLines(matrix, rows, columns);
    }
  }
}

/** Returns false if a factor leaves the range of numbers, as they do when the targets are out of reach. */
function scaleToTargets({ rows, columns, values }: Matrix, side: Side): boolean {
  const steps = new Float64Array(side.targets.length).fill(1);
  for (let i = 0; i < steps.length; i++) {
    const target = side.targets[i];
    if (side.positive[i] === 0 && side.negative[i] === 0) continue;
    const size = expectedSize(side, i);
    // The positive root of p s - n / s = t, in whichever form adds numbers of one sign.
    steps[i] =
      target >= 0 ? (target + size) / (2 * side.positive[i]) : (2 * side.negative[i]) / (size - target);
    side.factors[i] *= steps[i];
    if (!(side.factors[i] > 0 && side.factors[i] < Infinity)) return false;
  }
  const byRow = side.axis === 'row';
  for (let i = 0, cell = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++, cell++) {
      const step = steps[byRow ? i : j];
      values[cell] = values[cell] >= 0 ? values[cell] * step : values[cell] / step;
    }
  }
  return true;
}

interface Miss {
  readonly axis: Axis;
  readonly index: number;
  readonly residual: number;
}

/** The largest gap, and the line that most exceeds its allowance, if any does. */
function measureGaps(sides: Side[], allowance: (size: number) => number): { residual: number; worst?: Miss } {
  let residual = 0;
  let worst: Miss | undefined;
  let worstExcess = 1;
  for (const { axis, targets, positive, negative } of sides) {
    for (let index = 0; index < targets.length; index++) {
      const gap = Math.abs(positive[index] - negative[index] - targets[index]);
      const excess = gap / allowance(positive[index] + negative[index]);
      residual = Math.max(residual, gap);
      if (gap === 0 || excess <= worstExcess) continue;
      worstExcess = excess;
      worst = { axis, index, residual: gap };
    }
  }
  return { residual, worst };
}

function notConverged(miss: Miss, iterations: number): NumericalError {
  return new NumericalError(
    'NOT_CONVERGED',
    `After ${iterations} iterations, ${miss.axis} ${miss.index + 1} still misses its target by ` +
      `${miss.residual.toPrecision(3)}. The seed's zeros and signs may put the targets out of reach.`,
    miss,
  );
}
