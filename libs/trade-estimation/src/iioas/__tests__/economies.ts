import { expect } from '@jest/globals';
import type { IoTable } from '@trama/model';
import { columnSums, identity, matrixOf, rowSums, seededRandom, zeros } from '@trama/numerics';
import type { RegionalData } from '../regional-data';

export const USERS = ['households', 'government', 'investment'] as const;
export const SEEDED = { seed: 20_170_424, numRuns: 20 };
export const range = (count: number) => Array.from({ length: count }, (_, at) => at);
export const total = (values: Iterable<number>) => [...values].reduce((a, b) => a + b, 0);
const labelled = (codes: string[]) => codes.map((code) => ({ code, name: code }));
const numbered = (prefix: string, count: number) => range(count).map((at) => `${prefix}${at + 1}`);

/** The users' columns: sectors, then households, government, investment, exports and inventories. */
export function nationFrom(
  domestic: number[][],
  imports: number[][],
  taxes: number[][],
  codes = numbered('S', domestic.length),
): IoTable {
  const size = domestic.length;
  const [home, abroad, taxed] = [domestic, imports, taxes].map(matrixOf);
  const output = rowSums(home);
  const paid = [home, abroad, taxed].map((layer) => columnSums(layer).slice(0, size));
  const valueAdded = output.map((x, j) => x - paid[0][j] - paid[1][j] - paid[2][j]);
  const account = (code: string, values: Float64Array, unit = '$') => ({ code, name: code, unit, values });
  const make = identity(size);
  output.forEach((x, j) => (make.values[j * (size + 1)] = x));
  const none = zeros(size, home.columns);
  return {
    regions: labelled(['N']),
    sectors: labelled(codes),
    unit: '$',
    flows: { form: 'dense', matrix: matrixOf(domestic.map((row) => row.slice(0, size))) },
    output,
    finalDemand: [...USERS, 'exports' as const, 'inventories' as const].map((user, at) => ({
      code: user,
      name: user,
      user,
      values: Float64Array.from(domestic, (row) => row[size + at]),
    })),
    accounts: [
      account('valueAdded', valueAdded),
      account('imports', paid[1]),
      account('productTaxes', paid[2]),
      account(
        'income',
        valueAdded.map((value) => 0.6 * value),
      ),
      ...['jobs', 'energy', 'co2'].map((code, at) =>
        account(
          code,
          output.map((x, j) => x * (1 + ((j + at) % 3))),
          code,
        ),
      ),
    ],
    productDetail: {
      products: labelled(codes),
      make,
      use: none,
      layers: { domestic: home, imports: abroad, taxes: taxed, tradeMargin: none, transportMargin: none },
    },
  };
}

/** A nation and regions that add up to it, with asymmetric impedances and some regions that lack a sector. */
export function randomCase(seed: number, regions: number | string[], sectors: number | string[]) {
  const random = seededRandom(seed);
  const regionCodes = typeof regions === 'number' ? numbered('R', regions) : regions;
  const codes = typeof sectors === 'number' ? numbered('S', sectors) : sectors;
  const [count, size] = [regionCodes.length, codes.length];
  const draw = (scale: number) => scale * (0.2 + random.uniform());
  const layer = (scale: number, rest: () => number[]) =>
    range(size).map(() => [
      ...range(size).map(() => draw(scale / size)),
      ...USERS.map(() => draw(scale)),
      ...rest(),
    ]);
  const domestic = layer(30, () => [draw(20) + 30, draw(4) - 3]);
  const [imports, taxes] = [layer(5, () => [0, 0]), layer(2, () => [0, 0])];
  const nation = nationFrom(domestic, imports, taxes, codes);

  const shareOut = (weights: number[], national: ArrayLike<number>) => {
    const totals = range(size).map((j) => total(range(count).map((r) => weights[r * size + j])));
    return Float64Array.from(weights, (weight, row) => (weight * national[row % size]) / totals[row % size]);
  };
  const sizes = range(count * size).map((row) => (row >= size && random.uniform() < 0.2 ? 0 : draw(1)));
  const varied = () => sizes.map((weight) => weight * (1 + 0.2 * random.uniform()));
  const spent = (u: number) =>
    total(range(size).map((i) => domestic[i][size + u] + imports[i][size + u] + taxes[i][size + u]));
  const data = {
    regions: labelled(regionCodes),
    impedance: {
      form: 'matrix',
      matrix: { rows: count, columns: count, values: new Float64Array(count * count).map(() => draw(100)) },
    },
    output: shareOut(sizes, nation.output),
    valueAdded: shareOut(varied(), nation.accounts[0].values),
    exports: shareOut(varied(), nation.finalDemand[3].values),
    spending: new Map(
      USERS.map((user, u) => {
        const weights = range(count).map(() => draw(1));
        const all = total(weights);
        return [user, Float64Array.from(weights, (weight) => (weight * spent(u)) / all)];
      }),
    ),
  } satisfies RegionalData;
  return {
    nation,
    data,
    domestic,
    imports,
    taxes,
    spent,
    count,
    size,
    goods: codes.slice(0, Math.ceil(size / 2)),
  };
}

/** Compares numbers at any depth, relative to the larger of 1 and their size, and all else exactly. */
export function expectClose(actual: unknown, expected: unknown, tolerance = 1e-9): void {
  const faults: string[] = [];
  const visit = (a, b, path: string) => {
    if (typeof a === 'number' && typeof b === 'number') {
      if (!(Math.abs(a - b) <= tolerance * Math.max(1, Math.abs(b)))) faults.push(`${path}: ${a} for ${b}`);
    } else if (a && b && typeof a === 'object' && typeof b === 'object') {
      for (const key of new Set([...Object.keys(a), ...Object.keys(b)]))
        visit(a[key], b[key], `${path}.${key}`);
    } else if (a !== b) faults.push(`${path}: ${a} for ${b}`);
  };
  visit(actual, expected, '');
  expect(faults.slice(0, 5)).toEqual([]);
}
