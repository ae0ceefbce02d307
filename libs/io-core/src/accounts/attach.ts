import { looseCode, note, OUTPUT, TramaError, type Account, type IoTable, type Note } from '@trama/model';
import { addScaled } from '@trama/numerics';
import { variableOf } from '../table/variables';
import type { DerivedAccount } from './accounts.types';

/** The table with these accounts too. Codes that differ only in case are the same code, as they are to users. */
export function withAccounts(
  table: IoTable,
  added: readonly Account[],
  replace: boolean,
): { table: IoTable; notes: Note[] } {
  const accounts = [...table.accounts];
  const notes: Note[] = [];
  for (const account of added) {
    const { code } = account;
    if (code.trim() === '' || looseCode(code) === OUTPUT) {
      throw new TramaError(
        'BAD_INPUT',
        `"${code}" cannot be an account's code. Rename it or leave it out, in accounts.`,
      );
    }
    const at = accounts.findIndex((other) => looseCode(other.code) === looseCode(code));
    if (at < 0) {
      accounts.push(account);
    } else if (accounts[at] !== table.accounts[at]) {
      throw new TramaError('DUPLICATE_CODE', `The account "${code}" is given twice. Give each its own code.`);
    } else if (replace) {
      accounts[at] = { ...account, code: accounts[at].code };
      notes.push(note('ACCOUNT_REPLACED', `The account "${accounts[at].code}" is replaced.`));
    } else {
      throw new TramaError(
        'DUPLICATE_CODE',
        `The table already has "${code}". Set replace, or use another code.`,
      );
    }
  }
  return { table: { ...table, accounts }, notes };
}

export function deriveAccount(table: IoTable, { code, name = code, unit, terms }: DerivedAccount): Account {
  if (terms.length === 0) throw new TramaError('BAD_INPUT', `The derived account "${code}" has no terms.`);
  const values = new Float64Array(table.output.length);
  for (const { variable, factor } of terms) addScaled(values, factor, variableOf(table, variable).values);
  return { code, name, unit, values };
}
