import { listSome, note, rowLabelOf, TramaError, type Account, type IoTable, type Note } from '@trama/model';
import { sum } from '@trama/numerics';
import { defineMethod, TABLE, type MethodContext } from '@trama/plugin-sdk';
import { indicatorOf } from '../analysis/vectors';
import { tableGroupsOf } from '../concordance';
import { flowsOperator } from '../table/flows';
import { IO_TABLE } from '../table/kind';
import { RowIndex } from '../table/rows';
import { variableOf } from '../table/variables';
import { AttachAccountsInput, AttachAccountsResult } from './accounts.types';
import { deriveAccount, withAccounts } from './attach';
import { joinAccounts, type JoinRules } from './join';
import { layoutOf } from './layout';

export const attachAccountsMethod = defineMethod({
  name: 'attachAccounts',
  description:
    'Adds satellite accounts, such as jobs, energy or emissions, from a stored table joined by code, or as weighted ' +
    'sums of other accounts. It yields an input-output table, in which each can be the variable of any method.',
  input: AttachAccountsInput,
  result: AttachAccountsResult,
  yields: IO_TABLE,
  example: {
    dataset: 'sample',
    derived: [
      {
        code: 'gdp',
        unit: '$ million',
        terms: [
          { variable: 'valueAdded', factor: 1 },
          { variable: 'productTaxes', factor: 1 },
        ],
      },
    ],
  },
  async run(input, context) {
    if (input.accountData === undefined && !input.derived?.length) {
      throw new TramaError('BAD_INPUT', 'Give accountData, derived, or both.');
    }
    let table = (await context.dataset(IO_TABLE, input.dataset)).data;
    const { accounts, notes } = await storedAccounts(table, input, context);
    const attach = (added: Account[]): void => {
      const attached = withAccounts(table, added, input.replace);
      table = attached.table;
      notes.push(...attached.notes);
    };
    attach(accounts);
    for (const derived of input.derived ?? []) {
      accounts.push(deriveAccount(table, derived));
      attach(accounts.slice(-1));
    }
    return {
      accounts: accounts.map(({ code, name, unit, values }) => ({
        variable: code,
        name,
        unit,
        total: sum(values),
      })),
      rows: () =>
        accounts.flatMap(({ code, values }) =>
          Array.from(values, (value, row) => ({
            ...rowLabelOf(table, row),
            variable: code,
            value,
            intensity: table.output[row] === 0 ? null : value / table.output[row],
          })),
        ),
      yielded: table,
      notes,
    };
  },
});

async function storedAccounts(
  table: IoTable,
  input: AttachAccountsInput,
  context: MethodContext,
): Promise<{ accounts: Account[]; notes: Note[] }> {
  if (input.accountData === undefined) return { accounts: [], notes: [] };
  const figures = (await context.dataset(TABLE, input.accountData)).data;
  const { sectors, notes } = await tableGroupsOf(table, input, context);
  const layout = layoutOf(figures, { regions: table.regions, sectors: sectors.groups }, input);
  const joined = joinAccounts(table, layout, {
    sectors,
    spread: spreadOf(table, input),
    missingAsZero: input.missingAsZero,
  });
  const regions = layout.regionColumn ? ` and regions from "${layout.regionColumn.name}"` : '';
  notes.push(
    note('KEY_COLUMNS', `Sectors are read from the column "${layout.sectorColumn.name}"${regions}.`),
  );
  if (layout.unused.length > 0) {
    notes.push(
      note('COLUMNS_SKIPPED', `These columns hold text, and are not used: ${listSome(layout.unused)}.`),
    );
  }
  return { accounts: joined.accounts, notes: [...notes, ...joined.notes] };
}

function spreadOf(table: IoTable, input: AttachAccountsInput): JoinRules['spread'] {
  const { spreadBy, spreadByPurchasesFrom: sectors } = input;
  if (!sectors)
    return spreadBy === undefined
      ? undefined
      : { name: spreadBy, weights: variableOf(table, spreadBy).values };
  if (spreadBy !== undefined)
    throw new TramaError('BAD_INPUT', 'Give spreadBy or spreadByPurchasesFrom, and not both.');
  const sellers = indicatorOf(table.output.length, new RowIndex(table).select({ sectors }));
  return {
    name: `purchases from ${listSome(sectors)}`,
    weights: flowsOperator(table).applyTransposed(sellers),
  };
}
