import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { tableOfRows } from '@trama/model';
import { sum } from '@trama/numerics';
import { TABLE } from '@trama/plugin-sdk';
import { runMethod } from '@trama/plugin-sdk/testing';
import { asDatasets, economies, randomEconomy, SEEDED, tableOf } from '../__tests__/economies';
import { attachAccountsMethod } from '../accounts/accounts.method';
import { blockSumsByProducts, groupingOf, rowGroupingOf } from '../concordance';
import { flowsOperator } from '../table/flows';
import { aggregateMethod } from './aggregate.method';

const three = tableOf(
  [
    [1, 2, 3],
    [4, 5, 6],
    [7, 8, 9],
  ],
  [30, 60, 100],
);
const stored = (rows) => ({ kind: TABLE, data: tableOfRows(rows) });
const group = (code, ...members) => ({ code, members });

describe('aggregate', () => {
  const run = (sectorGroups, rows = []) =>
    runMethod(aggregateMethod, { dataset: 't', sectorGroups }, { ...asDatasets(three), map: stored(rows) });

  test('adds up flows, in the order of the groups', async () => {
    const { yielded, rows } = await run({ groups: [group('B', 'S2'), group('__proto__', 'S1', 's3')] });
    expect([...yielded.flows.matrix.values]).toEqual([5, 10, 10, 20]);
    expect(rows.map((row) => [row.sectorCode, row.memberCount, row.output])).toEqual([
      ['B', 1, 60],
      ['__proto__', 2, 130],
    ]);
  });

  test('reads a stored concordance, which may list more than the table has', async () => {
    const rows = ['S1', 'S2', 'S3', 'S9'].map((code, at) => ({
      code,
      to: at ? (at > 2 ? 3 : 2) : 1,
      label: at ? 'Rest' : 'Farm',
    }));
    const { yielded, notes } = await run({ dataset: 'map', nameColumn: 'label' }, rows);
    expect(yielded.sectors).toEqual([
      { code: '1', name: 'Farm' },
      { code: '2', name: 'Rest' },
    ]);
    expect(notes[0].message).toContain('S9');
    await expect(run({ dataset: 'map' }, rows)).rejects.toThrow('Name one in groupColumn');
    await expect(run({ dataset: 'map', groupColumn: 'to', restCode: 'X' }, rows)).rejects.toThrow(
      'Unknown sector "S9"',
    );
  });

  test('keeps the unlisted in place', async () => {
    const { yielded } = await run({ groups: [group('X', 'S3', 'S2')], keepUnlisted: true });
    expect(yielded.sectors.map(({ code }) => code)).toEqual(['S1', 'X']);
  });

  test.each([
    [{ groups: [group('A', 'S1', 'S2')] }, 'no group for 1 sector: "S3"'],
    [{ groups: [group('A', 'S1', 'S2'), group('B', 'S2', 'S3')] }, '"S2" is in two groups, "A" and "B"'],
    [{ groups: [group('S1', 'S2', 'S3')], keepUnlisted: true }, 'group "S1" appears twice'],
    [{ groups: [group('A', 'S1', 'S2', 'S4')] }, 'Unknown sector "S4"'],
    [{}, 'either groups or dataset'],
  ])('refuses %j', (concordance, message) => expect(run(concordance)).rejects.toThrow(message));

  test('keeps every total, and products with the flows give the same cells', () =>
    fc.assert(
      fc.asyncProperty(economies, async (table) => {
        const sectorGroups = { groups: [group('A', 'S1')], restCode: 'B' };
        const regionGroups = { groups: [group('ALL', 'R1')], restCode: 'ALL' };
        const { yielded } = await runMethod(
          aggregateMethod,
          { dataset: 't', sectorGroups, regionGroups },
          asDatasets(table),
        );
        expect(yielded.finalDemand.map(({ regionCode }) => regionCode)).toEqual(['ALL', undefined]);
        table.accounts.forEach(({ values }, at) =>
          expect(sum(yielded.accounts[at].values)).toBeCloseTo(sum(values), 9),
        );
        const grouping = rowGroupingOf(
          groupingOf(regionGroups.groups, table.regions, 'region', regionGroups).grouping,
          groupingOf(sectorGroups.groups, table.sectors, 'sector', sectorGroups).grouping,
        );
        blockSumsByProducts(grouping, flowsOperator(table).apply).values.forEach((cell, at) =>
          expect(yielded.flows.matrix.values[at]).toBeCloseTo(cell, 9),
        );
      }),
      SEEDED,
    ));
});

describe('attachAccounts', () => {
  const attach = (rows, input = {}, table = three) =>
    runMethod(
      attachAccountsMethod,
      { dataset: 't', accountData: 'f', ...input },
      { ...asDatasets(table), f: stored(rows) },
    );
  const valuesOf = ({ yielded }, code) => [
    ...yielded.accounts.find((account) => account.code === code).values,
  ];
  const wide = [3, 1, 2].map((at) => ({ activity: `S${at}`, year: 2020, 'coal (toe)': at, jobs: 10 * at }));

  test('joins a wide table by code, and derives accounts', async () => {
    const derived = [{ code: 'co2', unit: 't', terms: [{ variable: 'coal', factor: 4 }] }];
    const result = await attach(wide, { derived });
    expect(result.accounts.map(({ variable, unit }) => `${variable} ${unit}`)).toEqual([
      'coal toe',
      'jobs jobs',
      'co2 t',
    ]);
    expect(valuesOf(result, 'co2')).toEqual([4, 8, 12]);
  });

  test('joins a long table by region and sector', async () => {
    const rows = ['R2', 'R1'].flatMap((uf, r) =>
      ['S1', 'S2'].map((sector, s) => ({ uf, sector, account: 'water', unit: 'm3', value: 10 * r + s })),
    );
    expect(valuesOf(await attach(rows, {}, randomEconomy(1, 2, 2)), 'water')).toEqual([10, 11, 0, 1]);
  });

  test('spreads the figure of a group by purchases of a fuel', async () => {
    const sectorGroups = { groups: [group('industry', 'S2', 'S3')], keepUnlisted: true };
    const rows = [
      { sector: 'industry', oil: 50 },
      { sector: 'S1', oil: 7 },
    ];
    // S1 sells 2 to S2 and 3 to S3.
    expect(valuesOf(await attach(rows, { sectorGroups, spreadByPurchasesFrom: ['S1'] }), 'oil')).toEqual([
      7, 20, 30,
    ]);
    await expect(attach(rows, { sectorGroups })).rejects.toThrow('Say how to share it out');
  });

  test('spreads national figures over regions only when told how', async () => {
    const table = randomEconomy(2, 2, 1);
    await expect(attach([{ sector: 'S1', oil: 9 }], {}, table)).rejects.toThrow(
      'no column holds region codes',
    );
    const [first] = valuesOf(await attach([{ sector: 'S1', oil: 9 }], { spreadBy: 'output' }, table), 'oil');
    expect(first).toBeCloseTo((9 * table.output[0]) / sum(table.output), 12);
  });

  test('names what is missing, repeated, unknown or already there', async () => {
    await expect(attach(wide.slice(1))).rejects.toThrow('"coal" has no figure for S3');
    expect(valuesOf(await attach(wide.slice(1), { missingAsZero: true }), 'coal')).toEqual([1, 2, 0]);
    await expect(attach([...wide, wide[0]])).rejects.toThrow(
      'Rows 1 and 4 of the figures both give "coal" for S3',
    );
    await expect(attach([...wide, { activity: 'S7' }])).rejects.toThrow('Unknown sector "S7"');
    const employed = randomEconomy(1, 1, 3);
    await expect(attach(wide, {}, employed)).rejects.toThrow('already has "jobs"');
    expect(valuesOf(await attach(wide, { replace: true }, employed), 'jobs')).toEqual([10, 20, 30]);
  });
});
