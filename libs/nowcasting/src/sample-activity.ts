// An invented economy for the examples: a cycle drives GDP and six monthly series, each with its own noise and season.
import { caveat, type Series, type SeriesCollection } from '@trama/model';
import { seededRandom, sum } from '@trama/numerics';
import { TIME_SERIES, type Sample } from '@trama/plugin-sdk';
import { daysBefore } from './data/days';
import { endedBy } from './data/terms';
import type { NowcastIndicator } from './input.types';

const NAME = 'sample-activity';
const RELEASED = '2024-09-30';
const [FIRST_YEAR, YEARS] = [2002, 23];
const [ANNUAL_DELAY, QUARTERLY_DELAY] = [690, 75];

/** `cycle` is the response to the common cycle; `noise` and `season` are in log points; `skip` months lack at the start. */
const MONTHLY = [
  { key: 'activity', name: 'Activity index', cycle: 1, noise: 0.007, season: 0.03, delayDays: 50, skip: 0 },
  {
    key: 'industry',
    name: 'Industrial output',
    cycle: 1.9,
    noise: 0.02,
    season: 0.05,
    delayDays: 40,
    skip: 0,
  },
  { key: 'retail', name: 'Retail sales', cycle: 1.2, noise: 0.014, season: 0.09, delayDays: 45, skip: 0 },
  { key: 'services', name: 'Services', cycle: 0.8, noise: 0.01, season: 0.02, delayDays: 75, skip: 48 },
  { key: 'exports', name: 'Exports', cycle: 2.5, noise: 0.06, season: 0.12, delayDays: 10, skip: 0 },
];
const HIRES_DELAY = 28;

export const SAMPLE_INPUT = {
  dataset: NAME,
  target: `${NAME}/gdp`,
  targetDelayDays: ANNUAL_DELAY,
  indicators: [
    ...MONTHLY.map(({ key, delayDays }): NowcastIndicator => ({ term: key, transform: 'GROWTH', delayDays })),
    { term: 'net-hires', transform: 'CUMULATED', delayDays: HIRES_DELAY } satisfies NowcastIndicator,
  ],
};

export function inventActivity(): SeriesCollection {
  const random = seededRandom(2009);
  /** x = persistence × x(-1) + noise, for each month. */
  const wander = (persistence: number, noise: number): Float64Array => {
    let value = 0;
    return new Float64Array(12 * YEARS).map(() => (value = persistence * value + noise * random.normal()));
  };
  const growth = wander(0.85, 0.0016);
  let level = 0;
  const cycle = growth.map((change) => (level += change));
  const index = (response: number, noise: number, season: number): Float64Array =>
    wander(0.8, noise).map(
      (own, month) =>
        100 *
        Math.exp(
          0.0018 * month +
            response * cycle[month] +
            own +
            season * Math.sin((month * Math.PI) / 6 + response),
        ),
    );
  const series = (
    key: string,
    name: string,
    unit: string,
    monthly: Float64Array,
    step: number,
    delayDays: number,
    skip = 0,
  ): Series => {
    const ordinals = new Float64Array((monthly.length - skip) / step).map(
      (_, at) => (12 * FIRST_YEAR + skip) / step + at,
    );
    const values = ordinals.map(
      (_, at) =>
        Math.round((100 * sum(monthly.subarray(skip + at * step, skip + (at + 1) * step))) / step) / 100,
    );
    const frequency = step === 1 ? 'MONTHLY' : step === 3 ? 'QUARTERLY' : 'ANNUAL';
    const known = endedBy(
      { key, name: `${name} (invented)`, unit, frequency, ordinals, values },
      daysBefore(RELEASED, delayDays),
    );
    return { ...known, ordinals: known.ordinals.slice(), values: known.values.slice() };
  };
  const gdp = index(1, 0.004, 0.02);
  const hires = growth.map((change) => Math.round(1500 + 600_000 * change + 1200 * random.normal()));
  return {
    series: [
      series('gdp', 'GDP', 'volume index', gdp, 12, ANNUAL_DELAY),
      series('gdp-quarterly', 'Quarterly GDP', 'volume index', gdp, 3, QUARTERLY_DELAY),
      ...MONTHLY.map((each) =>
        series(
          each.key,
          each.name,
          'volume index',
          index(each.cycle, each.noise, each.season),
          1,
          each.delayDays,
          each.skip,
        ),
      ),
      series('net-hires', 'Net hires', 'jobs', hires, 1, HIRES_DELAY),
    ],
    regions: [],
  };
}

export const activitySample: Sample = {
  name: NAME,
  make: () => ({
    kind: TIME_SERIES,
    data: inventActivity(),
    releaseDate: RELEASED,
    notes: [
      caveat(
        'INVENTED',
        'These series are invented, to try the nowcasting methods on. They describe no real place.',
      ),
    ],
  }),
};
