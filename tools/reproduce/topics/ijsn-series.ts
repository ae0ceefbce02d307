import { cyclesMethod, grangerMethod, opennessMethod } from '@trama/econometrics';
import { parsePeriod, type Series } from '@trama/model';
import { TIME_SERIES } from '@trama/plugin-sdk';
import { inShared } from '../../paths';
import type { TestTrama } from '@trama/cli/testing';
import { sharedRecords } from '../published';
import { worstOf, type Check, type Topic } from '../topic';

const FOLDER = ['published', 'ijsn-2011'];

const printed = (name: string): Promise<Record<string, string>[]> => sharedRecords(...FOLDER, `${name}.csv`);

/** Half the last printed digit of a share, with room for a tie that floating point tips over. */
const HALF_DIGIT = 0.05 + 1e-9;

/** Our names for the printed shares of GDP. */
const SHARES = [
  ['exports', 'es_exports_pct_gdp'],
  ['imports', 'es_imports_pct_gdp'],
  ['openness', 'es_openness_pct'],
] as const;

export const ijsnSeriesTopic: Topic = {
  source: 'IJSN (2011), Coletânea IJSN, vol. 5: papers 5 (openness) and 6 (business cycles)',
  async *checks(product) {
    for (const name of ['gdp-quarterly-volume', 'openness-quarterly', 'cycle-phases-industry']) {
      await product.import(name, [inShared(...FOLDER, `${name}.csv`)]);
    }
    yield* grangerChecks(product);
    yield* phaseChecks(product);
    yield* opennessChecks(product);
  },
};

async function* grangerChecks(product: TestTrama): AsyncIterable<Check> {
  const table = await printed('openness-granger');
  const { tests } = await product.run(grangerMethod, {
    dataset: 'gdp-quarterly-volume',
    include: ['openness-quarterly/es_openness_pct'],
    variables: ['cycle(log(seasonally_adjusted_index))', 'cycle(log(es_openness_pct))'],
    lags: table.map(({ lags }) => Number(lags)),
  });
  const expected = [
    ...table.map((row) => ({
      label: `GDP to openness, lag ${row.lags}`,
      p: row.p_gdp_does_not_cause_openness,
    })),
    ...table.map((row) => ({
      label: `openness to GDP, lag ${row.lags}`,
      p: row.p_openness_does_not_cause_gdp,
    })),
  ];
  for (const [at, { label, p }] of expected.entries()) {
    yield {
      label: `Granger p-value, ${label}`,
      expected: Number(p),
      ours: tests[at].pValue ?? NaN,
      tolerance: 0.0005,
    };
  }
}

/** The phases are printed as 1 and -1, and the cycles behind them are not. */
async function* phaseChecks(product: TestTrama): AsyncIterable<Check> {
  const variables = new Map([
    ['BR', 'brazil_phase'],
    ['ES', 'es_phase'],
  ]);
  const { pairs, durations } = await product.run(cyclesMethod, {
    dataset: 'cycle-phases-industry',
    variables: [...variables.values()],
    cycleFilter: 'NONE',
    phaseRule: 'LEVEL',
  });
  yield { label: 'Quarters with a phase', expected: 73, ours: pairs[0].periods, tolerance: 0 };
  yield { label: 'Quarters of joint expansion', expected: 28, ours: pairs[0].jointExpansions, tolerance: 0 };
  yield { label: 'Quarters of joint recession', expected: 18, ours: pairs[0].jointRecessions, tolerance: 0 };
  for (const row of (await printed('cycle-phase-durations')).filter(({ series }) => series === 'industry')) {
    const ours = durations.find(
      ({ variable, phase }) => variable === variables.get(row.region) && phase === row.phase.toUpperCase(),
    );
    const label = `duration of ${row.phase}, ${row.region}`;
    yield {
      label: `Mean ${label}`,
      expected: Number(row.mean_quarters),
      ours: ours?.mean ?? NaN,
      tolerance: 0.05,
    };
    yield {
      label: `Deviation of ${label}`,
      expected: Number(row.sd_quarters),
      ours: ours?.standardDeviation ?? NaN,
      tolerance: 0.05,
    };
  }
}

/** Trade is printed only as shares, so its levels are those shares of the printed GDP. */
async function* opennessChecks(product: TestTrama): AsyncIterable<Check> {
  const [quarters, nominal] = await Promise.all(['openness-quarterly', 'gdp-quarterly-nominal'].map(printed));
  const gdp = Float64Array.from(nominal, (row) => Number(row.gdp_brl_billion));
  const ordinals = Float64Array.from(nominal, ({ period }) => parsePeriod(period).ordinal);
  const seriesOf = (key: string, values: Float64Array): Series => ({
    key,
    name: key,
    frequency: 'QUARTERLY',
    ordinals,
    values,
  });
  const trade = SHARES.slice(0, 2).map(([key, column]) =>
    seriesOf(
      key,
      gdp.map((level, t) => (level * Number(quarters[t][column])) / 100),
    ),
  );
  await product.save('trade', TIME_SERIES, { series: [seriesOf('gdp', gdp), ...trade], regions: [] });
  const input = { dataset: 'trade', exports: 'exports', imports: 'imports', gdp: 'gdp' };
  const { rows, years, summary } = await product.run(opennessMethod, input);

  const annual = await printed('openness-annual');
  const statistics = await printed('openness-summary');
  yield worstOf(
    'Openness by quarter',
    quarters.map((row) => Number(row.es_openness_pct)),
    rows.map(({ opennessPercent }) => opennessPercent),
    2 * HALF_DIGIT,
  );
  for (const [at, [name, column]] of SHARES.entries()) {
    const { mean, median, standardDeviation, maximum, minimum } = summary[at];
    yield worstOf(
      `Yearly means of ${name}`,
      annual.map((row) => Number(row[column])),
      years.map((year) => year[`${name}Percent`]),
      HALF_DIGIT,
    );
    yield worstOf(
      `Summary of ${name}`,
      statistics.map((row) => Number(row[column])),
      [mean, median, standardDeviation, maximum, minimum],
      HALF_DIGIT,
    );
  }

  // The paper's caption ends in 2008-Q2, but its figures are those of 2008-Q4.
  const change = await product.run(opennessMethod, { ...input, to: '2008-Q4' });
  yield {
    label: 'Log change in trade, 2004-Q1 to 2008-Q4',
    expected: 87,
    ours: change.tradeChange,
    tolerance: 1,
  };
  yield { label: 'Log change in GDP', expected: 49, ours: change.gdpChange, tolerance: 1 };
  yield { label: 'Log change in openness', expected: 37, ours: change.opennessChange, tolerance: 1 };
}
