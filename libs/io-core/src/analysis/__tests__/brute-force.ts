import { expect } from '@jest/globals';
import fc from 'fast-check';
import { inverse, Matrix } from 'ml-matrix';
import { rowNameOf } from '@trama/model';
import { runMethod } from '@trama/plugin-sdk/testing';
import { asDatasets, economies, SEEDED, tableOf } from '../../__tests__/economies';
import { IO_TABLE } from '../../table/kind';

export const total = (values) => values.reduce((a, b) => a + b, 0);
export const column = (rows, name) => rows.map((row) => row[name]);
export const run = (method, table, input) => runMethod(method, { dataset: 't', ...input }, asDatasets(table));
/** The datasets `t` and `b`. */
export const pairOf = (table, base) => ({ ...asDatasets(table), b: { kind: IO_TABLE, data: base } });

export function expectClose(actual, expected) {
  expect(actual).toHaveLength(expected.length);
  const agrees = (value, at) =>
    value !== null && Math.abs(value - expected[at]) <= 1e-9 * (1 + Math.abs(value));
  if (!actual.every(agrees)) expect(actual).toEqual(expected);
}

/** The textbook matrices, with v for jobs. */
export function bruteForce(table, variable = 'jobs') {
  const x = [...table.output];
  const Z = Matrix.from1DArray(x.length, x.length, [...table.flows.matrix.values]);
  const perUnit = x.map((output) => (output === 0 ? 0 : 1 / output));
  const A = Z.mmul(Matrix.diag(perUnit));
  const names = x.map((_, row) => rowNameOf(table, row));
  const account = table.accounts.find(({ code }) => code === variable);
  return {
    x,
    Z,
    A,
    B: Matrix.diag(perUnit).mmul(Z),
    L: inverse(Matrix.eye(x.length).sub(A)),
    f: x.map((_, row) => total(table.finalDemand.map(({ values }) => values[row]))),
    v: perUnit.map((share, row) => (account ? share * account.values[row] : 1)),
    names,
    positionOf: (region, sector) => names.indexOf(table.regions.length > 1 ? `${region}/${sector}` : sector),
  };
}

/** Row `at` of the result is row `sources[at]` of the table, or an empty row where that is undefined. */
function rearranged(table, sources, labels) {
  const { Z } = bruteForce(table);
  const pick = (values) => Float64Array.from(sources, (row) => values[row] ?? 0);
  const picked = (list) => list.map((entry) => ({ ...entry, values: pick(entry.values) }));
  const flows = sources.map((row) => [...pick(row === undefined ? [] : Z.getRow(row))]);
  const rest = { ...labels, finalDemand: picked(table.finalDemand), accounts: picked(table.accounts) };
  return tableOf(flows, [...pick(table.output)], rest);
}

/** The same economy with its first region and its first sector listed last. */
export function reordered(table) {
  const turn = ([first, ...rest]) => [...rest, first];
  const width = table.sectors.length;
  const sources = turn([...table.regions.keys()]).flatMap((region) =>
    turn([...table.sectors.keys()]).map((sector) => region * width + sector),
  );
  return rearranged(table, sources, { regions: turn(table.regions), sectors: turn(table.sectors) });
}

/** The same economy with one more sector, which makes nothing. */
export function withIdleSector(table) {
  const width = table.sectors.length;
  const sources = table.regions.flatMap((_, region) => [
    ...table.sectors.map((_, at) => region * width + at),
    undefined,
  ]);
  const sectors = [...table.sectors, { code: `S${width + 1}`, name: 'Idle' }];
  return rearranged(table, sources, { regions: table.regions, sectors });
}

/** Checks a property on random economies, half of which have a sector with no output. */
export const forAllTables = (property, numRuns = SEEDED.numRuns) =>
  fc.assert(
    fc.asyncProperty(economies, fc.boolean(), (table, idle) =>
      property(idle ? withIdleSector(table) : table),
    ),
    { ...SEEDED, numRuns, endOnFailure: true },
  );
