import type { SeriesCollection } from '@trama/model';
import type { Calendar } from '../../common';

/** A dataset of series over one sample. Each is given as its name, unit and values, under its key. */
export function collectionOf(
  { frequency, ordinals }: Calendar,
  series: Record<string, [name: string, unit: string | undefined, values: Float64Array | undefined]>,
): SeriesCollection {
  return {
    regions: [],
    series: Object.entries(series).flatMap(([key, [name, unit, values]]) =>
      values ? [{ key, name, ...(unit && { unit }), frequency, ordinals, values }] : [],
    ),
  };
}
