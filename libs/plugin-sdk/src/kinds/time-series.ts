import {
  CodeIndex,
  counted,
  formatPeriod,
  TramaError,
  type Series,
  type SeriesCollection,
} from '@trama/model';
import { defineKind, type ExportCell } from '../kind';

export const TIME_SERIES = defineKind<SeriesCollection>({
  name: 'time-series',
  description: 'Annual, quarterly, monthly or daily series, each under a key.',
  version: 1,
  check({ series }) {
    indexOfSeries(series);
    for (const { key, ordinals, values } of series) {
      const increasing = ordinals.every((ordinal, at) => at === 0 || ordinal > ordinals[at - 1]);
      if (increasing && values.length === ordinals.length) continue;
      throw new TramaError('BAD_INPUT', `The series "${key}" needs one value for each period, in order.`);
    }
    return [];
  },
  summarise({ series }) {
    const observations = series.reduce((count, { values }) => count + values.length, 0);
    return `${counted(series.length, 'series', 'series')}, ${counted(observations, 'observation')}`;
  },
  catalogue: ({ series, regions }) => ({ series, regions }),
  exports: [{ name: 'series', description: 'One row for each observation.', rows: rowsOf }],
});

/** Finds series by key, or failing that by name. */
export function indexOfSeries(series: readonly Pick<Series, 'key' | 'name'>[]): CodeIndex {
  return new CodeIndex(
    series.map(({ key, name }) => ({ code: key, name })),
    'series',
  );
}

function* rowsOf({ series, regions }: SeriesCollection): Iterable<ExportCell[]> {
  const regionsByCode = new Map(regions.map((region) => [region.code, region]));
  const extras: Record<string, (each: Series) => string | undefined> = {
    region_name: ({ regionCode = '' }) => {
      const name = regionsByCode.get(regionCode)?.name;
      return name === regionCode ? undefined : name;
    },
    region_parent: ({ regionCode = '' }) => regionsByCode.get(regionCode)?.parentCode,
    // Days that all open or close a month would otherwise import as months.
    frequency: ({ frequency }) => (frequency === 'DAILY' ? 'daily' : undefined),
  };
  const needed = Object.entries(extras).filter(([, valueOf]) => series.some(valueOf));

  yield ['key', 'name', 'unit', 'region', 'period', 'value', ...needed.map(([header]) => header)];
  for (const each of series) {
    const { key, name, unit, regionCode, frequency, ordinals, values } = each;
    const rest = needed.map(([, valueOf]) => valueOf(each) ?? null);
    for (const [at, ordinal] of ordinals.entries()) {
      const value = Number.isNaN(values[at]) ? null : values[at];
      yield [
        key,
        name,
        unit ?? null,
        regionCode ?? null,
        formatPeriod({ frequency, ordinal }),
        value,
        ...rest,
      ];
    }
  }
}
