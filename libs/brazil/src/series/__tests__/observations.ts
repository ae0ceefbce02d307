import { formatPeriod, type SeriesCollection } from '@trama/model';

/** The values by key and period. */
export function observationsOf({ series }: SeriesCollection): Record<string, Record<string, number>> {
  return Object.fromEntries(
    series.map(({ key, frequency, ordinals, values }) => [
      key,
      Object.fromEntries(
        [...ordinals].map((ordinal, at) => [formatPeriod({ frequency, ordinal }), values[at]]),
      ),
    ]),
  );
}
