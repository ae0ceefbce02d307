import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Matrix, inverse } from 'ml-matrix';
import { denseTableOf, IO_TABLE } from '@trama/io-core';
import { matrixOf } from '@trama/numerics';
import { runMethod } from '@trama/plugin-sdk/testing';
import { iioas } from '../iioas';
import { expectClose, randomCase, range, total } from '../iioas/__tests__/economies';
import { compareMethod } from './compare.method';
import { demandOriginMethod } from './demand-origin.method';
import { tradeFlowsMethod } from './flows.method';
import { RegionTradeResolver } from './region.resolver';
import { selfSufficiencyMethod } from './self-sufficiency.method';
import { spilloversMethod } from './spillovers.method';

const [REGIONS, SECTORS] = [range(3), range(3)];
const run = (method, data, input = {}) =>
  runMethod(method, { dataset: 't', ...input }, { t: { kind: IO_TABLE, data } });
const mean = (values) => total(values) / values.length;

function factoredTable(seed) {
  const { nation, data, goods } = randomCase(seed, 3, 3);
  return iioas(nation, data, { goods, form: 'FACTORED', capExports: true }).table;
}

test('every analysis agrees with an explicit inverse, on dense and factored tables', () =>
  fc.assert(
    fc.asyncProperty(fc.nat(), fc.boolean(), async (seed, isFactored) => {
      const factored = factoredTable(seed);
      const dense = denseTableOf(factored);
      const table = isFactored ? factored : dense;
      const z = (row, column) => dense.flows.matrix.values[row * 9 + column];
      const coefficients = new Matrix(
        range(9).map((row) =>
          range(9).map((column) => dense.output[column] && z(row, column) / dense.output[column]),
        ),
      );
      const leontief = inverse(Matrix.eye(9).sub(coefficients));
      const rowsOf = (region) => SECTORS.map((sector) => 3 * region + sector);
      const over = (region, valueOf) => total(rowsOf(region).map(valueOf));
      const demandOf = (test) =>
        range(9).map((row) => total(dense.finalDemand.filter(test).map(({ values }) => values[row])));
      const outputFor = (demand) => leontief.mmul(Matrix.columnVector(demand)).to1DArray();
      const regional = REGIONS.map((region) => demandOf(({ regionCode }) => regionCode === `R${region + 1}`));
      const exports = demandOf(({ user }) => user === 'exports');

      const flow = (o, d) => over(o, (row) => regional[d][row] + over(d, (column) => z(row, column)));
      const flows = await run(tradeFlowsMethod, table);
      expectClose(
        flows.rows.map(({ value, reverse }) => [value, reverse]),
        REGIONS.flatMap((o) => REGIONS.map((d) => [flow(o, d), flow(d, o)])),
      );
      expectClose(
        flows.regions.map(({ balance }) => balance),
        REGIONS.map((o) => total(REGIONS.map((d) => flow(o, d) - flow(d, o)))),
      );
      const into = await run(tradeFlowsMethod, table, { destinations: ['R2'] });
      expectClose(
        into.rows,
        flows.rows.filter(({ destinationCode }) => destinationCode === 'R2'),
      );

      const chosen = await run(tradeFlowsMethod, table, { sectors: ['S3', 'S2'], bySector: true });
      const inputsOf = (row, d) => over(d, (column) => z(row, column));
      const sold = (o, d, sector) => inputsOf(3 * o + sector, d) + regional[d][3 * o + sector];
      expectClose(
        chosen.rows.map(({ intermediate, value, reverse }) => [intermediate, value, reverse]),
        REGIONS.flatMap((o) =>
          REGIONS.flatMap((d) => [1, 2].map((s) => [inputsOf(3 * o + s, d), sold(o, d, s), sold(d, o, s)])),
        ),
      );
      expectClose(
        chosen.sectors.map(({ local, balance, exports }) => [local, balance, exports]),
        REGIONS.flatMap((o) =>
          [1, 2].map((s) => [
            sold(o, o, s),
            total(REGIONS.map((d) => sold(o, d, s) - sold(d, o, s))),
            exports[3 * o + s],
          ]),
        ),
      );

      const shares = (region) =>
        rowsOf(region).map((column) => {
          const [all, own] = [
            total(leontief.getColumn(column)),
            over(region, (row) => leontief.get(row, column)),
          ];
          return {
            share: own / all,
            net: dense.output[column] && (own - 1) / (all - 1),
            isActive: dense.output[column] > 0,
          };
        });
      const paper = await run(selfSufficiencyMethod, table);
      expectClose(
        paper.regions.map(({ localShare, netLocalShare }) => [localShare, netLocalShare]),
        REGIONS.map((region) =>
          ['share', 'net'].map((field) => mean(shares(region).map((each) => each[field]))),
        ),
      );
      const active = await run(selfSufficiencyMethod, table, { meanOver: 'ACTIVE', regions: ['R2'] });
      const activeShares = shares(1)
        .filter(({ isActive }) => isActive)
        .map(({ share }) => share);
      expectClose(active.regions[0].localShare, activeShares.length > 0 ? mean(activeShares) : null);

      const outputs = [...regional, exports].map(outputFor);
      const origin = await run(demandOriginMethod, table);
      expectClose(
        origin.rows.map(({ value }) => value),
        REGIONS.flatMap((region) => outputs.map((output) => over(region, (row) => output[row]))),
      );
      expectClose(
        origin.regions.map((row) => row.total + row.unassigned),
        REGIONS.map((region) => over(region, (row) => dense.output[row])),
      );
      const even = await run(demandOriginMethod, table, { weighted: false, regions: ['R1'] });
      expectClose(
        even.rows.map(({ share }) => share),
        outputs.map((output) =>
          mean(rowsOf(0).map((row) => output[row] / total(outputs.map((each) => each[row])))),
        ),
      );

      const jobs = dense.accounts.find(({ code }) => code === 'jobs').values;
      const shocks = {
        EXPORTS: exports.map((value, row) => (row < 3 ? value : 0)),
        HOUSEHOLDS: demandOf(({ user, regionCode }) => user === 'households' && regionCode === 'R1'),
      };
      for (const [demand, shock] of Object.entries(shocks)) {
        const output = outputFor(shock);
        const felt = REGIONS.map((region) =>
          over(region, (row) => dense.output[row] && (0.1 * output[row] * jobs[row]) / dense.output[row]),
        );
        const { rows, cells } = await run(spilloversMethod, table, {
          demand,
          percent: 10,
          variables: ['jobs'],
          regions: ['R1'],
        });
        expectClose(
          [rows[0].spilloverShare, ...cells.map(({ value }) => value)],
          [1 - felt[0] / total(felt), ...felt],
        );
      }
    }),
    { seed: 2017, numRuns: 10 },
  ));

test('matrices are compared by code, with the distances worked by hand', async () => {
  const tableOf = (codes, flows) => ({
    kind: IO_TABLE,
    data: {
      regions: codes.map((code) => ({ code, name: code })),
      sectors: [{ code: 'S', name: 'S' }],
      unit: '$',
      flows: { form: 'dense', matrix: matrixOf(flows) },
      output: Float64Array.of(100, 100),
      finalDemand: [
        {
          code: 'x',
          name: 'x',
          user: 'exports',
          values: Float64Array.from(flows, (row) => 100 - total(row)),
        },
      ],
      accounts: [],
    },
  });
  // Within: 0.3 and 0.2 against 0.2 and 0.2. Between: 0.1 and 0.1 against 0.1 and 0.3.
  const datasets = {
    a: tableOf(
      ['A', 'B'],
      [
        [30, 10],
        [10, 20],
      ],
    ),
    b: tableOf(
      ['B', 'A'],
      [
        [20, 30],
        [10, 20],
      ],
    ),
  };
  const { totals, rows } = await runMethod(compareMethod, { dataset: 'a', base: 'b' }, datasets);
  expectClose(
    totals.map(({ stpe, stpem, wad }) => [stpe, stpem, wad]),
    [
      [25, 200 / 9, 0.05 / 0.9],
      [50, 200 / 3, 0.08 / 0.6],
    ],
  );
  expectClose(
    rows.map(({ stpe }) => stpe),
    [50, 200 / 3, 0, 0],
  );
  const data = factoredTable(1);
  const same = await runMethod(compareMethod, { dataset: 't', base: 't' }, { t: { kind: IO_TABLE, data } });
  expectClose([same.flowCorrelation, same.totals[1].correlation, same.totals[1].stpe], [1, 1, 0]);
});

test('the regions of a request share one run, and other datasets give null', async () => {
  const table = factoredTable(2);
  const runs = [];
  const context = {
    version: async (reference) => ({
      name: 't',
      version: 1,
      kind: reference === 't@1' ? 'io-table' : 'table',
    }),
    regions: async () => table.regions,
    run: (method, input) => (runs.push(method.name), run(method, table, input)),
  };
  const resolver = new RegionTradeResolver();
  const regions = ['R1', 'R2', 'R3', 'R9'].map((code) => ({ code, dataset: { name: 't', version: 1 } }));
  const shares = await Promise.all(regions.map((region) => resolver.selfSufficiency(region, context)));
  const partners = await Promise.all(regions.map((region) => resolver.tradePartners(region, {}, context)));
  expect(runs).toEqual(['selfSufficiency', 'flows']);
  expectClose(shares, [
    ...(await run(selfSufficiencyMethod, table)).regions.map(({ localShare }) => localShare),
    null,
  ]);
  expect(partners[0].map(({ regionCode }) => regionCode).sort()).toEqual(['R2', 'R3']);
  expect(await resolver.selfSufficiency(regions[0], context, 'other')).toBeNull();
});
