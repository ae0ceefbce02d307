// From levels to the rates that the models read. A gap makes every window that holds it missing.
import { notPositive } from '@trama/econometrics';
import type { Basis, Indicator } from './information';
import { labelOf, mapTrack, stepOf, sumTo, valueAt, type Track } from './track';

/** The mean of `count` periods up to `last`, over that of `baseCount` periods up to `baseLast`, in percent. */
export function growthOf(
  { key, levels }: Pick<Indicator, 'key' | 'levels'>,
  [last, count]: [number, number],
  [baseLast, baseCount]: [number, number],
): number {
  const current = sumTo(levels, last, count) / count;
  const base = sumTo(levels, baseLast, baseCount) / baseCount;
  if (base <= 0 && !Number.isNaN(current)) {
    const place = `${baseCount > 1 ? `the ${baseCount} periods to ` : ''}${labelOf(levels, baseLast)}, on average`;
    throw notPositive(
      key,
      base,
      baseCount > 1 ? place : labelOf(levels, baseLast),
      ' Its growth is undefined there: give it the transform NONE, or CUMULATED if it is a net flow.',
    );
  }
  return 100 * (current / base - 1);
}

/**
 * An indicator's rate over a moving window of `months`, or over one of its own periods if that is longer.
 * GROWTH sets the window's sum against that of a year, or a window, before. CUMULATED sums the flow over the
 * same distance, which is the change in its stock.
 */
export function ratesOf(indicator: Omit<Indicator, 'name'>, basis: Basis, months = 1): Track {
  const { levels, transform } = indicator;
  if (transform === 'NONE') return levels;
  const count = Math.max(1, months / stepOf(levels));
  const distance = basis === 'YEAR_ON_YEAR' ? 12 / stepOf(levels) : count;
  return mapTrack(levels, (period) =>
    transform === 'CUMULATED'
      ? sumTo(levels, period, distance)
      : growthOf(indicator, [period, count], [period - distance, count]),
  );
}

export function changesOf(track: Track): Track {
  return mapTrack(track, (period) => valueAt(track, period) - valueAt(track, period - 1));
}
