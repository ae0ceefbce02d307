// The real panels of the nowcasting topics and benchmark, read in place.
import { parsePeriod, type Series, type SeriesCollection } from '@trama/model';
import type { NowcastBacktestResult } from '@trama/nowcasting';
import { sharedRecords } from '../published';

export type Printed = Record<string, string>;

export function timeSeriesRecords(folder: string, file: string): Promise<Printed[]> {
  return sharedRecords('data', 'timeseries', folder, file);
}

/** The baseline files have six decimals. */
export const PRINTED = 1e-6;

export const columnOf = (records: Printed[], name: string): number[] =>
  records.map((record) => Number(record[name]));

export function rmseOf(records: Printed[], name: string): number {
  return (
    Math.hypot(...records.map((record) => Number(record[name]) - Number(record.actual))) /
    Math.sqrt(records.length)
  );
}

export function estimatesOf({ rows }: NowcastBacktestResult, model: string, monthsAfter: number): number[] {
  return rows
    .filter((row) => row.model === model && row.monthsAfter === monthsAfter)
    .map(({ value }) => value);
}

/** A series for each column that has values, other than the period and the vintage. */
export function collectionOf(records: readonly Printed[], periodColumn: string): SeriesCollection {
  const keys = Object.keys(records[0]).filter((key) => key !== periodColumn && key !== 'vintage');
  const series = keys.flatMap((key): Series[] => {
    const filled = records.filter((record) => record[key] !== '');
    if (filled.length === 0) return [];
    const periods = filled.map((record) => parsePeriod(record[periodColumn]));
    const ordinals = Float64Array.from(periods, ({ ordinal }) => ordinal);
    const values = Float64Array.from(filled, (record) => Number(record[key]));
    return [{ key, name: key, frequency: periods[0].frequency, ordinals, values }];
  });
  return { series, regions: [] };
}

/** The terms for the codes in the column `trans` of the national panel. */
const TERMS = new Map<string, (key: string) => string>([
  ['0', (key) => key],
  ['1', (key) => `${key}/lag(${key})`],
  ['2', (key) => `diff(${key})`],
  ['3', (key) => `diff(${key}/lag(${key}, 12))`],
  ['4', (key) => `diff(diff(${key}, 12))`],
  ['5', (key) => `diff(${key}, 12)`],
]);
/** The months that each of those codes loses. */
const LOST = [0, 1, 1, 13, 13, 12];

/** Brazil's panel and GDP, with the indicators of the large model: those with 60 rates or more in 2002-2011. */
export async function nationalCase(): Promise<{
  panel: SeriesCollection;
  gdp: SeriesCollection;
  indicators: { term: string; transform: 'NONE'; delayDays: number }[];
}> {
  const panel = collectionOf(await timeSeriesRecords('brgdp', 'brgdp_monthly.csv'), 'month');
  const gdp = collectionOf(await timeSeriesRecords('brgdp', 'brgdp_quarterly.csv'), 'quarter');
  const indicators = (await timeSeriesRecords('brgdp', 'brgdp_spec.csv')).flatMap(
    ({ series, trans, delay_days }) => {
      const ordinals =
        panel.series.find(({ key }) => key === series)?.ordinals.subarray(LOST[Number(trans)]) ?? [];
      const rates = ordinals.filter((month) => month >= 12 * 2002 && month < 12 * 2012).length;
      const term = TERMS.get(trans)?.(series);
      return term && series !== 'PIB' && rates >= 60
        ? [{ term, transform: 'NONE' as const, delayDays: Number(delay_days) }]
        : [];
    },
  );
  return { panel, gdp, indicators };
}

/** The baseline's large model: two factors with two lags and white errors, on changes in year-on-year growth. */
export const NATIONAL_MODEL = {
  dataset: 'panel',
  target: 'gdp/gdp',
  targetDelayDays: 56,
  from: '2002',
  factors: 2,
  factorLags: 2,
  persistentErrors: false,
  differenced: true,
};

/**
 * The indicators are the state's own series of activity that start by 2003, and the models keep their defaults.
 * The sample starts in 2004, because the file has industrial output of 2002 on another base.
 */
export const STATE_MODEL = {
  dataset: 'monthly',
  target: 'annual/gdp_volume_index',
  from: '2004',
  indicators: [
    { term: 'ibcr_es' },
    { term: 'industry_es' },
    { term: 'retail_es' },
    { term: 'exports_es' },
    { term: 'net_jobs_es', transform: 'CUMULATED' },
  ],
  combine: ['TWO_STEP', 'DYNAMIC_FACTOR', 'BRIDGE', 'INDICATOR'],
  models: ['TWO_STEP', 'DYNAMIC_FACTOR', 'BRIDGE', 'INDICATOR', 'COMBINATION'],
  monthsAfter: [-3, 3],
};

/** As in the baseline: January to July on 30 September, the whole year on 31 March, and GDP in November two years on. */
export const STATE_DELAYS = { delayDays: 61, targetDelayDays: 690 };
