import { describe, expect, test } from '@jest/globals';
import { fileOf } from '@trama/files';
import { IO_TABLE } from '@trama/io-core';
import { tableOfRows } from '@trama/model';
import { sum } from '@trama/numerics';
import { TABLE, type MethodContext } from '@trama/plugin-sdk';
import { readFiles, runMethod } from '@trama/plugin-sdk/testing';
import { inventedEconomy } from '@trama/sample';
import { calibrateMethod } from '../economy/calibrate.method';
import { calibrate } from '../economy/calibrate';
import { routeOf, type Economy } from '../economy/economy';
import { ECONOMY } from '../economy/kind';
import { parametersReader } from '../readers/parameters.reader';
import { worldReader } from '../readers/world.reader';
import { counterfactualMethod } from '../static/counterfactual.method';
import { TaxReformInput } from './reform.input';
import { reformMethod } from './reform.method';

const table = inventedEconomy();
const sample = { kind: IO_TABLE, data: table };
const tableOf = (rows: Parameters<typeof tableOfRows>[0]) => ({ kind: TABLE, data: tableOfRows(rows) });
const short = { dataset: 'sample', transitionYears: 2, years: 4, horizon: 6 };
const reform = (input: object, datasets = {}) =>
  runMethod(reformMethod, { ...short, ...input }, { sample, ...datasets });
const { economy } = calibrate(table, {});

describe('calibration', () => {
  test.each([0, 0.6])(
    'a balanced table is an equilibrium, with an origin share of %d',
    async (originShare) => {
      const { regions } = await runMethod(calibrateMethod, { dataset: 'sample', originShare }, { sample });
      expect(regions.map((row) => row.regionCode)).toEqual([
        'COAST',
        'VALLEY',
        'HIGHLAND',
        'FRONTIER',
        'ROW',
      ]);
      for (const row of regions) expect(row.baselineValueAdded / row.valueAdded).toBeCloseTo(1, 5);
    },
  );

  test('the more specific tax rate holds, and credits leave the taxes on inputs that the table has', () => {
    const rows = table.sectors.map(({ code }) => ({
      origin: null,
      destination: null,
      sector: code,
      rate: 0.2,
    }));
    const taxRates = tableOfRows([
      { origin: 'COAST', destination: 'VALLEY', sector: 'MIN', rate: 0.12 },
      ...rows,
    ]);
    const { purchaseTaxes, inputWedges } = calibrate(table, { taxRates }).economy;
    expect(
      [
        [0, 1],
        [1, 0],
        [4, 0],
        [0, 4],
      ].map(([from, to]) => purchaseTaxes[routeOf(economy, from, to, 1)]),
    ).toEqual([0.12, 0.2, 0.2, 0]);
    // The sample's inputs bear 8%.
    expect(1.2 * (1 + inputWedges[0])).toBeCloseTo(1.08, 4);
  });
});

describe('the reform', () => {
  test('a preset sets the rate and the steps, and the stand-in is named and stands still', async () => {
    const result = await reform({
      scenario: 'THESIS_2',
      transitionYears: undefined,
      horizon: 8,
      macroregions: [{ code: 'INLAND', regions: ['VALLEY', 'HIGHLAND'] }],
      delayYears: 1,
    });
    expect(result.rate).toBe(0.269);
    expect(result.totals.map((row) => row.transitionShare)).toEqual([0, 0, 1 / 6, 2 / 6, 3 / 6]);
    expect(result.notes.map(({ code }) => code)).toEqual(
      expect.arrayContaining(['GRAVITY_STAND_IN', 'SHORT_HORIZON']),
    );
    expect(result.macroregions[4].gdp).toBeCloseTo(
      result.finalRegions[1].gdp + result.finalRegions[2].gdp,
      6,
    );
    expect(result.rows).toHaveLength(5 * 5 * 10);
    for (const row of result.totals) {
      expect(row.baselineGdp / result.totals[0].baselineGdp).toBeCloseTo(1, 7);
      expect(row.populationPercent).toBeCloseTo(0, 9);
    }
    expect(sum(result.finalRegions.map((row) => row.gdp))).toBeCloseTo(result.totals[4].gdp, 6);
  });

  test('a dynamic revenue-neutral rate meets its target', async () => {
    const { totals } = await reform({ revenueHorizon: 'AFTER_TRANSITION' });
    expect(totals[3].revenueShare).toBeCloseTo(totals[3].baselineRevenueShare, 7);
    const discounted = await reform({
      revenueHorizon: 'DISCOUNTED',
      revenueTarget: 'REAL',
      years: 6,
      discountFactor: 0.5,
    });
    const gains = discounted.revenues
      .filter((row) => row.regionCode !== 'ROW')
      .map(({ year, revenue, baselineRevenue }) => (revenue - baselineRevenue) * 0.5 ** Math.min(year, 5));
    expect(sum(gains) / totals[0].gdp).toBeCloseTo(0, 7);
  });

  test('the baseline is reused for another rate, and not for other assumptions', async () => {
    const kept = new Map<string, object>();
    const memo = (key: string, _bytes: number, make: () => object) =>
      kept.get(key) ?? kept.set(key, make()).get(key);
    const context = {
      dataset: async () => ({ data: table, memo }),
      vintages: () => [{ kind: IO_TABLE.name }],
      progress: () => undefined,
    };
    const run = (input: object) =>
      reformMethod.run(
        Object.assign(new TaxReformInput(), short, input),
        context as unknown as MethodContext,
      );
    await run({ rate: 0.1 });
    expect((await run({ rate: 0.2 })).welfarePercent).toBe((await reform({ rate: 0.2 })).welfarePercent);
    expect(kept.size).toBe(1);
    await run({ rate: 0.2, tradeElasticity: 4 });
    await run({ rate: 0.2, mobilityRate: 0.2 });
    expect(kept.size).toBe(3);
  });

  const stayers = table.regions.flatMap(({ code: region }) =>
    table.sectors.map(({ code }) => ({
      originRegion: region,
      originSector: code,
      destinationRegion: region,
      destinationSector: code,
      workers: 5,
    })),
  );

  test('if nobody ever moves, the path ends at the static reform', async () => {
    const path = await reform({ rate: 0.2, migration: 'moves' }, { moves: tableOf(stayers) });
    const once = await runMethod(counterfactualMethod, { dataset: 'sample', rate: 0.2 }, { sample });
    path.finalRegions.forEach((row, at) =>
      expect(row.gdpPercent).toBeCloseTo(Number(once.regions[at].gdpPercent), 4),
    );
  });

  test('of several years of moves, the one that leads to the base year is used', async () => {
    const moves = tableOf(
      [2017, 2018, 2019].flatMap((year) => stayers.map((row) => ({ ...row, year, workers: year }))),
    );
    const dated = { kind: IO_TABLE, data: { ...table, year: 2019 } };
    const { welfare, totals } = await reform({ rate: 0.2, migration: 'moves' }, { moves, sample: dated });
    expect([welfare[0].people, totals[1].year]).toEqual([2018, 2020]);
  });

  test.each([
    [{ tradeElasticities: [{ sector: 'MAN', value: 0 }] }, /tradeElasticities is 0 for sector "MAN"/],
    [{ migrationElasticity: -1 }, /migrationElasticity is -1/],
    [{ rateFactors: [{ factor: 0.01 }] }, /No rate from 0 to 1 is revenue-neutral/],
    [{ taxClosure: 'ICEBERG' }, /needs the REBATE closure/],
    [{ rate: 25 }, /rate is 25/],
    [{ rate: 0.2, maxIterations: 2 }, /did not converge: the residual is \d\.\de-\d+ after 2/],
    [{ migration: 'moves' }, /COAST\/AGR has value added but no workers/],
  ])('%j is refused', async (input, message) => {
    await expect(reform(input, { moves: tableOf(stayers.slice(1)) })).rejects.toThrow(message);
  });
});

describe('the economy dataset', () => {
  test.each<[keyof Economy, number, RegExp]>([
    ['tradeShares', 0.9, /trade shares of sector "AGR", region "COAST" sum to/],
    ['finalShares', 0.9, /final shares of region "COAST" sum to/],
    ['inputShares', 0.9, /inputs and value added of region "COAST", sector "AGR"/],
    ['valueAdded', 0, /workers but no value added in region "COAST", sector "AGR"/],
  ])('a wrong cell of %s is named', (name, value, message) => {
    const values = Float64Array.from(economy[name] as Float64Array, (own, at) => (at === 0 ? value : own));
    expect(() => ECONOMY.check({ ...economy, [name]: values })).toThrow(message);
  });

  test('its export imports back', async () => {
    const text = [...ECONOMY.exports[0].rows(economy)]
      .map((row) => row.map((cell) => `"${cell ?? ''}"`).join(','))
      .join('\n');
    const { data } = await readFiles([worldReader, parametersReader], [fileOf('economy.csv', text)]);
    expect(data).toEqual({ ...economy, inputWedges: economy.inputWedges.map(Math.abs) });
  });

  const files = {
    'trade.csv':
      'sector,exporter,importer,value,tariff,tariff_free\nx,N,N,80,0,0\nx,S,N,20,0.25,0\nx,N,S,20,0,0\nx,S,S,30,0,0\n',
    'use.csv': 'region,input,sector,value\nN,x,x,40\nS,x,x,10\n',
    'final-use.csv': 'region,sector,value\nN,x,65\nS,x,40\n',
    'value-added.csv': 'region,sector,value\nN,x,60\nS,x,40\n',
    'sectors.csv': 'sector,theta\nx,4\n',
  };
  const read = (changes = {}) =>
    readFiles(
      [worldReader, parametersReader],
      Object.entries({ ...files, ...changes }).map(([name, text]) => fileOf(name, text)),
    );

  test('tables of trade and use give the gains from trade of Arkolakis, Costinot and Rodríguez-Clare', async () => {
    const world = await read();
    expect([...world.data.tradeShares]).toEqual([80 / 105, 25 / 105, 0.4, 0.6]);
    const { regions, trade } = await runMethod(
      counterfactualMethod,
      { dataset: 'world', tariffSchedule: 'free' },
      { world },
    );
    // The real wage changes by the home share to the power −1 / (θ g).
    const homeShare = trade[3].value / (trade[1].value + trade[3].value);
    expect(regions[1].realWagePercent).toBeCloseTo(100 * ((homeShare / 0.6) ** (-1 / (4 * 0.8)) - 1), 7);
  });

  test.each([
    [
      { 'use.csv': 'region,input,sector,value\nN,x,x,40\nN,x,x,10\n' },
      /use.csv, line 3: N, x, x appears twice/,
    ],
    [{ 'use.csv': 'region,input,sector,value\nQ,x,x,40\n' }, /use.csv.*Unknown region "Q"/],
    [{ 'sectors.csv': 'sector,theta\nx,-4\n' }, /tradeElasticities is -4 for sector "x"/],
    [{ 'trade.csv': files['trade.csv'].replace('tariff,', 'tariff_now,') }, /Choose with --tariff/],
    [{ 'use.csv': 'region,input,sector,value\n' }, /use.csv: The table has a header and no rows/],
    [{ 'final-use.csv': 'a,b\n1,2\n' }, /table of final use is missing/],
  ])('%j is refused', async (changes, message) => {
    await expect(read(changes)).rejects.toThrow(message);
  });
});
