// The model as a state space:
//   f = A₁ f(-1) + … + Aₚ f(-p) + shocks
//   monthly:            x = λ'f + e, with e = ρ e(-1) + noise
//   quarterly, annual:  y = c + λ'(f weighted over the months) + error
import { stepOf } from '../data/track';
import { eliminate } from '../state-space/normal-equations';
import {
  LOG_TWO_PI,
  type Measurement,
  type Row,
  type StateSpace,
  type Transition,
} from '../state-space/system';
import { monthWeights, periodRows, periodValues, sharedShare, type Cohort, type Layout } from './layout';

export interface SeriesParameters {
  constant: number;
  loadings: number[];
  /** The variance of the whole error. */
  noiseVariance: number;
  persistence: number;
}

export interface Parameters {
  series: SeriesParameters[];
  /** [A₁ … Aₚ], by rows. */
  dynamics: number[][];
  shocks: Float64Array;
}

export interface FactorSystem extends StateSpace {
  /** What the log-likelihood of the collapsed measurements lacks. */
  remainder: number;
}

const NOTHING: Row = { indices: [], weights: [] };
const copyOf = (index: number): Row => ({ indices: [index], weights: [1] });

/** A quarterly or annual series, less its constant: a row of the state, and the variance of the rest. */
export function periodSignal(
  layout: Layout,
  parameters: Parameters,
  series: number,
): Row & { variance: number } {
  const { loadings, noiseVariance } = parameters.series[series];
  const { factors, shared } = periodRows(layout, series);
  const rows = [...factors, shared];
  return {
    indices: rows.flatMap(({ indices }) => indices),
    weights: rows.flatMap(({ weights }, at) =>
      Array.from(weights, (weight) => weight * (loadings.at(at) ?? 1)),
    ),
    variance: noiseVariance * (1 - 2 * sharedShare(layout, stepOf(layout.tracks[series]))),
  };
}

export function systemOf(layout: Layout, parameters: Parameters): FactorSystem {
  const { size, factors, lags, tracks } = layout;
  const collapse = collapser(layout, parameters);
  const measurements = layout.cohorts.map((cohorts, time) => {
    const atTime: Measurement[] = [];
    for (const cohort of cohorts) collapse.add(cohort, layout.firstMonth + time, atTime);
    return atTime;
  });
  for (const [series, track] of tracks.entries()) {
    if (stepOf(track) === 1) continue;
    const { indices, weights, variance } = periodSignal(layout, parameters, series);
    for (const { time, value } of periodValues(layout, series))
      measurements[time].push({
        indices,
        weights,
        value: value - parameters.series[series].constant,
        variance,
      });
  }
  // The first factors have the unit variance of the starting values, and keep it, so that each EM step is exact.
  const initial = new Float64Array(size * size);
  for (let at = 0; at < factors * (lags + 1); at++) initial[at * size + at] = 1;
  for (const [series, at] of layout.sharedErrors)
    initial[at * size + at] = initial[(at + 1) * (size + 1)] = sharedVariance(layout, parameters, series);
  const transitions = Array.from({ length: 12 }, (_, month) => transitionFrom(layout, parameters, month));
  return {
    size,
    initial,
    measurements,
    transitionAt: (time) => transitions[time % 12],
    remainder: collapse.remainder(),
  };
}

function sharedVariance(layout: Layout, parameters: Parameters, series: number): number {
  return parameters.series[series].noiseVariance * sharedShare(layout, stepOf(layout.tracks[series]));
}

function transitionFrom(layout: Layout, parameters: Parameters, month: number): Transition {
  const { size, factors, lags } = layout;
  const rows: Row[] = parameters.dynamics.map((weights) => ({ indices: [...weights.keys()], weights }));
  for (let at = 0; at < factors * lags; at++) rows.push(copyOf(at));
  const noise = new Float64Array(size * size);
  parameters.shocks.forEach((value, at) => (noise[Math.floor(at / factors) * size + (at % factors)] = value));
  for (const [step, first] of layout.sums) {
    const [own, next] = monthWeights(layout, step, month % step);
    const ends = month % step === step - 1;
    for (let at = 0; at < factors; at++) {
      const carried = layout.triangular
        ? { indices: [first + factors + at, at], weights: [1, next] }
        : NOTHING;
      rows[first + at] = ends ? carried : { indices: [first + at, at], weights: [1, own] };
      if (layout.triangular) rows[first + factors + at] = ends ? NOTHING : carried;
    }
  }
  for (const [series, at] of layout.sharedErrors) {
    const ends = (month + 1) % stepOf(layout.tracks[series]) === 0;
    [rows[at], rows[at + 1]] = ends ? [NOTHING, copyOf(at)] : [copyOf(at), copyOf(at + 1)];
    if (ends) noise[at * size + at] = sharedVariance(layout, parameters, series);
  }
  return { rows, noise };
}

/**
 * With φ = ρ^gap, x - φ x(-gap) = λ'(f - φ f(-gap)) + an independent error of variance ψ (1 - φ²), so errors need
 * no states. The rows of a cohort are then reduced to their triangular factor, which says the same of the
 * factors (Jungbacker and Koopman), so the filter's work does not grow with the number of series.
 */
function collapser(
  { factors, tracks }: Layout,
  parameters: Parameters,
): { add(cohort: Cohort, month: number, into: Measurement[]): void; remainder(): number } {
  const [row, products] = [new Float64Array(2 * factors + 1), new Float64Array((2 * factors + 1) ** 2)];
  const byGap = new Map<
    number,
    { indices: number[]; errors: { decay: number; precision: number; cost: number }[] }
  >();
  const describe = (gap: number): NonNullable<ReturnType<typeof byGap.get>> => ({
    indices: Array.from({ length: gap > 0 ? 2 * factors : factors }, (_, at) =>
      at < factors ? at : at + (gap - 1) * factors,
    ),
    errors: parameters.series.map(({ persistence, noiseVariance }) => {
      const decay = gap > 0 ? persistence ** gap : 0;
      const variance = noiseVariance * (1 - decay ** 2);
      return { decay, precision: 1 / variance, cost: LOG_TWO_PI + Math.log(variance) };
    }),
  });
  let deviance = 0;
  return {
    add({ gap, series }, month, into) {
      const described = byGap.get(gap) ?? describe(gap);
      byGap.set(gap, described);
      const { indices, errors } = described;
      const unknowns = indices.length;
      const width = unknowns + 1;
      products.fill(0);
      for (const i of series) {
        const { decay, precision, cost } = errors[i];
        const { first, values } = tracks[i];
        const { loadings } = parameters.series[i];
        for (let at = 0; at < unknowns; at++)
          row[at] = at < factors ? loadings[at] : -decay * loadings[at - factors];
        row[unknowns] = values[month - first] - decay * values[month - first - gap];
        for (let j = 0; j < width; j++)
          for (let k = j; k < width; k++) products[j * width + k] += precision * row[j] * row[k];
        deviance += cost;
      }
      eliminate(products, width, unknowns);
      deviance += products[width * width - 1];
      for (let j = 0; j < unknowns; j++) {
        if (products[j * width + j] === 0) continue;
        const weights = indices.map((_, k) => products[j * width + k]);
        into.push({ indices, weights, value: products[j * width + unknowns], variance: 1 });
        deviance -= LOG_TWO_PI;
      }
    },
    remainder: () => -deviance / 2,
  };
}
