import type { SupplyUse, UseLayers } from '@trama/model';
import { columnSums, matrixOf, rowSums, seededRandom, sum } from '@trama/numerics';
import { industryTable } from '../symmetric';

type Cells = number[][];
export type Layers = { domestic: Cells } & Partial<Record<keyof UseLayers, Cells>>;

const labels = (prefix: string, count: number) =>
  Array.from({ length: count }, (_, at) => ({ code: `${prefix}${at}`, name: `${prefix}${at}` }));

/**
 * Builds tables backwards from known layers, so that the true answer is known. The last three users are households,
 * exports and inventories. `earners` gives each product's share of the trade and the transport margin, and `shares`
 * each sector's share of each product.
 */
export function economyOf(given: Layers, shares: Cells, earners: Cells = [[], []]) {
  const empty = given.domestic.map((row) => row.map(() => 0));
  const cells = { imports: empty, taxes: empty, tradeMargin: empty, transportMargin: empty, ...given };
  const use = matrixOf(
    empty.map((row, i) => row.map((_, j) => sum(Object.values(cells).map((layer) => layer[i][j])))),
  );
  const margins = [cells.tradeMargin, cells.transportMargin].map(matrixOf);
  const earned = (k: number, i: number) => columnSums(margins[k]).map((paid) => paid * (earners[k][i] ?? 0));
  const layers: UseLayers = {
    domestic: matrixOf(
      cells.domestic.map((row, i) => row.map((value, j) => value + earned(0, i)[j] + earned(1, i)[j])),
    ),
    imports: matrixOf(cells.imports),
    taxes: matrixOf(cells.taxes),
    tradeMargin: margins[0],
    transportMargin: margins[1],
  };
  const make = matrixOf(shares.map((row) => rowSums(layers.domestic).map((output, i) => output * row[i])));
  const [tradeMargin, transportMargin] = margins.map((layer, k) =>
    rowSums(layer).map((value, i) => value - sum(earned(k, i))),
  );
  const tables: SupplyUse = {
    region: { code: 'X', name: 'X' },
    unit: '$',
    products: labels('p', use.rows),
    sectors: labels('s', shares.length),
    finalUses: (['households', 'exports', 'inventories'] as const).map((user) => ({
      code: user,
      name: user,
      user,
    })),
    make,
    use,
    supply: { imports: rowSums(layers.imports), taxes: rowSums(layers.taxes), tradeMargin, transportMargin },
    accounts: [
      {
        code: 'valueAdded',
        name: 'Value added',
        unit: '$',
        values: rowSums(make).map((output, j) => output - columnSums(use)[j]),
      },
    ],
  };
  return { tables, layers, official: industryTable(tables, layers) };
}

/** Three sectors and six products, with zeros, subsidies and falls in inventories. Two products earn the trade margin. */
export function randomEconomy(seed: number, { scale = 1, order = [0, 1, 2, 3, 4, 5] } = {}) {
  const random = seededRandom(seed);
  const draw = (size: number, zeros = 0.2) =>
    random.uniform() < zeros ? 0 : scale * size * (0.2 + random.uniform());
  const domestic = order.map(() => [draw(10), draw(10), draw(10), draw(400, 0), draw(50), draw(4) - draw(4)]);
  const rated = (size: (product: number) => number) =>
    domestic.map((row, i) => {
      const rate = draw(size(i)) / scale;
      return row.map((value, j) => (j === 5 ? 0 : value * rate * (0.5 + random.uniform())));
    });
  const margin = () => {
    const layer = rated((i) => (i < 4 ? 0.1 : 0));
    layer[0][3] += scale;
    return layer;
  };
  const layers = {
    domestic,
    imports: rated(() => 0.3),
    taxes: rated(() => random.uniform() * 0.2 - 0.05),
    tradeMargin: margin(),
    transportMargin: margin(),
  };
  const shares = [
    [0.8, 1, 0.1, 0, 0, 0],
    [0.2, 0, 0.9, 1, 0.1, 0],
    [0, 0, 0, 0, 0.9, 1],
  ];
  const earners = [
    [0, 0, 0, 0, 0.7, 0.3],
    [0, 0, 0, 0, 0, 1],
  ];
  const sorted = <T>(byProduct: T[]) => order.map((at) => byProduct[at]);
  const reordered = Object.fromEntries(
    Object.entries(layers).map(([name, rows]) => [name, sorted(rows)]),
  ) as Layers;
  const economy = economyOf(reordered, shares.map(sorted), earners.map(sorted));
  economy.tables.products = sorted(economy.tables.products);
  return economy;
}
