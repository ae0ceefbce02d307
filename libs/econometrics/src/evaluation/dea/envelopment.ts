import type { Highs, Model } from 'highs';
import { TramaError } from '@trama/model';
import { rowView, type Matrix } from '@trama/numerics';

/** A variable that is not negative, with its coefficient in each constraint. */
export interface ProgrammeColumn {
  cost: number;
  entries: number[];
}

/** Minimise the cost of `own` columns, with the help of units' columns that cost nothing. */
export interface Programme {
  own: ProgrammeColumn[];
  /** A row for each unit, with the entries of its column. */
  units: Matrix;
  lower: number[];
  upper: number[];
}

export interface ProgrammeSolution {
  own: Float64Array;
  /** The units in use, with their levels. */
  units: Map<number, number>;
}

const TOLERANCE = 1e-9;
/** A target lies exactly on the frontier, so rounding can put it outside. Then the next tolerance is tried. */
const FEASIBILITY = [TOLERANCE, 1e-8, 1e-7];
const OPTIONS = {
  output_flag: false,
  presolve: 'off',
  small_matrix_value: 1e-12,
  dual_feasibility_tolerance: TOLERANCE,
};

let loading: Promise<Highs> | undefined;

/** Solves programmes by column generation: few units ever matter, so HiGHS sees only those that the prices call for. */
export type Solver = (programme: Programme, start: Iterable<number>, subject: string) => ProgrammeSolution;

export async function withSolver<Result>(work: (solve: Solver) => Result): Promise<Result> {
  const highs = await (loading ??= import('highs').then(({ default: load }) => load()));
  const model = highs.createModel();
  try {
    model.options.set(OPTIONS);
    return work((programme, start, subject) => solve(highs, model, programme, [...new Set(start)], subject));
  } finally {
    model.dispose();
  }
}

function solve(
  highs: Highs,
  model: Model,
  programme: Programme,
  units: number[],
  subject: string,
): ProgrammeSolution {
  const { own, lower, upper } = programme;
  const columns = [
    ...own,
    ...units.map((unit) => ({ cost: 0, entries: [...rowView(programme.units, unit)] })),
  ];
  const [numCols, numRows] = [columns.length, lower.length];
  const indices = [...lower.keys()];
  model.passModel({
    numCols,
    numRows,
    colCost: columns.map(({ cost }) => cost),
    colLower: columns.map(() => 0),
    colUpper: columns.map(() => Infinity),
    rowLower: lower,
    rowUpper: upper,
    matrix: {
      format: 'csc',
      numRows,
      numCols,
      starts: Array.from({ length: numCols + 1 }, (_, j) => j * numRows),
      indices: columns.flatMap(() => indices),
      values: columns.flatMap(({ entries }) => entries),
    },
  });
  for (;;) {
    const isSolved = FEASIBILITY.some((tolerance) => {
      model.options.set('primal_feasibility_tolerance', tolerance);
      model.run();
      if (model.getModelStatus() === highs.constants.modelStatus.optimal) return true;
      model.clearSolver();
      return false;
    });
    if (!isSolved) {
      throw new TramaError(
        'NOT_CONVERGED',
        `The programme of ${subject} could not be solved. Look for values that are extreme beside the rest.`,
      );
    }
    const { colValue, rowDual } = model.getSolution();
    const entering = mostValued(programme.units, rowDual, units);
    if (entering === undefined) {
      const levels = units.map((unit, at): [number, number] => [unit, colValue[own.length + at]]);
      return {
        own: colValue.subarray(0, own.length),
        units: new Map(levels.filter(([, level]) => level > 0)),
      };
    }
    units.push(entering);
    model.addCol(0, 0, Infinity, { indices, values: rowView(programme.units, entering) });
  }
}

/** The unit, outside those given, whose column would lower the cost most at these prices. */
function mostValued(
  { rows, columns, values }: Matrix,
  prices: Float64Array,
  given: readonly number[],
): number | undefined {
  let best: number | undefined;
  let most = TOLERANCE;
  for (let unit = 0; unit < rows; unit++) {
    let worth = 0;
    for (let i = 0; i < columns; i++) worth += prices[i] * values[unit * columns + i];
    if (worth > most && !given.includes(unit)) [best, most] = [unit, worth];
  }
  return best;
}
