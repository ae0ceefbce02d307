// The baseline and the reform over time: guess lifetime values, move people forward, solve each year, and value backward.
import { addScaled, maxAbs } from '@trama/numerics';
import type { Progress } from '@trama/plugin-sdk';
import { blockOf } from '../economy/economy';
import { anderson, type Converged, type Stopping } from '../solver/anderson';
import type { Equilibrium, EquilibriumSolver } from '../solver/equilibrium';
import type { Regime } from '../solver/policy';
import type { Choice, Choices } from './choices';
import { labourMarketsOf } from './labour';

const { log } = Math;

/** Each year is solved this much tighter than the path. */
const YEAR_TOLERANCE = 0.01;
/** While the path is far off, each year is solved only to this share of its residual, and at least to `LOOSEST`. */
const FORCING = 1e-3;
const LOOSEST = 1e-4;

export interface Dynamics extends Stopping {
  solver: EquilibriumSolver;
  choices: Choices;
  /** The base year with no shock. */
  base: Equilibrium;
  horizon: number;
}

/** Each list is by year, from 0. `point` holds the lifetime values of years 1 to the horizon, one after another. */
export interface Path extends Converged {
  years: Equilibrium[];
  people: Float64Array[];
  /** ln ω̂, by labour market. */
  realWages: Float64Array[];
  choices: Choice[];
}

type Years = Omit<Path, keyof Converged>;

interface Problem {
  subject: string;
  regimeAt(year: number): Regime;
  /** The column weights of each year's matrix. `valuesAt` gives the guess for years 1 to the horizon. */
  weightsOf(valuesAt: (year: number) => Float64Array): Float64Array[];
  /** The values of years 1 to the horizon that these years imply. */
  valuesOf(years: Years, lastGuess: Float64Array, tolerance: number): Float64Array[];
  /** Where the solves start. */
  near?: Path;
  start?: Float64Array;
}

/** The unknowns are the changes in lifetime value from one year to the next, which are zero after the horizon. */
export function solveBaseline(dynamics: Dynamics, progress: Progress): Path {
  const { choices, base, horizon } = dynamics;
  const size = choices.labour.people.length;
  const problem: Problem = {
    subject: 'The baseline',
    regimeAt: () => base.regime,
    weightsOf(valuesAt) {
      const weights = [choices.tilt(new Float64Array(size).fill(1), valuesAt(1))];
      for (let year = 1; year < horizon; year++)
        weights.push(choices.tilt(weights[year - 1], valuesAt(year + 1)));
      return [...weights, weights[horizon - 1]];
    },
    valuesOf({ realWages, choices: made }) {
      const values: Float64Array[] = [];
      for (let year = horizon; year >= 1; year--) {
        const growth = realWages[year].map((wage, at) => wage - realWages[year - 1][at]);
        values.unshift(year === horizon ? growth : choices.value(growth, made[year - 1], values[0]));
      }
      return values;
    },
  };
  return solvePath(dynamics, problem, progress);
}

/** The unknowns are lifetime values less the baseline's. The reform is a surprise, so year 0's choices stand. */
export function solveReform(
  dynamics: Dynamics,
  baseline: Path,
  regimeAt: (year: number) => Regime,
  progress: Progress,
  earlier?: Path,
): Path {
  const { choices, horizon, maxIterations } = dynamics;
  const problem: Problem = {
    subject: 'The path of the reform',
    regimeAt,
    near: earlier ?? baseline,
    start: earlier?.point,
    weightsOf: (valuesAt) =>
      baseline.choices.map(({ weights }, year) =>
        year === 0 ? weights : choices.tilt(weights, valuesAt(Math.min(year + 1, horizon))),
      ),
    valuesOf({ realWages }, lastGuess, tolerance) {
      const gapAt = (year: number): Float64Array =>
        realWages[year].map((wage, at) => wage - baseline.realWages[year][at]);
      const values = [
        choices.lastingValue(gapAt(horizon), baseline.choices[horizon], lastGuess, {
          tolerance,
          maxIterations,
        }),
      ];
      for (let year = horizon - 1; year >= 1; year--)
        values.unshift(choices.value(gapAt(year), baseline.choices[year], values[0]));
      return values;
    },
  };
  return solvePath(dynamics, problem, progress);
}

function solvePath(dynamics: Dynamics, problem: Problem, progress: Progress): Path {
  const { choices, horizon, tolerance, maxIterations } = dynamics;
  const size = choices.labour.people.length;
  const tightest = tolerance * YEAR_TOLERANCE;
  let latest: Years = problem.near ?? { years: [], people: [], realWages: [], choices: [] };
  let accuracy = Math.max(tightest, LOOSEST);
  let done = 0;

  const update = (point: Float64Array): Float64Array => {
    const valuesAt = (year: number): Float64Array => blockOf(point, year - 1, size);
    const made = choices.withTotals(problem.weightsOf(valuesAt));
    for (;;) {
      latest = solveYears(dynamics, problem, made, latest.years, accuracy, (year) =>
        progress(done, `${problem.subject}, year ${year}`),
      );
      const step = new Float64Array(point.length);
      problem
        .valuesOf(latest, valuesAt(horizon).slice(), accuracy)
        .forEach((values, at) => step.set(values, at * size));
      addScaled(step, -1, point);
      const residual = maxAbs(step);
      // A residual is not believed if it is too near the accuracy of the years behind it.
      const trusted =
        accuracy <= Math.max(tightest, residual * YEAR_TOLERANCE * 10) &&
        (residual > tolerance || accuracy === tightest);
      if (Number.isNaN(residual)) return step;
      accuracy =
        residual <= tolerance ? tightest : Math.max(tightest, Math.min(accuracy, residual * FORCING));
      done = Math.max(done, Math.min(1, log(residual) / log(tolerance)));
      if (trusted) return step;
    }
  };
  const start = problem.start ?? new Float64Array(horizon * size);
  const converged = anderson(update, start, { tolerance, maxIterations, subject: problem.subject });
  return { ...latest, ...converged };
}

function solveYears(
  { solver, choices, base, horizon, maxIterations }: Dynamics,
  problem: Problem,
  made: Choice[],
  earlier: readonly Equilibrium[],
  tolerance: number,
  onYear: (year: number) => void,
): Years {
  const markets = labourMarketsOf(solver.economy);
  const [years, people] = [[base], [choices.labour.people]];
  for (let year = 1; year <= horizon; year++) {
    onYear(year);
    people.push(choices.advance(people[year - 1], made[year - 1]));
    const logLabour = new Float64Array(base.logLabour.length);
    markets.forEach(({ market }, at) => {
      if (market !== undefined && people[0][at] > 0)
        logLabour[market] = log(people[year][at] / people[0][at]);
    });
    // This year has probably moved since the last pass about as much as the year before has.
    const start = years[year - 1].point.slice();
    if (earlier.length > 0) {
      addScaled(start, 1, earlier[year].point);
      addScaled(start, -1, earlier[year - 1].point);
    }
    years.push(solver.solve(problem.regimeAt(year), { tolerance, maxIterations, logLabour, start }));
  }
  const realWages = years.map(({ logWages, logConsumerPrices }) =>
    Float64Array.from(markets, ({ region, market }, at) =>
      market === undefined || people[0][at] === 0 ? 0 : logWages[market] - logConsumerPrices[region],
    ),
  );
  return { years, people, realWages, choices: made };
}

/** By labour market: the permanent relative change in consumption that is worth as much as the reform. */
export function welfareOf({ choices }: Dynamics, reform: Path): Float64Array {
  const { labour, preferences } = choices;
  return blockOf(reform.point, 0, labour.people.length).map((value) =>
    Math.expm1((1 - preferences.discountFactor) * value),
  );
}
