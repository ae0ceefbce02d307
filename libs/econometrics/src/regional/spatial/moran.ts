// Throughout, z has mean zero and z'z = n.
import { dot, sum, type Random } from '@trama/numerics';
import type { Progress } from '@trama/plugin-sdk';
import { centred, shapeOf, sumOfSquares } from '../../common';
import { totalWeight, type Link, type Weights } from './neighbours';

export function standardise(values: Float64Array): Float64Array {
  const deviations = centred(values);
  const spread = Math.sqrt(sumOfSquares(deviations) / values.length);
  return deviations.map((deviation) => deviation / spread);
}

/** Wz */
export function spatialLag(weights: Weights, z: Float64Array): Float64Array {
  const lags = new Float64Array(z.length);
  weights.forEach((links, at) => {
    for (const { to, weight } of links) lags[at] += weight * z[to];
  });
  return lags;
}

/** I = z'Wz / ΣW */
export function moransI(weights: Weights, z: Float64Array): number {
  return dot(z, spatialLag(weights, z)) / sum(weights.map(totalWeight));
}

/** The variance of I with no spatial pattern (Cliff and Ord 1981). */
export function moranVariances(
  weights: Weights,
  z: Float64Array,
): { normality: number; randomisation: number } {
  const n = z.length;
  const lookup = weights.map((links) => new Map(links.map(({ to, weight }) => [to, weight])));
  const margins = Float64Array.from(weights, totalWeight);
  const s0 = sum(margins);
  let s1 = 0;
  weights.forEach((links, from) => {
    for (const { to, weight } of links) {
      s1 += weight * (weight + (lookup[to].get(from) ?? 0));
      margins[to] += weight;
    }
  });
  const s2 = sumOfSquares(margins);
  const { kurtosis } = shapeOf(z);
  const shuffled =
    n * ((n * n - 3 * n + 3) * s1 - n * s2 + 3 * s0 ** 2) -
    kurtosis * ((n * n - n) * s1 - 2 * n * s2 + 6 * s0 ** 2);
  const squaredMean = 1 / (n - 1) ** 2;
  return {
    normality: (n * n * s1 - n * s2 + 3 * s0 ** 2) / ((n * n - 1) * s0 ** 2) - squaredMean,
    randomisation: shuffled / ((n - 1) * (n - 2) * (n - 3) * s0 ** 2) - squaredMean,
  };
}

export interface Permutations {
  draws: number;
  random: Random;
  progress: Progress;
}

/** Twice the smaller tail, counting the observed value as one of the draws. `scale` is that of its rounding. */
function permutationPValue(
  observed: number,
  scale: number,
  draws: number,
  draw: (done: number) => number,
): number {
  let [below, above] = [1, 1];
  for (let done = 0; done < draws; done++) {
    const gap = draw(done) - observed;
    if (gap <= 1e-12 * scale) below++;
    if (gap >= -1e-12 * scale) above++;
  }
  return Math.min(1, (2 * Math.min(below, above)) / (draws + 1));
}

/** Brings a random choice from the first `size` values to the first `count` places. */
function shuffleFront(values: Float64Array, count: number, size: number, random: Random): void {
  for (let at = 0; at < count; at++) {
    const other = at + Math.floor(random.uniform() * (size - at));
    const value = values[other];
    values[other] = values[at];
    values[at] = value;
  }
}

export function globalPValue(
  weights: Weights,
  z: Float64Array,
  { draws, random, progress }: Permutations,
): number {
  const shuffled = z.slice();
  return permutationPValue(moransI(weights, z), 1, draws, (done) => {
    progress(done / draws, 'Permuting');
    shuffleFront(shuffled, z.length, z.length, random);
    return moransI(weights, shuffled);
  });
}

/** Each region keeps its value, and its neighbours' are drawn from the other regions without replacement. */
export function localPValues(
  weights: Weights,
  z: Float64Array,
  { draws, random, progress }: Permutations,
): number[] {
  const lags = spatialLag(weights, z);
  const last = z.length - 1;
  return weights.map((links, region) => {
    progress(region / z.length, 'Permuting');
    if (z[region] === 0) return 1;
    const others = z.slice();
    others[region] = z[last];
    return permutationPValue(lags[region], totalWeight(links), draws, () => {
      shuffleFront(others, links.length, last, random);
      let lag = 0;
      for (let at = 0; at < links.length; at++) lag += links[at].weight * others[at];
      return lag;
    });
  });
}

/** The local statistic against its exact mean and variance under those draws (Sokal, Oden and Thomson 1998). */
export function localZScore(links: readonly Link[], own: number, lag: number, n: number): number | null {
  const total = totalWeight(links);
  const squares = sumOfSquares(links.map(({ weight }) => weight));
  const othersMean = -own / (n - 1);
  const othersVariance = (n - own * own) / (n - 1) - othersMean ** 2;
  const variance = (othersVariance * ((n - 1) * squares - total * total)) / (n - 2);
  return own !== 0 && variance > 1e-12 * squares
    ? (Math.sign(own) * (lag - total * othersMean)) / Math.sqrt(variance)
    : null;
}

/** Benjamini and Hochberg's: the least false discovery rate at which each test rejects. */
export function adjustedPValues(pValues: readonly number[]): number[] {
  const adjusted = [...pValues];
  let least = 1;
  [...pValues.keys()]
    .sort((a, b) => pValues[b] - pValues[a])
    .forEach(
      (at, above) =>
        (adjusted[at] = least = Math.min(least, (pValues[at] * pValues.length) / (pValues.length - above))),
    );
  return adjusted;
}
