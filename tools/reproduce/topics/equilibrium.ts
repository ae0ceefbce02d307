import { counterfactualMethod, reformMethod } from '@trama/equilibrium';
import { tableOfRows } from '@trama/model';
import { maxAbs } from '@trama/numerics';
import { TABLE } from '@trama/plugin-sdk';
import { inShared } from '../../paths';
import { sharedRecords } from '../published';
import type { Topic } from '../topic';

const THESIS = ['published', 'tax-reform-thesis'];
/** The thesis's last year, 2033, is the fourteenth of its reform. Our table is of 2019, the year in which that starts. */
const YEARS = 14;

/** Caliendo and Parro's sector for each activity, by the start of its code. Model-labelled. The rest are services. */
const ELASTICITY_SOURCES: [RegExp, string][] = [
  [/^0[12]/, 'Agriculture'],
  [/^0[5-7]/, 'Mining'],
  [/^1[0-2]/, 'Food'],
  [/^1[3-5]/, 'Textile'],
  [/^16/, 'Wood'],
  [/^1[78]/, 'Paper'],
  [/^19/, 'Petroleum'],
  [/^2[01]/, 'Chemicals'],
  [/^22/, 'Plastic'],
  [/^23/, 'Minerals'],
  [/^24/, 'Basic metals'],
  [/^25/, 'Metal products'],
  [/^26/, 'Communication'],
  [/^27/, 'Electrical'],
  [/^28/, 'Machinery n.e.c'],
  [/^29/, 'Auto'],
  [/^30/, 'Other Transport'],
  [/^31/, 'Other'],
];
const MACROREGIONS = {
  N: 'RO AC AM RR PA AP TO',
  NE: 'MA PI CE RN PB PE AL SE BA',
  SE: 'MG ES RJ SP',
  S: 'PR SC RS',
  CO: 'MS MT GO DF',
};

export const equilibriumTopic: Topic = {
  source:
    'the tax reform thesis, Quadros 8 to 11, whose data and closure differ from ours, so its results are only shown',
  async *checks(product) {
    await product.load('br', 'brazil', { year: '2019' }, { from: inShared('data') });
    const rates = await sharedRecords(...THESIS, 'consumption-tax-rates.csv');
    await product.save(
      'rates',
      TABLE,
      tableOfRows(rates.map((row) => ({ sector: row.sector_code, rate: Number(row.mean_rate_pct) / 100 }))),
    );
    const borrowed = await sharedRecords('data', 'caliendo-parro', 'sectors.csv');
    const tradeElasticities = rates.map(({ sector_code: sector }) => {
      const source = ELASTICITY_SOURCES.find(([start]) => start.test(sector))?.[1] ?? 'Other services';
      return { sector, value: Number(borrowed.find((row) => row.sector === source)?.theta) };
    });
    const [national, regional] = [
      await sharedRecords(...THESIS, 'results-national.csv'),
      await sharedRecords(...THESIS, 'results-macroregion.csv'),
    ];
    const macroregions = Object.entries(MACROREGIONS).map(([code, states]) => ({
      code,
      regions: states.split(' '),
    }));

    const calibration = { dataset: 'br', taxRates: 'rates', tradeElasticities };
    const { rate } = await product.run(counterfactualMethod, { ...calibration, revenueNeutral: true });
    yield {
      label: 'The revenue-neutral rate, %',
      expected: 26.9,
      ours: 100 * (rate ?? NaN),
      verdict: 'shown',
    };
    const firstGain = Number(national.find((row) => row.scenario === '1' && row.year === '2033')?.gdp_pct);
    for (const closure of ['REBATE', 'ICEBERG']) {
      const { totals } = await product.run(counterfactualMethod, {
        ...calibration,
        rate: 0.25,
        creditShare: 0,
        taxClosure: closure,
      });
      const label = `Scenario 1 at once, with no credits and no moves, under ${closure}: GDP, %`;
      yield { label, expected: firstGain, ours: totals[0].gdpPercent ?? NaN, verdict: 'shown' };
    }

    for (const scenario of ['1', '2', '3']) {
      const input = {
        ...calibration,
        macroregions,
        scenario: `THESIS_${scenario}`,
        years: YEARS,
        tolerance: 1e-5,
      };
      const { totals, macroregions: groups } = await product.run(reformMethod, input);
      const isLast = (row: Record<string, string>): boolean =>
        row.scenario === scenario && row.year === '2033';
      const [printed, last, label] = [national.find(isLast), totals[YEARS], `Scenario ${scenario}`];
      yield {
        label: `${label}: people are conserved, %`,
        expected: 0,
        ours: maxAbs(totals.map((row) => row.populationPercent ?? NaN)),
        tolerance: 1e-8,
      };
      yield {
        label: `${label}: GDP in 2033, %`,
        expected: Number(printed?.gdp_pct),
        ours: last.gdpPercent ?? NaN,
        verdict: 'shown',
      };
      yield {
        label: `${label}: employment in 2033, %`,
        expected: Number(printed?.employment_pct),
        ours: last.employmentPercent ?? NaN,
        verdict: 'shown',
      };
      for (const { regionCode: macroregion, gdpPercent } of groups.slice(-macroregions.length)) {
        const ours = gdpPercent ?? NaN;
        const expected = Number(
          regional.find((row) => isLast(row) && row.macroregion === macroregion)?.gdp_pct,
        );
        yield { label: `${label}: GDP of ${macroregion} in 2033, %`, expected, ours, verdict: 'shown' };
      }
    }
  },
};
