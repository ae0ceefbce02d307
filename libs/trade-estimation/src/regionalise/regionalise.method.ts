import { checkProductive, IO_TABLE, openModel, variableOf, wholeFlowsOf } from '@trama/io-core';
import {
  checkRange,
  CodeIndex,
  figure,
  listSome,
  note,
  TramaError,
  type Account,
  type IoTable,
  type Note,
} from '@trama/model';
import { rowSums, sum } from '@trama/numerics';
import { defineMethod, ratioOf, TABLE } from '@trama/plugin-sdk';
import { nationOf } from '../iioas';
import { Template } from '../iioas/template';
import { checkNational } from '../checks';
import { regionsIn, sourceRows } from '../keyed-rows';
import { charmShare, quotientShares, simpleQuotients, type LocalShares } from './quotients';
import { regionalTable, scaledEconomy, totalOf, type ScaledEconomy } from './regional-table';
import { RegionaliseInput, RegionaliseResult } from './regionalise.types';

export const regionaliseMethod = defineMethod({
  name: 'regionalise',
  description:
    "Derives one region's table from the nation's and from the region's output or jobs by sector, by location " +
    'quotients or CHARM. It leaves out what comes back from other regions.',
  input: RegionaliseInput,
  result: RegionaliseResult,
  yields: IO_TABLE,
  charts: [{ title: 'Demand met locally', mark: 'BAR', rows: 'rows', x: 'sectorName', y: ['localShare'] }],
  example: { dataset: 'sample-nation', production: 'sample-production', region: 'NORTH' },
  async run(input, context) {
    const national = (await context.dataset(IO_TABLE, input.dataset)).data;
    checkNational(national);
    checkRange('delta', input.delta, 0, 1);
    const production = new Template((await context.dataset(TABLE, input.production)).data, 'production');
    const regions = production.find('region', 'regionCode') ? regionsIn(production) : undefined;
    const position = regions ? new CodeIndex(regions, 'region').positionOf(input.region) : 0;
    const region = regions?.[position] ?? { code: input.region, name: input.region };
    const width = national.sectors.length;
    const rows = sourceRows(production, regions, national.sectors, 'sector').slice(
      position * width,
      (position + 1) * width,
    );
    const column = (header: string, absent: number): Float64Array | undefined => {
      const values = production.numbers(header);
      return values && Float64Array.from(rows, (row) => (row < 0 ? absent : values[row]));
    };

    const variable = variableOf(national, input.variable);
    const sizes = column(production.require(variable.code), 0) as Float64Array;
    checkSizes(national, variable, sizes);
    const economy = scaledEconomy(
      national,
      sizes.map((size, sector) => size && size / variable.values[sector]),
    );
    const sales = rowSums(economy.intermediate);
    const demand = sales.map((value, good) => value + totalOf(economy.users, good));
    const shares =
      input.method === 'CHARM'
        ? charmShares(economy, demand, column('nationalImports', NaN))
        : quotientShares(input.method, sizes, variable.values, input.delta);
    const { table, local, outflow, notes } = regionalTable(economy, region, shares);
    checkProductive(openModel({ data: table }));

    const quotients = simpleQuotients(sizes, variable.values);
    const [multipliers, nationalMultipliers] = [table, national].map((data) =>
      openModel({ data }).embodied(new Float64Array(width).fill(1)),
    );
    const absent = national.sectors.filter((_, sector) => rows[sector] < 0).map(({ code }) => code);
    return {
      rows: national.sectors.map(({ code, name }, at) => ({
        sectorCode: code,
        sectorName: name,
        output: table.output[at],
        quotient: quotients[at],
        localShare: ratioOf(local[at], demand[at]),
        outflow: outflow[at],
        inflow: demand[at] - local[at],
        multiplier: multipliers[at],
        nationalMultiplier: nationalMultipliers[at],
      })),
      yielded: table,
      notes: [...assumptionsOf(input, variable, absent), ...notes, ...production.notes()],
    };
  },
});

function checkSizes({ sectors }: IoTable, variable: Account, sizes: Float64Array): void {
  sectors.forEach(({ code }, at) => {
    if (sizes[at] >= 0 && sizes[at] <= variable.values[at] * (1 + 1e-9)) return;
    const found = Number.isNaN(sizes[at]) ? 'blank' : figure(sizes[at]);
    const cause = `The region's ${variable.code} in ${code} is ${found}, and must be from 0 to the nation's ${figure(variable.values[at])} ${variable.unit}.`;
    throw new TramaError('BAD_CELL', cause, { sector: code });
  });
  if (sum(sizes) === 0)
    throw new TramaError('MISSING_DATA', `The region has no ${variable.code} in any sector.`);
}

function charmShares(
  { national, output, outlets, nationalExports }: ScaledEconomy,
  demand: Float64Array,
  given?: Float64Array,
): LocalShares {
  const imports = given ?? importsByGood(national);
  if (!imports?.every((value) => !Number.isNaN(value))) {
    const cause =
      "CHARM needs the nation's imports of every sector's good. Give them in a column nationalImports of production.";
    throw new TramaError('MISSING_DATA', cause);
  }
  const whole = scaledEconomy(
    national,
    output.map(() => 1),
  );
  const sales = rowSums(wholeFlowsOf(national));
  const shares = demand.map((wanted, good) =>
    charmShare({
      supply: output[good] - totalOf(outlets, good),
      demand: wanted,
      nationalDemand: sales[good] + totalOf(whole.users, good),
      nationalOutput: national.output[good],
      nationalExports: nationalExports[good],
      nationalImports: imports[good],
    }),
  );
  return { intermediate: (good) => shares[good], final: (good) => shares[good] };
}

function importsByGood(national: IoTable): Float64Array | undefined {
  if (!national.productDetail) return undefined;
  const { imported, users } = nationOf(national);
  return rowSums(imported).map((value, good) => value + sum(users.map((user) => user.imported[good])));
}

function assumptionsOf({ method, delta }: RegionaliseInput, variable: Account, absent: string[]): Note[] {
  const rule = method.endsWith('FLQ') ? `${method} with delta ${delta}` : method;
  const message =
    `Estimated by ${rule}. Each sector has the nation's inputs, accounts and exports per unit of ${variable.code}, ` +
    "and final users spend in proportion to the region's value added, or to its output if the table has none.";
  const missing = note('MISSING_AS_ZERO', `No row of production, and so no output, for ${listSome(absent)}.`);
  return [note('REGIONALISED', message), ...(absent.length > 0 ? [missing] : [])];
}
