import { mean } from '@trama/econometrics';
import {
  gdpIndicatorMethod,
  seasonalAdjustmentMethod,
  type GdpIndicatorResult,
  type GdpQuarter,
} from '@trama/nowcasting';
import { TIME_SERIES } from '@trama/plugin-sdk';
import type { TestTrama } from '@trama/cli/testing';
import { sharedRecords } from '../published';
import { worstOf, type Check, type Shown, type Topic } from '../topic';
import { numbersOf, seriesFrom } from './benchmarking';

const printed = (name: string): Promise<Record<string, string>[]> =>
  sharedRecords('published', 'ijsn-2011', `${name}.csv`);

const SHIFT = { levelShifts: ['2008-Q4'] };
const CARNIVAL = [-48, -47];
const BRAZIL = [
  ...[
    [1, 1],
    [4, 21],
    [5, 1],
    [9, 7],
    [10, 12],
    [11, 2],
    [11, 15],
    [12, 25],
  ].map(([month, day]) => ({ name: `${day}/${month}`, month, day })),
  ...[...CARNIVAL, -2, 60].map((easterOffset) => ({ name: `Easter ${easterOffset}`, easterOffset })),
];

export const quarterlyGdpTopic: Topic = {
  source: 'IJSN (2011), Coletânea IJSN, vol. 5: paper 4 (the quarterly GDP indicator)',
  async *checks(product) {
    const brazil = await printed('brazil-chain-linking');
    const movingBase = brazil.map((row) => Number(row.base_2004 || row.base_2005 || row.base_2006));
    const { observations } = await indicatorOf(product, movingBase, { seasonallyAdjust: false });
    // Our first year averages exactly 100, and the printed one 99.975, so ours is put on the printed level.
    const level = mean(movingBase.slice(0, 4)) / 100;
    yield worstOf(
      "Brazil's chain-linking example",
      numbersOf(brazil, 'chained_index'),
      observations.map(({ chained }) => chained * level),
      0.08,
    );
    yield* stateChecks(product);
    yield* seasonalChecks(product);
  },
};

/**
 * The activities' series are not printed, only their total on each base. So each base gets an activity that has all
 * of that year's weight, averages 100 in it, and follows the printed index in the quarters that use it.
 */
async function indicatorOf(
  product: TestTrama,
  movingBase: readonly number[],
  options: object,
): Promise<GdpIndicatorResult> {
  const bases = [2004, 2005, 2006];
  const baseOf = (t: number): number => Math.max(2004, Math.min(2003 + Math.floor(t / 4), 2006));
  const series = bases.map((base) =>
    seriesFrom(
      `base${base}`,
      '2004-Q1',
      movingBase.map((value, t) => (baseOf(t) === base ? value : 100)),
    ),
  );
  const official = seriesFrom(
    'official',
    '2005',
    numbersOf(await printed('gdp-annual'), 'official_growth_pct'),
  );
  await product.save('bases', TIME_SERIES, { series: [...series, official], regions: [] });
  const activities = bases.map((base) => ({
    code: String(base),
    weights: bases.map((year) => ({ year, value: Number(year === base) })),
    proxies: [{ term: `base${base}` }],
  }));
  return product.run(gdpIndicatorMethod, { dataset: 'bases', activities, ...options });
}

async function* stateChecks(product: TestTrama): AsyncIterable<Check> {
  const [volume, headline, annual] = await Promise.all(
    ['gdp-quarterly-volume', 'gdp-headline-rates', 'gdp-annual'].map(printed),
  );
  const run = (benchmarking: object): Promise<GdpIndicatorResult> =>
    indicatorOf(product, numbersOf(volume, 'moving_base_index'), {
      annualGrowth: 'official',
      benchmarking,
      seasonal: SHIFT,
    });
  const ours = ({ observations }: GdpIndicatorResult, name: keyof GdpQuarter): number[] =>
    observations.flatMap((row) => (row[name] === null ? [] : [Number(row[name])]));
  const [free, anchored] = [await run({}), await run({ anchored: true })];
  const benchmarked = numbersOf(volume, 'benchmarked_index');
  yield worstOf('Benchmarked index, free start', benchmarked, ours(free, 'benchmarked'), 0.11);
  yield worstOf('Benchmarked index, anchored', benchmarked, ours(anchored, 'benchmarked'), 0.09);
  const before = free.years.flatMap(({ indicatorGrowthPercent }) => indicatorGrowthPercent ?? []);
  yield worstOf(
    'Annual growth before benchmarking',
    numbersOf(annual, 'indicator_growth_before_benchmark_pct'),
    before,
    0.05,
  );
  yield worstOf(
    'Four-quarter growth',
    numbersOf(volume, 'four_quarter_pct'),
    ours(free, 'fourQuartersPercent'),
    0.1,
  );
  yield worstOf(
    'Year-to-date growth',
    numbersOf(headline, 'year_to_date_pct'),
    ours(free, 'yearToDatePercent').slice(-headline.length),
    0.1,
  );
  yield worstOf(
    'Adjusted index, from the moving-base index',
    numbersOf(volume, 'seasonally_adjusted_index'),
    ours(free, 'adjusted'),
    0.7,
  );
}

async function* seasonalChecks(product: TestTrama): AsyncIterable<Check | Shown> {
  const volume = await printed('gdp-quarterly-volume');
  const series = [seriesFrom('volume', '2004-Q1', numbersOf(volume, 'benchmarked_index'))];
  await product.save('state', TIME_SERIES, { series, regions: [] });
  const compare = async (label: string, options: object): Promise<Check> => {
    const { observations } = await product.run(seasonalAdjustmentMethod, {
      dataset: 'state',
      variable: 'volume',
      ...options,
    });
    return worstOf(
      `Adjusted index, ${label}`,
      numbersOf(volume, 'seasonally_adjusted_index'),
      observations.map(({ adjusted }) => adjusted),
      0.7,
    );
  };
  yield await compare('X-11 with a level shift', SHIFT);
  const variants: [string, object][] = [
    ['also without forecasts or weighting', { ...SHIFT, robust: false, forecastYears: 0 }],
    ['also without weighting', { ...SHIFT, robust: false }],
    ['also with the 3×5 filter', { ...SHIFT, seasonalFilter: 'S3X5' }],
    ["also with Brazil's working days", { ...SHIFT, workingDays: true, holidays: BRAZIL }],
    ['STL with the shift', { ...SHIFT, method: 'STL' }],
    ['X-11 without the shift', {}],
  ];
  for (const [name, options] of variants) {
    const { label, expected, ours } = await compare(name, options);
    yield { label, expected, ours, verdict: 'shown' };
  }
}
