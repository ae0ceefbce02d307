import { IO_TABLE, variableOf } from '@trama/io-core';
import { IMPORTS, JOBS, PRODUCT_TAXES, VALUE_ADDED } from '@trama/model';
import { sum } from '@trama/numerics';
import { worstOf, type Topic } from '../topic';
import { ibgeFile, matricesFile, multipliersOf, officialMultipliers } from './ibge-files';

const TOTALS_2015 = { [VALUE_ADDED]: 5_155_601, [JOBS]: 101_955_076 };
const TOTALS_2010 = { [VALUE_ADDED]: 3_302_840, [JOBS]: 98_116_218 };

const PRIMARY_INPUTS = [VALUE_ADDED, IMPORTS, PRODUCT_TAXES, 'discrepancy'];

const EDITIONS = [
  {
    name: '2015',
    matrices: matricesFile(2015),
    use: '68_tab2_2015.xls',
    totals: TOTALS_2015,
    agriculture: 1.72373265,
  },
  {
    name: '2010',
    matrices: matricesFile(2010),
    use: '68_tab2_2010.xls',
    totals: TOTALS_2010,
    agriculture: 1.67357477,
  },
  { name: '2015-level-12', matrices: matricesFile(2015, 12), use: '12_tab2_2015.xls', totals: TOTALS_2015 },
  {
    name: '2015-ods',
    matrices: matricesFile(2015, 67, 'ods'),
    use: '68_tab2_2015.xls',
    totals: TOTALS_2015,
    agriculture: 1.72373265,
  },
];

export const ibgeTopic: Topic = {
  source: "IBGE's input-output matrices, against the Leontief inverse and the totals that IBGE prints",
  async *checks(product) {
    for (const { name, matrices, use, totals, agriculture } of EDITIONS) {
      await product.import(name, [matrices, ibgeFile(use)]);
      const official = await officialMultipliers(matrices);
      const codes = [...official.keys()];
      const ours = await multipliersOf(product, name);
      yield worstOf(
        `${name}: output multipliers`,
        [...official.values()],
        codes.map((code) => ours.get(code) ?? NaN),
        1e-10,
      );
      if (agriculture)
        yield {
          label: `${name}: activity 0191`,
          expected: agriculture,
          ours: ours.get('0191') ?? NaN,
          tolerance: 5e-9,
        };

      const table = await product.data(IO_TABLE, name);
      for (const [code, expected] of Object.entries(totals)) {
        yield {
          label: `${name}: total ${code}`,
          expected,
          ours: sum(variableOf(table, code).values),
          tolerance: 0,
        };
      }
      const costs = table.accounts.filter(({ code }) => PRIMARY_INPUTS.includes(code));
      const primary = await Promise.all(costs.map(({ code }) => multipliersOf(product, name, code)));
      const leaks = codes.map((code) => sum(primary.map((multipliers) => multipliers.get(code) ?? NaN)));
      yield worstOf(
        `${name}: the multipliers of all primary inputs together`,
        codes.map(() => 1),
        leaks,
        1e-10,
      );
    }
  },
};
