import { readdirSync } from 'node:fs';
import { fromSupplyUse, IO_TABLE, SUPPLY_USE, variableOf } from '@trama/io-core';
import { JOBS, VALUE_ADDED, type IoTable, type SupplyUse } from '@trama/model';
import { sum } from '@trama/numerics';
import type { TestTrama } from '@trama/cli/testing';
import { worstOf, type Check, type Topic } from '../topic';
import { ibgeFile, matricesFile, multipliersOf, officialMultipliers } from './ibge-files';

/** Value added and jobs, as IBGE prints them. */
const TOTALS = new Map([
  [2010, [3_302_840, 98_116_218]],
  [2011, [3_720_461, 99_560_157]],
  [2015, [5_155_601, 101_955_076]],
  [2019, [6_356_684, 105_995_759]],
  [2021, [7_713_999, 105_065_178]],
]);

/** The mean error of the output multipliers, in per cent. Sectors that IBGE joins are averaged by their output. */
async function meanError(
  product: TestTrama,
  dataset: string,
  official: Map<string, number>,
  tables: SupplyUse,
): Promise<number> {
  const { sectors, output } = await product.data(IO_TABLE, dataset);
  const ours = await multipliersOf(product, dataset);
  const joinedAs = new Map(tables.sectors.map(({ code, partOf }) => [code, partOf]));
  const errors = [...official].map(([code, expected]) => {
    const weights = output.map((value, at) =>
      (joinedAs.get(sectors[at].code) ?? sectors[at].code) === code ? value : 0,
    );
    const mean =
      sum(weights.map((weight, at) => weight * (ours.get(sectors[at].code) ?? NaN))) / sum(weights);
    return 100 * Math.abs(mean / expected - 1);
  });
  return sum(errors) / errors.length;
}

/** Converts the tables in every way that they allow. Each result must pass its kind's check and keep the totals. */
function* checkConversions(name: string, tables: SupplyUse, benchmarks: IoTable[]): Iterable<Check> {
  const estimates = [
    fromSupplyUse(tables),
    fromSupplyUse(tables, { tableType: 'PRODUCT' }),
    ...benchmarks.flatMap((benchmark) => [
      fromSupplyUse(tables, { benchmark }),
      fromSupplyUse(tables, { benchmark, method: 'GRIJO_BERNI' }),
    ]),
  ].map(({ table }) => table);
  estimates.forEach((table) => IO_TABLE.check(table));
  const codes = [VALUE_ADDED, JOBS];
  const totalsOf = (table: IoTable): number[] => codes.map((code) => sum(variableOf(table, code).values));
  const printed = TOTALS.get(tables.year ?? NaN);
  const expected =
    printed ?? codes.map((code) => sum(tables.accounts.find((each) => each.code === code)?.values ?? []));
  const label = `${name}: value added and jobs in ${estimates.length} tables, against ${printed ? "IBGE's" : 'the imported'} totals`;
  yield worstOf(
    label,
    estimates.flatMap(() => expected),
    estimates.flatMap(totalsOf),
    1e-5,
  );
}

export const supplyUseTopic: Topic = {
  source: "tables estimated from IBGE's supply and use tables, against IBGE's own matrices and totals",
  async *checks(product) {
    const benchmarks: IoTable[] = [];
    for (const year of [2010, 2015]) {
      await product.import(`mip-${year}`, [matricesFile(year)]);
      benchmarks.push(await product.data(IO_TABLE, `mip-${year}`));
    }
    for (const name of readdirSync(ibgeFile('')).filter((file) => file.includes('_tab1_'))) {
      await product.import(name, [ibgeFile(name), ibgeFile(name.replace('tab1', 'tab2'))]);
      yield* checkConversions(
        name,
        await product.data(SUPPLY_USE, name),
        name.startsWith('68') ? benchmarks : [],
      );
    }

    const dataset = '68_tab1_2015.xls';
    const tables = await product.data(SUPPLY_USE, dataset);
    const official = await officialMultipliers(matricesFile(2015));
    for (const [label, options, bound] of [
      ['2010 updated to 2015', { benchmark: 'mip-2010' }, 0.8],
      ['2010 updated to 2015, GRIJO_BERNI', { benchmark: 'mip-2010', method: 'GRIJO_BERNI' }, 0.8],
      ['2015 by the proportional method', {}, 1.6],
    ] as const) {
      await product.run('io.fromSupplyUse', { dataset, ...options }, 'estimate');
      const ours = await meanError(product, 'estimate', official, tables);
      yield {
        label: `${label}: mean error of the output multipliers, %`,
        expected: bound,
        ours,
        tolerance: 'at most',
      };
    }
  },
};
