import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { runMethod } from '@trama/plugin-sdk/testing';
import { groupsOf } from '../common';
import { COLUMNS, expectFailure, messageOf, rowsOf, tableOf, testAgainst } from '../common/__tests__/harness';
import { REGIONAL_METHODS } from '.';
import { theilBetween, theilOf } from './convergence/inequality';
import { adjustedPValues } from './spatial/moran';

testAgainst('R', new URL('__tests__/r.json', import.meta.url), REGIONAL_METHODS);

const { places, jobs } = COLUMNS;
const run = (name, input, table, links = table) =>
  runMethod(
    REGIONAL_METHODS.find((method) => method.name === name),
    { dataset: 't', ...input },
    { t: tableOf(table), links: tableOf(links) },
  );
const total = (rows, field) => rows.reduce((sum, row) => sum + row[field], 0);

describe('descriptives', () => {
  test('each variable keeps its own rows, and fences mark outliers', async () => {
    // The quartiles of a are 2 and 6, so the fences are at 12 and 18.
    const { rows, outliers } = await run(
      'descriptives',
      { variables: ['a', 'b'] },
      { a: [1, 2, 2, 3, 4, 5, 6, 13, 19], b: [7, ...Array(8).fill(null)] },
    );
    expect(rows).toMatchObject([
      { observations: 9, mode: 2 },
      { observations: 1, mode: null, standardDeviation: null, skewness: null },
    ]);
    expect(outliers).toMatchObject([
      { value: 13, extreme: false },
      { value: 19, extreme: true, place: 'row 9' },
    ]);
  });

  test('correlations drop rows pair by pair', async () => {
    const { rows } = await run(
      'correlations',
      { variables: ['x', 'y', 'before'] },
      { ...places, before: places.before.with(0, null) },
    );
    expect(rows.map(({ observations }) => observations)).toEqual([40, 39, 39]);
  });

  test("sizes that follow Zipf's law have exponent 1 and no gaps", async () => {
    const { strata, rows } = await run('rankSize', { variable: 'size' }, { size: [20, 60, 15, 30] });
    expect(strata).toMatchObject([
      { exponent: expect.closeTo(1, 12), zipfPValue: expect.closeTo(1, 12), primacy: 0.48 },
    ]);
    expect(rows.map(({ gap }) => gap)).toEqual([0, 0, 0, 0]);
  });
});

describe('structure', () => {
  const JOBS = { regionColumn: 'region', sectorColumn: 'sector', periodColumn: 'year', variable: 'jobs' };

  test('shifts add up when cells and whole sectors come and go', async () => {
    const sparse = rowsOf(jobs).filter(
      ({ sector, year }, at) => at % 5 !== 0 && !(sector === 'S3' && year === 2019),
    );
    const result = await run('shiftShare', JOBS, sparse);
    for (const row of result.regions)
      expect(row.referenceEffect + row.industryMix + row.competitive).toBeCloseTo(row.final - row.initial, 8);
    expect(
      total(
        result.rows.filter(({ sectorCode }) => sectorCode === 'S1'),
        'competitive',
      ),
    ).toBeCloseTo(0, 8);
    expect(result.notes.map(({ code }) => code)).toEqual(['ABSENT_CELLS', 'ZERO_BASE']);
  });

  test('growth does not jump a missing period', async () => {
    const { rows } = await run('agglomeration', JOBS, {
      ...jobs,
      year: jobs.year.map((year) => (year === 2021 ? 2023 : year)),
    });
    expect(new Set(rows.filter(({ logGrowth }) => logGrowth !== null).map(({ period }) => period))).toEqual(
      new Set(['2019']),
    );
  });

  test.each([
    ['DUPLICATE_CODE', 'Rows 1 and 13', 'locationQuotients', { periodColumn: null }, {}],
    ['BAD_INPUT', '"jobs" is -3 in row 2', 'locationQuotients', {}, { jobs: jobs.jobs.with(1, -3) }],
    ['BAD_INPUT', 'for the same region', 'agglomeration', { area: 'firms' }, {}],
    [
      'MISSING_DATA',
      '"firms" has no value in row 36',
      'agglomeration',
      { establishments: 'firms' },
      { firms: jobs.firms.with(35, null) },
    ],
    ['TOO_FEW_OBSERVATIONS', 'has only 2021', 'shiftShare', { from: '2021' }, {}],
  ])('%s: %s', (code, text, name, input, columns) =>
    expectFailure(run(name, { ...JOBS, ...input }, { ...jobs, ...columns }), code, text),
  );
});

describe('convergence', () => {
  const WIDE = { regionColumn: 'code', variables: ['before', 'after'] };
  const LONG = { regionColumn: 'code', variables: ['income'], periodColumn: 'year' };
  const long = rowsOf(places).flatMap(({ code, before, after, score }) => [
    { code, year: 2010, income: after, score: 0 },
    { code, year: 2000, income: before, score },
  ]);

  test('a long table gives what the wide one does, without the regions that lack a period', async () => {
    const [wide, holed] = [rowsOf(places).slice(1), long.slice(1)];
    const beta = await run('betaConvergence', { ...LONG, predictors: ['score'] }, holed);
    expect(beta.rows).toEqual(
      (await run('betaConvergence', { ...WIDE, years: 10, predictors: ['score'] }, wide)).rows,
    );
    const sigma = await run('sigmaConvergence', LONG, holed);
    expect(sigma.change).toBe((await run('sigmaConvergence', WIDE, wide)).change);
    expect(messageOf(sigma, 'DROPPED_REGIONS')).toContain('R01');
  });

  test("Theil's indices are free of scale, and the part between groups is at most the whole", () => {
    const size = fc.integer({ min: 1, max: 1e6 });
    const property = fc.property(fc.array(fc.tuple(size, size, fc.nat(3)), { minLength: 1 }), (regions) => {
      const [income, people, zone] = [0, 1, 2].map((at) =>
        Float64Array.from(regions, (region) => region[at]),
      );
      const [whole, between] = [
        theilOf(income, people),
        theilBetween(income, people, groupsOf({ values: zone })),
      ];
      for (const index of ['theilL', 'theilT']) {
        expect(between[index]).toBeGreaterThan(-1e-15);
        expect(between[index]).toBeLessThan(whole[index] + 1e-12);
        expect(
          theilOf(
            income.map((value) => 7 * value),
            people,
          )[index],
        ).toBeCloseTo(whole[index], 11);
      }
    });
    fc.assert(property, { seed: 7, numRuns: 60 });
  });

  test.each([
    ['NOT_POSITIVE', '"before" is 0 in row 3 (R03)', { years: 8 }, { before: places.before.with(2, 0) }],
    ['COLLINEAR', '"log(before)" is constant', { years: 8 }, { before: places.before.map(() => 5) }],
    ['DUPLICATE_CODE', 'rows 1 and 2', { years: 8 }, { code: places.code.with(1, 'R01') }],
    ['BAD_INPUT', 'Give "years"', {}, {}],
  ])('%s: %s', (code, text, input, columns) =>
    expectFailure(run('betaConvergence', { ...WIDE, ...input }, { ...places, ...columns }), code, text),
  );
});

describe('space', () => {
  const NEAR = {
    regionColumn: 'code',
    variable: 'before',
    neighbours: { xColumn: 'x', yColumn: 'y' },
    draws: 99,
  };
  const line = {
    code: ['a', 'b', 'c', 'd', 'e', 'f'],
    x: [0, 1, 2, 3, 4, 5],
    y: [0, 0, 0, 0, 0, 0],
    before: [1, 4, 2, 7, 11, 8],
  };
  const permutationsOf = (items) =>
    items.length === 0
      ? [[]]
      : items.flatMap((item, at) => permutationsOf(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));

  test('permutation p-values approach those of every permutation', async () => {
    const z = line.before.map((value) => value - 5.5);
    const lagOf = (values, at) =>
      at === 0 ? values[1] : at === 5 ? values[4] : (values[at - 1] + values[at + 1]) / 2;
    const exact = (orders, statistic) => {
      const gaps = orders.map((order) => statistic(order) - statistic(z));
      return Math.min(
        1,
        (2 * Math.min(gaps.filter((gap) => gap >= 0).length, gaps.filter((gap) => gap <= 0).length)) /
          gaps.length,
      );
    };
    const orders = permutationsOf(z);
    const input = { ...NEAR, neighbours: { xColumn: 'x', yColumn: 'y', nearest: 1 }, draws: 40_000 };
    // The standard error of twice a share of 40,000 draws is at most 0.005.
    const expectNear = (ours, theirs) => expect(Math.abs(ours - theirs)).toBeLessThan(0.015);
    const moran = await run('moran', input, line);
    expectNear(
      moran.tests[0].pValue,
      exact(orders, (order) => order.reduce((sum, value, at) => sum + value * lagOf(order, at), 0)),
    );
    expect(messageOf(moran, 'TIED_NEIGHBOURS')).toContain('4 regions');
    const { rows } = await run('lisa', input, line);
    rows.forEach(({ pValue }, at) =>
      expectNear(
        pValue,
        exact(
          orders.filter((order) => order[at] === z[at]),
          (order) => lagOf(order, at),
        ),
      ),
    );
    expect(rows.map(({ quadrant }) => quadrant)).toEqual([
      'LOW_LOW',
      'LOW_LOW',
      'LOW_LOW',
      'HIGH_HIGH',
      'HIGH_HIGH',
      'HIGH_HIGH',
    ]);
  });

  test('adjusted p-values are the running minimum of p n / rank', () => {
    expect(adjustedPValues([0.04, 0.01, 0.03, 0.5])).toEqual([0.16 / 3, 0.04, 0.16 / 3, 0.5]);
  });

  test('saved weights serve as links, joined by code', async () => {
    const { rows } = await run(
      'spatialWeights',
      { regionColumn: 'code', neighbours: { xColumn: 'x', yColumn: 'y', exponent: 1 } },
      places,
    );
    const linked = await run(
      'moran',
      { ...NEAR, neighbours: { links: 'links' } },
      rowsOf(places).reverse(),
      rows,
    );
    expect(linked.moransI).toBeCloseTo(
      (await run('moran', { ...NEAR, neighbours: { xColumn: 'x', yColumn: 'y', exponent: 1 } }, places))
        .moransI,
      12,
    );
  });

  test('a region with no neighbour is left out and named', async () => {
    const input = { ...NEAR, neighbours: { xColumn: 'x', yColumn: 'y', distance: 1 } };
    const result = await run('moran', input, { ...line, x: line.x.with(5, 9) });
    expect(messageOf(result, 'ISLANDS')).toContain(': f.');
    expect(result.moransI).toBe((await run('moran', input, rowsOf(line).slice(0, 5))).moransI);
  });

  test.each([
    ['CONSTANT', '"y" is 0', { variable: 'y' }, {}],
    [
      'BAD_INPUT',
      'nearest is 6, and must be from 1 to 5',
      { neighbours: { xColumn: 'x', yColumn: 'y', nearest: 6 } },
      {},
    ],
    [
      'BAD_INPUT',
      'beyond 90 degrees',
      { neighbours: { latitudeColumn: 'x', longitudeColumn: 'y' } },
      { x: line.x.with(2, 7e6) },
    ],
    [
      'BAD_INPUT',
      'row 1 (a) is at distance 0 from row 2 (b)',
      { neighbours: { xColumn: 'x', yColumn: 'y', exponent: 1 } },
      { x: line.x.with(1, 0) },
    ],
    [
      'BAD_INPUT',
      'makes "a" its own neighbour',
      { neighbours: { links: 'links' } },
      { regionCode: line.code, neighbourCode: line.code },
    ],
  ])('%s: %s', (code, text, input, columns) =>
    expectFailure(run('moran', { ...NEAR, ...input }, { ...line, ...columns }), code, text),
  );
});
