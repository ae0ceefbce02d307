import type { FinalUser } from '@trama/model';
import { times, addScaled, dot, sum } from '@trama/numerics';
import { minus } from '../analysis/vectors';
import type { Year } from './years';

export type Effects = Record<'intensity' | 'technology' | 'demandMix' | 'demandLevel', Float64Array>;

export interface Decomposition {
  before: Float64Array;
  after: Float64Array;
  /** By the row in which the variable changes. */
  effects: Effects;
  /** The same totals, by the row whose intensity, input coefficients or final demand changed. */
  causes: Effects;
  byUser: Map<FinalUser, number>;
  /** The total effect of each factor, with the other two held in each of their four pairs of years. */
  forms: Record<'intensity' | 'technology' | 'demand', number[]>;
}

/** The years in which the other two factors are held while one changes, and the weight of that form. */
type Form = readonly [first: number, second: number, weight: number];
export type Weighting = Record<keyof Decomposition['forms'], readonly Form[]>;

const formsOf = (same: number, mixed: number): Form[] => [
  [0, 0, same],
  [0, 1, mixed],
  [1, 0, mixed],
  [1, 1, same],
];

/** The mean over all six orders in which the three factors can change, which is their Shapley value. */
export const ALL_ORDERS: Weighting = {
  intensity: formsOf(1 / 3, 1 / 6),
  technology: formsOf(1 / 3, 1 / 6),
  demand: formsOf(1 / 3, 1 / 6),
};

/** The mean of the order v, L, f and its mirror. */
export const POLAR_ORDERS: Weighting = {
  intensity: formsOf(1 / 2, 0),
  technology: formsOf(0, 1 / 2),
  demand: formsOf(1 / 2, 0),
};

/**
 * Splits the change in q = diag(v) L f exactly, in eight solves. With f = level × mix, the change in f splits again,
 * into the change in level at the mean mix and the change in mix at the mean level. Both levels must be positive.
 */
export function decompose(years: readonly [Year, Year], weighting: Weighting): Decomposition {
  const v = years.map(({ intensity }) => intensity);
  const f = years.map(({ demand }) => demand);
  // x[technology][demand] and m[intensity][technology], each by year.
  const x = years.map((year) => f.map((demand) => year.requiredOutput(demand)));
  const m = v.map((intensity) => years.map((year) => year.embodied(intensity)));
  const mean = (
    forms: readonly Form[],
    term: (first: number, second: number) => Float64Array,
  ): Float64Array => {
    const total = new Float64Array(v[0].length);
    for (const [first, second, weight] of forms)
      if (weight > 0) addScaled(total, weight, term(first, second));
    return total;
  };

  const levels = f.map((demand) => sum(demand));
  const levelPart = ([early, late]: Float64Array[]): Float64Array =>
    early.map((value, row) => ((levels[1] - levels[0]) * (value / levels[0] + late[row] / levels[1])) / 2);
  const mixPart = (pair: Float64Array[]): Float64Array => minus(minus(pair[1], pair[0]), levelPart(pair));
  const terms = {
    intensity: (l: number, d: number) => times(minus(v[1], v[0]), x[l][d]),
    technology: (i: number, d: number) => times(v[i], minus(x[1][d], x[0][d])),
    demand: (i: number, l: number) => times(v[i], minus(x[l][1], x[l][0])),
  };
  const intensity = mean(weighting.intensity, terms.intensity);

  // L1 - L0 = L1 ΔA L0 = L0 ΔA L1. The mean of the two is split by the column of ΔA.
  const inputChange = m.map((pair) =>
    pair.map((each) => minus(years[1].inputsOf(each), years[0].inputsOf(each))),
  );
  const byColumn = (i: number, d: number): Float64Array =>
    x[0][d].map(
      (output, row) => (inputChange[i][1][row] * output + inputChange[i][0][row] * x[1][d][row]) / 2,
    );
  const multipliers = mean(weighting.demand, (i, l) => m[i][l]);
  const setOff = (year: Year, user: FinalUser): number => {
    const demand = year.demandByUser.get(user);
    return demand ? dot(multipliers, demand) : 0;
  };
  const users = new Set(years.flatMap(({ demandByUser }) => [...demandByUser.keys()]));
  const totalsOf = (factor: keyof Weighting): number[] =>
    weighting[factor].map(([first, second]) => sum(terms[factor](first, second)));

  return {
    before: times(v[0], x[0][0]),
    after: times(v[1], x[1][1]),
    effects: {
      intensity,
      technology: mean(weighting.technology, terms.technology),
      demandMix: mean(weighting.demand, (i, l) => times(v[i], mixPart(x[l]))),
      demandLevel: mean(weighting.demand, (i, l) => times(v[i], levelPart(x[l]))),
    },
    causes: {
      intensity,
      technology: mean(weighting.technology, byColumn),
      demandMix: times(multipliers, mixPart(f)),
      demandLevel: times(multipliers, levelPart(f)),
    },
    byUser: new Map([...users].map((user) => [user, setOff(years[1], user) - setOff(years[0], user)])),
    forms: {
      intensity: totalsOf('intensity'),
      technology: totalsOf('technology'),
      demand: totalsOf('demand'),
    },
  };
}
