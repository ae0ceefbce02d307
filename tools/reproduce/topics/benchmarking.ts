import { parsePeriod, type Series } from '@trama/model';
import { benchmarkMethod } from '@trama/nowcasting';
import { TIME_SERIES } from '@trama/plugin-sdk';
import { inShared } from '../../paths';
import type { TestTrama } from '@trama/cli/testing';
import { sharedRecords } from '../published';
import { worstOf, type Check, type Shown, type Topic } from '../topic';

const FOLDER = ['data', 'timeseries'];
const FURTHER = { regressors: ['quarterly/imports'], allowNegativeRho: true };

/** tempdisagg's names for its regressions, with our options. */
const REGRESSIONS: [string, object][] = [
  ['cl_log', { ...FURTHER, method: 'CHOW_LIN' }],
  ['cl_rss_R', { ...FURTHER, method: 'CHOW_LIN', rhoCriterion: 'SQUARES' }],
  ['cl_fix', { ...FURTHER, method: 'CHOW_LIN', rho: 0.6 }],
  ['ols', { ...FURTHER, method: 'CHOW_LIN', rho: 0 }],
  ['fer', { ...FURTHER, method: 'FERNANDEZ' }],
  ['lit_log', { ...FURTHER, method: 'LITTERMAN' }],
  ['lit_rss', { ...FURTHER, method: 'LITTERMAN', rhoCriterion: 'SQUARES' }],
  ['lit_fix', { ...FURTHER, method: 'LITTERMAN', rho: 0.6 }],
  ['vignette_default', { method: 'CHOW_LIN' }],
  ['vignette_untruncated', { method: 'CHOW_LIN', allowNegativeRho: true }],
];

/** An estimated rho depends on where each optimiser stops; everything else is algebra. */
const [ESTIMATED, EXACT] = [1e-4, 1e-6];

/**
 * tempdisagg's own figures for anchored second differences carry rounding errors above EXACT. So these are checked, in
 * five quarters, against the 60-digit solution of tools/references/benchmarking/anchored_denton.py.
 */
const QUARTERS = [0, 40, 80, 120, 157];
const PRECISE = new Map([
  ['den_ind_p_2', [1399.776358257, 48.407703747, 89.80168528, 168.377865572, 196.947369007]],
  ['den_ind_a_2', [1398.382881275, 162.749471322, 730.48313204, 469.89902495, -1267.133309836]],
]);

export const benchmarkingTopic: Topic = {
  source:
    "The IMF's Quarterly National Accounts Manual, Stata's denton, and R's tempdisagg (Sax and Steiner 2013)",
  async *checks(product) {
    yield await dentonCheck(product, 'imf_qna', "The IMF manual's Denton example", 0.06);
    yield await dentonCheck(product, 'five_year', "Stata's five-year Denton example", 5e-5);
    yield* tempdisaggChecks(product);
  },
};

export function seriesFrom(key: string, from: string, numbers: readonly number[]): Series {
  const { frequency, ordinal } = parsePeriod(from);
  const values = Float64Array.from(numbers);
  return { key, name: key, frequency, values, ordinals: values.map((_, at) => ordinal + at) };
}

/** The filled cells of a column. */
export function numbersOf(rows: readonly Record<string, string>[], column: string): number[] {
  return rows.flatMap((row) => (row[column] === '' ? [] : [Number(row[column])]));
}

async function dentonCheck(
  product: TestTrama,
  file: string,
  label: string,
  tolerance: number,
): Promise<Check> {
  const rows = await sharedRecords(...FOLDER, 'denton', `${file}.csv`);
  const series = [
    seriesFrom('index', '2001-Q1', numbersOf(rows, 'indicator')),
    seriesFrom(
      'gdp',
      '2001',
      numbersOf(
        rows.filter(({ quarter }) => quarter === '1'),
        'annual_benchmark',
      ),
    ),
  ];
  await product.save('denton', TIME_SERIES, { series, regions: [] });
  const { nowcasting } = await product.query<{
    nowcasting: { benchmark: { observations: { value: number }[] } };
  }>(
    '{ nowcasting { benchmark(input: {indicator: "denton/index", annual: "denton/gdp", conversion: SUM}) { observations { period value } } } }',
  );
  return worstOf(
    label,
    numbersOf(rows, 'expected'),
    nowcasting.benchmark.observations.map(({ value }) => value),
    tolerance,
  );
}

async function* tempdisaggChecks(product: TestTrama): AsyncIterable<Check | Shown> {
  const read = (name: string): Promise<Record<string, string>[]> =>
    sharedRecords(...FOLDER, 'tempdisagg', `reference_${name}.csv`);
  for (const name of ['annual', 'quarterly'])
    await product.import(name, [inShared(...FOLDER, 'tempdisagg', `${name}.csv`)]);
  const [variants, vignette, estimates] = await Promise.all(
    ['annual_to_quarterly', 'vignette', 'coefficients'].map(read),
  );
  const base = { indicator: 'quarterly/exports', annual: 'annual/sales' };

  for (const [name, options] of REGRESSIONS) {
    const { observations, coefficients, rho, logLikelihood } = await product.run(benchmarkMethod, {
      ...base,
      ...options,
    });
    const tolerance = rho === null || 'rho' in options ? EXACT : ESTIMATED;
    const expected = numbersOf(name in variants[0] ? variants : vignette, name);
    yield worstOf(
      `tempdisagg ${name}, quarters`,
      expected,
      observations.map(({ value }) => value),
      tolerance,
    );
    const rows = estimates.filter(({ model }) => model === name);
    yield worstOf(
      `tempdisagg ${name}, coefficients, errors, rho and likelihood`,
      [...numbersOf(rows, 'estimate'), ...numbersOf(rows, 'se'), Number(rows[0].rho), Number(rows[0].logl)],
      [
        ...coefficients.map(({ estimate }) => estimate),
        ...coefficients.map(({ standardError }) => standardError),
        rho ?? 0,
        logLikelihood ?? NaN,
      ],
      tolerance,
    );
  }

  const alone = { indicator: undefined, frequency: 'QUARTERLY' };
  const others = new Map<string, object>([
    ['uni', { ...alone, method: 'PRO_RATA' }],
    ['dencho_p_1', alone],
    ['dencho_p_2', { ...alone, differences: 2 }],
  ]);
  for (const name of Object.keys(variants[0])) {
    const [, start, form, order] = /^(den|dencho)_ind_([pa])_(\d)$/.exec(name) ?? [];
    if (start)
      others.set(name, { anchored: start === 'den', additive: form === 'a', differences: Number(order) });
  }
  for (const [name, options] of others) {
    const { observations } = await product.run(benchmarkMethod, { ...base, ...options });
    const ours = observations.map(({ value }) => value);
    const check = worstOf(`tempdisagg ${name}`, numbersOf(variants, name), ours, EXACT);
    const precise = PRECISE.get(name);
    yield precise
      ? { label: check.label, expected: check.expected, ours: check.ours, verdict: 'shown' }
      : check;
    if (precise)
      yield worstOf(
        `${name} in 60 digits`,
        precise,
        QUARTERS.map((at) => ours[at]),
        EXACT,
      );
  }
}
