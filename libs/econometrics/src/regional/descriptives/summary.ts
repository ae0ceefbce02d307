import { chiSquare, quantile, sum } from '@trama/numerics';
import { isConstant, mean, shapeOf, standardDeviation } from '../../common';
import type { HistogramBin, Summary } from './descriptives.types';

/** `sorted` is ascending and not empty. */
export function summarise(sorted: Float64Array): Summary {
  const size = sorted.length;
  const [lowerQuartile, median, upperQuartile] = [0.25, 0.5, 0.75].map((share) => quantile(sorted, share));
  const notch = (1.57 * (upperQuartile - lowerQuartile)) / Math.sqrt(size);
  const average = mean(sorted);
  const deviation = size > 1 ? standardDeviation(sorted) : null;
  const shape = isConstant(sorted) ? undefined : shapeOf(sorted);
  return {
    observations: size,
    total: sum(sorted),
    mean: average,
    median,
    mode: modeOf(sorted),
    minimum: sorted[0],
    maximum: sorted[size - 1],
    lowerQuartile,
    upperQuartile,
    medianLower: median - notch,
    medianUpper: median + notch,
    standardDeviation: deviation,
    coefficientOfVariation: deviation !== null && average > 0 ? deviation / average : null,
    skewness: shape?.skewness ?? null,
    kurtosis: shape?.kurtosis ?? null,
    jarqueBera: shape?.jarqueBera ?? null,
    jarqueBeraPValue: shape ? chiSquare(2).upperTail(shape.jarqueBera) : null,
  };
}

/** The smallest of the commonest values, or null if none repeats. */
function modeOf(sorted: Float64Array): number | null {
  let mode: number | null = null;
  for (let at = 1, run = 1, longest = 1; at < sorted.length; at++) {
    run = sorted[at] === sorted[at - 1] ? run + 1 : 1;
    if (run > longest) [mode, longest] = [sorted[at], run];
  }
  return mode;
}

/** Whether a value lies more than so many interquartile ranges outside the quartiles. */
export function isBeyondFence(
  { lowerQuartile, upperQuartile }: Summary,
  value: number,
  ranges: number,
): boolean {
  const reach = ranges * (upperQuartile - lowerQuartile);
  return value < lowerQuartile - reach || value > upperQuartile + reach;
}

/** Bins of equal width, by default as many as Sturges' rule gives. Each holds its lower end, and the last both. */
export function histogramOf(
  sorted: Float64Array,
  bins = Math.ceil(Math.log2(sorted.length)) + 1,
): Omit<HistogramBin, 'variable' | 'group'>[] {
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  const count = low === high ? 1 : bins;
  const edge = (at: number): number => (at === count ? high : low + ((high - low) * at) / count);
  let next = 0;
  return Array.from({ length: count }, (_, at) => {
    const start = next;
    while (next < sorted.length && (at === count - 1 || sorted[next] < edge(at + 1))) next++;
    return { lower: edge(at), upper: edge(at + 1), observations: next - start };
  });
}

/** From 1, with ties sharing the mean of their ranks. */
export function averageRanks(values: Float64Array): Float64Array {
  const order = Int32Array.from(values.keys()).sort((a, b) => values[a] - values[b]);
  const ranks = new Float64Array(values.length);
  for (let start = 0, end = 0; start < order.length; start = end) {
    while (end < order.length && values[order[end]] === values[order[start]]) end++;
    for (let at = start; at < end; at++) ranks[order[at]] = (start + end + 1) / 2;
  }
  return ranks;
}
