import { counted, listSome, note, TramaError, type Note } from '@trama/model';
import { rowView } from '@trama/numerics';
import { defineKind, type ExportCell } from '@trama/plugin-sdk';
import { balanceNotes, gapsOf } from './gaps';
import { accountIndexOf, positionsByKey, type Sam } from './sam';

export const SAM = defineKind<Sam>({
  name: 'sam',
  description:
    'A social accounting matrix: a square table of payments between accounts, which belong to groups.',
  version: 1,
  check: checkSam,
  summarise({ accounts, year, unit }) {
    const groups = [...positionsByKey(accounts.map(({ group }) => group))];
    const sizes = groups.map(([group, members]) => `${group} ${members.length}`);
    return `${[counted(accounts.length, 'account'), year, unit].filter(Boolean).join(', ')}; groups: ${listSome(sizes, 12)}`;
  },
  exports: [{ name: 'matrix', description: 'The payments, from columns to rows.', rows: rowsOf }],
});

function checkSam(sam: Sam): Note[] {
  const { accounts, flows } = sam;
  const size = accounts.length;
  accountIndexOf(sam);
  if (size < 2 || flows.rows !== size || flows.columns !== size || flows.values.length !== size ** 2)
    throw new TramaError('BAD_INPUT', 'A SAM needs two accounts or more, and a row and a column for each.');
  const cell = flows.values.findIndex((value) => !Number.isFinite(value));
  if (cell >= 0) {
    const [payer, payee] = [accounts[cell % size].code, accounts[Math.floor(cell / size)].code];
    throw new TramaError('BAD_CELL', `The payment from ${payer} to ${payee} is not a finite number.`);
  }
  const gaps = gapsOf(sam);
  const empty = gaps.filter(({ turnover }) => turnover === 0).map(({ code }) => code);
  const emptyNote = note(
    'EMPTY_ACCOUNTS',
    `These accounts neither receive nor pay, so a model must list them as exogenous: ${listSome(empty)}.`,
  );
  return [...balanceNotes(gaps), ...(empty.length > 0 ? [emptyNote] : [])];
}

function* rowsOf({ accounts, flows, unit, year }: Sam): Iterable<ExportCell[]> {
  const hasFamilies = accounts.some(({ families }) => families !== undefined);
  yield ['Social accounting matrix'];
  yield ['Unit', unit];
  if (year !== undefined) yield ['Year', year];
  yield [
    'account',
    'name',
    'group',
    ...(hasFamilies ? ['families'] : []),
    ...accounts.map(({ code }) => code),
  ];
  for (const [at, { code, name, group, families }] of accounts.entries()) {
    yield [code, name, group, ...(hasFamilies ? [families ?? null] : []), ...rowView(flows, at)];
  }
}
