// The M step for the monthly series: loadings given the persistence of the error, and then the persistence.
import { coefficientsOf, eliminate } from '../state-space/normal-equations';
import type { Moments } from '../state-space/system';
import type { Layout } from './layout';
import type { SeriesParameters } from './system';

/** Of a series' variance. Without a floor, a factor that copies one series has an unbounded likelihood. */
export const LEAST_NOISE = 1e-4;
const MOST_PERSISTENCE = 0.99;
const GOLDEN = (Math.sqrt(5) - 1) / 2;
const SEARCH_STEPS = 36;

/** Over a series' values that follow the same gap: the sum of E[v v'] for v = (f, x, f(-gap), x(-gap)). */
interface Sums {
  gap: number;
  count: number;
  products: Float64Array;
}

export function maximiseMonthly(
  layout: Layout,
  states: readonly Moments[],
  persistences: readonly number[],
): Map<number, SeriesParameters> {
  const fitted = new Map<number, SeriesParameters>();
  for (const [series, byGap] of sumsOf(layout, states).entries()) {
    const groups = byGap.filter((sums) => sums !== undefined);
    if (groups.length > 0) fitted.set(series, maximiseSeries(groups, layout.factors, persistences[series]));
  }
  return fitted;
}

function sumsOf(
  { tracks, cohorts, factors, size, firstMonth }: Layout,
  states: readonly Moments[],
): (Sums | undefined)[][] {
  const half = factors + 1;
  const width = 2 * half;
  const all = tracks.map((): (Sums | undefined)[] => []);
  const [means, spread] = [new Float64Array(width), new Float64Array(width * width)];
  /** The state behind entry j of v, or -1 for x. */
  const stateOf = (j: number, gap: number): number =>
    j % half === factors ? -1 : j < half ? j : j - half + gap * factors;
  for (const [time, { mean, covariance }] of states.entries()) {
    for (const { gap, series } of cohorts[time]) {
      const used = gap > 0 ? width : half;
      for (let j = 0; j < used; j++) {
        const a = stateOf(j, gap);
        if (a >= 0) means[j] = mean[a];
        for (let k = j; k < used; k++)
          spread[j * width + k] = a < 0 || stateOf(k, gap) < 0 ? 0 : covariance[a * size + stateOf(k, gap)];
      }
      for (const i of series) {
        const { first, values } = tracks[i];
        means[factors] = values[firstMonth + time - first];
        means[width - 1] = values[firstMonth + time - first - gap];
        const sums = (all[i][gap] ??= { gap, count: 0, products: new Float64Array(width * width) });
        const { products } = sums;
        sums.count++;
        for (let j = 0; j < used; j++) {
          for (let k = j; k < used; k++)
            products[j * width + k] += means[j] * means[k] + spread[j * width + k];
        }
      }
    }
  }
  return all;
}

function maximiseSeries(groups: readonly Sums[], factors: number, earlier: number): SeriesParameters {
  const half = factors + 1;
  const cell = ({ products }: Sums, j: number, k: number): number =>
    products[Math.min(j, k) * 2 * half + Math.max(j, k)];
  const decayOf = (persistence: number, gap: number): number => (gap > 0 ? persistence ** gap : 0);

  const products = new Float64Array(half * half);
  for (const sums of groups) {
    const decay = decayOf(earlier, sums.gap);
    for (let j = 0; j < half; j++) {
      for (let k = j; k < half; k++) {
        const crossed = cell(sums, j, half + k) + cell(sums, half + j, k);
        products[j * half + k] +=
          (cell(sums, j, k) - decay * crossed + decay ** 2 * cell(sums, half + j, half + k)) /
          (1 - decay ** 2);
      }
    }
  }
  eliminate(products, half, factors);
  const loadings = coefficientsOf(products, half, factors);

  // The error is λ'f - x, up to its sign.
  const weights = [...loadings, -1];
  const errorProduct = (sums: Sums, first: number, second: number): number =>
    weights.reduce(
      (total, a, j) =>
        weights.reduce((inner, b, k) => inner + a * b * cell(sums, first + j, second + k), total),
      0,
    );
  const errors = groups.map((sums) => ({
    gap: sums.gap,
    count: sums.count,
    now: errorProduct(sums, 0, 0),
    crossed: errorProduct(sums, 0, half),
    before: errorProduct(sums, half, half),
  }));
  /** The best variance for a persistence, and -2 times the expected log-likelihood there. */
  const profile = (persistence: number): { noiseVariance: number; deviance: number } => {
    let [squares, logs, total] = [0, 0, 0];
    for (const { gap, count, now, crossed, before } of errors) {
      const decay = decayOf(persistence, gap);
      squares += (now - 2 * decay * crossed + decay ** 2 * before) / (1 - decay ** 2);
      logs += count * Math.log(1 - decay ** 2);
      total += count;
    }
    const noiseVariance = Math.max(LEAST_NOISE, squares / total);
    return { noiseVariance, deviance: total * Math.log(noiseVariance) + logs + squares / noiseVariance };
  };
  const found = groups.some(({ gap }) => gap > 0) ? lowestPoint((value) => profile(value).deviance) : earlier;
  const persistence = profile(found).deviance < profile(earlier).deviance ? found : earlier;
  return { constant: 0, loadings, noiseVariance: profile(persistence).noiseVariance, persistence };
}

/** Golden-section search over the persistences allowed. */
function lowestPoint(valueOf: (point: number) => number): number {
  let [near, far] = [-MOST_PERSISTENCE, MOST_PERSISTENCE];
  let best = near + GOLDEN * (far - near);
  let lowest = valueOf(best);
  for (let step = 0; step < SEARCH_STEPS; step++) {
    const probe = far + GOLDEN * (near - far);
    const value = valueOf(probe);
    if (value < lowest) [far, best, lowest] = [best, probe, value];
    else [near, far] = [far, probe];
  }
  return best;
}
