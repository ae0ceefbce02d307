// The regions' figures, from stored tables or from another interregional table of the same economy.
import { regionalDemandOf } from '@trama/io-core';
import {
  CodeIndex,
  IMPORTS,
  listSome,
  note,
  PRODUCT_TAXES,
  TramaError,
  VALUE_ADDED,
  type IoTable,
  type Labelled,
  type Note,
} from '@trama/model';
import { sum } from '@trama/numerics';
import { exportsOf } from '../analysis/interregional';
import type { Nation } from '../iioas/nation';
import type { RegionalData } from '../iioas/regional-data';
import type { Template } from '../iioas/template';
import { regionsIn, sourceRows } from '../keyed-rows';
import type { ProductWeights } from './state-accounts';

export type RegionalFigures = Omit<RegionalData, 'impedance'>;

/** The headers of a final user's column: its code, or its kind if no other user is of that kind. */
function headersOf({ users }: Nation, { code, user }: Nation['users'][number]): string[] {
  return users.filter((other) => other.user === user).length === 1 ? [code, user] : [code];
}

function present(entries: [string, Float64Array | undefined][]): Map<string, Float64Array> {
  return new Map(entries.filter((entry): entry is [string, Float64Array] => entry[1] !== undefined));
}

export function figuresInTemplates(
  nation: Nation,
  production: Template,
  regionData: Template | undefined,
  notes: Note[],
): RegionalFigures {
  const { sectors, accounts } = nation.table;
  const regions = regionData ? regionsIn(regionData, ['name', 'regionName']) : regionsIn(production);
  if (regionData)
    new CodeIndex(
      regionData.codes('region', 'regionCode').map((code) => ({ code, name: code })),
      'region',
    );
  const sources = sourceRows(production, regions, sectors, 'sector');
  const absent = regions
    .flatMap((region) => sectors.map((sector) => `${region.code}/${sector.code}`))
    .filter((_, row) => sources[row] < 0);
  if (absent.length > 0)
    notes.push(note('MISSING_AS_ZERO', `No row of production, and so no output, for ${listSome(absent)}.`));
  const column = (header: string): Float64Array | undefined => {
    const values = production.numbers(header);
    return values && Float64Array.from(sources, (source) => (source < 0 ? 0 : values[source]));
  };
  return {
    regions,
    output: column(production.require('output')) as Float64Array,
    valueAdded: column(VALUE_ADDED),
    exports: column('exports'),
    accounts: present(
      accounts.filter(({ code }) => code !== VALUE_ADDED).map(({ code }) => [code, column(code)]),
    ),
    spending: present(
      nation.users.map((user) => [user.code, regionData?.numbers(...headersOf(nation, user))]),
    ),
  };
}

/** Everything but trade. Imports and taxes are left behind, since the other table's trade shaped them. */
export function figuresInTable(nation: Nation, table: IoTable): RegionalFigures {
  const index = new CodeIndex(table.sectors, 'sector of the interregional table');
  const positions = nation.table.sectors.map(({ code }) => index.positionOf(code));
  if (positions.length !== table.sectors.length) {
    throw new TramaError(
      'UNKNOWN_CODE',
      'The interregional table has sectors that the national one lacks. Bring them to the same list with io.aggregate.',
    );
  }
  const ordered = (values: Float64Array): Float64Array =>
    values.map((_, row) => values[row - (row % positions.length) + positions[row % positions.length]]);
  const accounts = new Map(table.accounts.map(({ code, values }) => [code, ordered(values)]));
  const valueAdded = accounts.get(VALUE_ADDED);
  for (const code of [VALUE_ADDED, IMPORTS, PRODUCT_TAXES]) accounts.delete(code);
  const spendingOf = ({ user, spending }: Nation['users'][number]): Float64Array | undefined => {
    const bought = regionalDemandOf(table, [user]).applyTransposed(table.output.map(() => 1));
    const total = sum(bought);
    return total > 0 ? bought.map((value) => (value * spending) / total) : undefined;
  };
  return {
    regions: table.regions,
    output: ordered(table.output),
    valueAdded,
    exports: ordered(exportsOf(table)),
    accounts,
    spending: present(nation.users.map((user) => [user.code, spendingOf(user)])),
  };
}

/** A blank, or a missing row, is a weight of zero. */
export function productWeightsIn(
  template: Template,
  nation: Nation,
  regions: Labelled[],
  products: Labelled[],
): ProductWeights {
  const sources = sourceRows(template, regions, products, 'product');
  const column = (...headers: string[]): Float64Array | undefined => {
    const values = template.numbers(...headers);
    const row = values?.findIndex((value) => value < 0) ?? -1;
    if (row >= 0)
      throw new TramaError('BAD_CELL', `Row ${row + 1} of productData has a negative "${headers[0]}".`);
    return values && Float64Array.from(sources, (source) => (source < 0 ? 0 : values[source] || 0));
  };
  return present([
    ['exports', column('exports')],
    ...nation.users.map((user): [string, Float64Array | undefined] => [
      user.code,
      column(...headersOf(nation, user)),
    ]),
  ]);
}
