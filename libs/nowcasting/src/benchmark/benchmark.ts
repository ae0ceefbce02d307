import { checkPositiveTerm, interceptOf, periodOfRow, type DatedTerm, type Term } from '@trama/econometrics';
import { checkRange, figure, formatPeriod, listSome, note, TramaError, type Note } from '@trama/model';
import { checkWhole } from '@trama/plugin-sdk';
import type { BenchmarkConversion, BenchmarkOptions } from './benchmark.input';
import { constraintsOf, totalOf, type Constraint } from './constraints';
import { distribute, distributeNonNegative, type Correction } from './distribute';
import { LARGEST_RHO, regress, type BenchmarkRegression } from './regression';

export interface BenchmarkProblem {
  indicator: DatedTerm;
  /** What the regression methods use, over the indicator's periods. */
  regressors: readonly Term[];
  benchmarks: DatedTerm;
  conversion: BenchmarkConversion;
}

export interface Benchmarked {
  values: Float64Array;
  constraints: Constraint[];
  regression?: BenchmarkRegression;
  notes: Note[];
}

/** 200 years of months. The system is dense, so its cost is cubic. */
const MOST_PERIODS = 2400;
const DIFFERENCE_FILTERS = [[1], [1, -1], [1, -2, 1]];
/** An indicator within this factor of its benchmarks shares their scale. */
const SAME_SCALE = 1.25;

export function isRegression({ method }: BenchmarkOptions): boolean {
  return method !== 'DENTON' && method !== 'PRO_RATA';
}

export function benchmark(
  { indicator, regressors, benchmarks, conversion }: BenchmarkProblem,
  options: BenchmarkOptions,
  progress?: (fraction: number) => void,
): Benchmarked {
  const size = indicator.values.length;
  if (size > MOST_PERIODS)
    throw new TramaError('TOO_LARGE', `Benchmarking takes ${MOST_PERIODS} periods at most, and has ${size}.`);
  checkOptions(options);
  const { constraints, notes } = constraintsOf(indicator, benchmarks, conversion);
  const negative = constraints.find(({ value }) => value < 0);
  if (negative && options.nonNegative) {
    const period = formatPeriod({ frequency: benchmarks.frequency, ordinal: negative.ordinal });
    throw new TramaError(
      'NO_SOLUTION',
      `"${benchmarks.name}" is ${negative.value} in ${period}, which "nonNegative" cannot meet.`,
    );
  }
  const periodsWhere = (values: Float64Array, holds: (value: number) => boolean): string[] =>
    [...values.keys()].filter((t) => holds(values[t])).map((t) => periodOfRow(indicator, t));

  let values: Float64Array;
  let regression: BenchmarkRegression | undefined;
  if (options.method === 'PRO_RATA') {
    values = proRata(indicator, constraints);
    notes.push(
      note('PRO_RATA_STEP', 'Pro rata puts each change of ratio between two benchmarks into one period.'),
    );
  } else {
    if (isRegression(options)) {
      const terms = [...(options.intercept ? [interceptOf(size)] : []), ...regressors];
      if (terms.length === 0)
        throw new TramaError('BAD_INPUT', 'A regression needs an indicator or "intercept".');
      regression = regress(terms, constraints, options);
      notes.push(...rhoNotes(regression, options));
    }
    const correction = regression?.correction ?? dentonCorrection(indicator, constraints, options);
    values = distribute(correction, constraints);
    if (options.nonNegative && values.some((value) => value < 0)) {
      values = distributeNonNegative(correction, constraints, progress);
      notes.push(
        note('HELD_AT_ZERO', `Held at zero: ${listSome(periodsWhere(values, (value) => value === 0))}.`),
      );
    }
  }
  const low = options.nonNegative ? [] : periodsWhere(values, (value) => value <= 0);
  if (low.length > 0)
    notes.push(
      note(
        'NOT_POSITIVE',
        `The result is zero or less in ${listSome(low)}. "nonNegative" rules out negative values.`,
      ),
    );
  if (regressors.length > 0) notes.push(...scaleNotes(indicator, constraints[0], conversion, options));
  return { values, constraints, regression, notes };
}

function checkOptions({ method, rho, differences, additive, anchored }: BenchmarkOptions): void {
  checkWhole('differences', differences, 0, 2);
  if (method !== 'DENTON' && (additive || anchored || differences !== 1))
    throw new TramaError(
      'BAD_INPUT',
      `"additive", "anchored" and "differences" belong to DENTON, not to ${method}.`,
    );
  if (rho === undefined) return;
  if (method !== 'CHOW_LIN' && method !== 'LITTERMAN')
    throw new TramaError('BAD_INPUT', `"rho" belongs to CHOW_LIN and LITTERMAN, not to ${method}.`);
  checkRange('rho', rho, -LARGEST_RHO, LARGEST_RHO);
}

/** Each period takes the ratio of the latest benchmark that has begun, or else of the first. */
function proRata(indicator: DatedTerm, constraints: readonly Constraint[]): Float64Array {
  checkPositiveTerm(indicator, indicator);
  const ratios = new Float64Array(indicator.values.length);
  constraints.forEach((constraint, at) =>
    ratios.fill(constraint.value / totalOf(constraint, indicator.values), at === 0 ? 0 : constraint.opening),
  );
  return indicator.values.map((value, t) => value * ratios[t]);
}

function dentonCorrection(
  indicator: DatedTerm,
  constraints: readonly Constraint[],
  { additive, anchored, differences }: BenchmarkOptions,
): Correction {
  if (!additive) checkPositiveTerm(indicator, indicator);
  if (!anchored && constraints.length < differences)
    throw new TramaError('TOO_FEW_OBSERVATIONS', 'Second differences with a free start need two benchmarks.');
  // A free start absorbs any multiple of the indicator, so starting from zero loses no digits to its scale.
  const isScaleFree = !additive && !anchored && differences > 0;
  return {
    preliminary: isScaleFree ? indicator.values.map(() => 0) : indicator.values,
    scale: additive ? indicator.values.map(() => 1) : indicator.values,
    filter: DIFFERENCE_FILTERS[differences],
    startWeight: Number(anchored),
  };
}

function rhoNotes({ rho }: BenchmarkRegression, options: BenchmarkOptions): Note[] {
  if (rho === null || options.rho !== undefined) return [];
  if (rho === 0) {
    const effect =
      options.method === 'CHOW_LIN' ? 'the result may step between benchmarks' : "the result is Fernández's";
    return [note('RHO_AT_BOUND', `Rho is estimated at 0, so ${effect}.`)];
  }
  return Math.abs(rho) > LARGEST_RHO - 1e-6
    ? [note('RHO_AT_BOUND', `Rho stopped at its bound, ${figure(rho, 3)}.`)]
    : [];
}

function scaleNotes(
  indicator: DatedTerm,
  first: Constraint,
  conversion: BenchmarkConversion,
  options: BenchmarkOptions,
): Note[] {
  const ratio = first.value / totalOf(first, indicator.values);
  const isNearOne = (value: number): boolean => value > 1 / SAME_SCALE && value < SAME_SCALE;
  const notes: Note[] = [];
  if (conversion === 'SUM' && isNearOne(ratio * (first.end - first.start)))
    notes.push(
      note(
        'CHECK_CONVERSION',
        "The benchmarks are near the indicator's mean, not its sum. For an index, set conversion to MEAN.",
      ),
    );
  if ((options.additive || options.anchored || options.differences === 0) && !isNearOne(ratio)) {
    const message = `This variant of Denton needs an indicator on the scale of the benchmarks, and the first is ${figure(ratio, 3)} times it.`;
    notes.push(note('DIFFERENT_SCALES', message));
  }
  return notes;
}
