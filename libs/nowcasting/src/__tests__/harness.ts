import { parsePeriod, type Series } from '@trama/model';
import { TIME_SERIES } from '@trama/plugin-sdk';
import { inventActivity } from '../sample-activity';

export const SAMPLE = inventActivity().series;

export const versionOf = (series: Series[], releaseDate?: string) => ({
  kind: TIME_SERIES,
  data: { series, regions: [] },
  releaseDate,
});

export const datasetsOf = (series = SAMPLE) => ({ 'sample-activity': versionOf(series, '2024-09-30') });

/** Changes the values of one series. NaN makes a gap. */
export function changed(
  series: Series[],
  key: string,
  change: (value: number, ordinal: number) => number,
): Series[] {
  return series.map((each) =>
    each.key === key
      ? { ...each, values: each.values.map((value, at) => change(value, each.ordinals[at])) }
      : each,
  );
}

export const ordinalOf = (period: string) => parsePeriod(period).ordinal;

export const codesOf = ({ notes }: { notes: { code: string }[] }) => notes.map(({ code }) => code);
