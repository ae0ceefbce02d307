import fc from 'fast-check';
import type { IoTable } from '@trama/model';
import { matrixOf, seededRandom } from '@trama/numerics';
import { IO_TABLE } from '../table/kind';

const labels = (prefix: string, count: number) =>
  Array.from({ length: count }, (_, at) => ({
    code: `${prefix}${at + 1}`,
    name: `${prefix} number ${at + 1}`,
  }));

/** A one-region table of these flows and outputs, with final demand as the residual. */
export function tableOf(flows: number[][], output: number[], rest: Partial<IoTable> = {}): IoTable {
  const values = Float64Array.from(output, (x, row) => x - flows[row].reduce((a, b) => a + b));
  return {
    regions: labels('R', 1),
    sectors: labels('S', output.length),
    unit: '$',
    flows: { form: 'dense', matrix: matrixOf(flows) },
    output: Float64Array.from(output),
    finalDemand: [{ code: 'other', name: 'Final demand', user: 'other', values }],
    accounts: [],
    ...rest,
  };
}

/** A balanced economy with households in each region, exports, and every standard account. */
export function randomEconomy(seed: number, regionCount = 2, sectorCount = 3): IoTable {
  const random = seededRandom(seed);
  const size = regionCount * sectorCount;
  const draw = (most: number) => Float64Array.from({ length: size }, () => most * (0.05 + random.uniform()));
  const flows = Array.from({ length: size }, () => [...draw(40 / size)]);
  const regions = labels('R', regionCount);
  const finalDemand = [
    ...regions.map(({ code }) => ({
      code: 'households',
      name: 'Households',
      user: 'households' as const,
      regionCode: code,
      values: draw(30 / regionCount),
    })),
    {
      code: 'exports',
      name: 'Exports',
      user: 'exports' as const,
      values: draw(60).map((value) => value + 45),
    },
  ];
  const output = flows.map(
    (sales, row) => sales.reduce((a, b) => a + b) + finalDemand.reduce((a, { values }) => a + values[row], 0),
  );
  const margin = Float64Array.from(
    output,
    (x, column) => x - flows.reduce((a, sales) => a + sales[column], 0),
  );
  const valueAdded = margin.map((value) => value * (0.6 + 0.3 * random.uniform()));
  const money = (code: string, values: Float64Array) => ({ code, name: code, unit: '$', values });
  const accounts = [
    money('valueAdded', valueAdded),
    money(
      'income',
      valueAdded.map((value) => value * (0.3 + 0.4 * random.uniform())),
    ),
    money(
      'imports',
      margin.map((value, row) => value - valueAdded[row]),
    ),
    { code: 'jobs', name: 'Jobs', unit: 'jobs', values: draw(500) },
  ];
  return tableOf(flows, output, { regions, sectors: labels('S', sectorCount), finalDemand, accounts });
}

export const economies = fc
  .tuple(fc.nat(), fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 4 }))
  .map(([seed, regions, sectors]) => randomEconomy(seed, regions, sectors));

export const SEEDED = { seed: 20_260_101, numRuns: 25 };

/** The datasets of a test whose table is named `t`. */
export const asDatasets = (data: IoTable) => ({ t: { kind: IO_TABLE, data } });
