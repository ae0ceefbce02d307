import { listSome, note, TramaError, type Note } from '@trama/model';
import type { Matrix } from '@trama/numerics';
import {
  accountIndexOf,
  codesAt,
  Group,
  positionsByKey,
  positionsWhere,
  type SamAccount,
} from '../matrix/sam';
import { cellOf, submatrix } from '../matrix/submatrix';
import { groupNamed } from './vocabulary';

/** IFPRI's codes start with the initial of their group. */
const INITIALS = new Map<string, string>([
  ['a', Group.ACTIVITY],
  ['c', Group.COMMODITY],
  ['f', Group.FACTOR],
  ['h', Group.HOUSEHOLD],
]);

/** Settles the groups: by `--groups`, then by the initials of codes, then by who pays whom. */
export function withGroups(
  labelled: SamAccount[],
  flows: Matrix,
  option?: string,
): { accounts: SamAccount[]; notes: Note[] } {
  const accounts = byPayments(byInitials(byOption(labelled, option)), flows);
  const groups = [...positionsByKey(accounts.map(({ group }) => group))];
  const listed = groups.map(([group, members]) => `${group}: ${listSome(codesAt({ accounts }, members), 4)}`);
  const message = `Accounts by group, which --groups or a column headed "group" can change. ${groups.length > 20 ? listSome(listed) : listed.join('; ')}.`;
  return { accounts, notes: [note('GROUPS', message)] };
}

/** `a*=activity, gov=government`. A later entry overrides an earlier one. */
function byOption(accounts: SamAccount[], option?: string): SamAccount[] {
  const grouped = [...accounts];
  const index = accountIndexOf({ accounts });
  for (const entry of option?.split(',') ?? []) {
    const [pattern, group, extra] = entry.split('=').map((part): string | undefined => part.trim());
    if (!pattern || !group || extra !== undefined)
      throw new TramaError(
        'BAD_INPUT',
        `--groups takes entries such as gov=government or a*=activity, not "${entry}".`,
      );
    const members = pattern.endsWith('*')
      ? positionsWhere({ accounts }, ({ code }) => code.startsWith(pattern.slice(0, -1)))
      : [index.positionOf(pattern)];
    if (members.length === 0)
      throw new TramaError('UNKNOWN_CODE', `In --groups, no account's code fits "${pattern}".`);
    for (const at of members) grouped[at] = { ...accounts[at], group: groupNamed(group) ?? group };
  }
  return grouped;
}

function byInitials(accounts: SamAccount[]): SamAccount[] {
  const initialOf = ({ code }: SamAccount): string => code[0].toLowerCase();
  const open = accounts.filter(({ group }) => group === Group.UNKNOWN);
  const stemsOf = (initial: string): string[] =>
    open.filter((each) => initialOf(each) === initial).map(({ code }) => code.slice(1));
  // `afood` beside `cfood` shows the convention, where Agriculture beside Construction does not.
  const commodities = new Set(stemsOf('c'));
  if (!stemsOf('a').some((stem) => commodities.has(stem))) return accounts;
  return accounts.map((account) =>
    account.group === Group.UNKNOWN
      ? { ...account, group: INITIALS.get(initialOf(account)) ?? Group.UNKNOWN }
      : account,
  );
}

/** An account that pays factors, and neither earns from them nor pays households, is an activity. */
function byPayments(accounts: SamAccount[], flows: Matrix): SamAccount[] {
  const [factors, households] = factorsAndHouseholds(accounts);
  return accounts.map((account, at) => {
    if (account.group !== Group.UNKNOWN) return account;
    const pays = (payees: number[]): boolean => payees.some((payee) => cellOf(flows, payee, at) !== 0);
    const earns = factors.some((factor) => cellOf(flows, at, factor) !== 0);
    return pays(factors) && !earns && !pays(households) ? { ...account, group: Group.ACTIVITY } : account;
  });
}

/** A SAM balances either way round, so only the direction of factor income shows whether its columns pay. */
export function seemsTransposed(accounts: SamAccount[], flows: Matrix): boolean {
  const [factors, households] = factorsAndHouseholds(accounts);
  const pays = (payers: number[], payees: number[]): boolean =>
    submatrix(flows, payees, payers).values.some((value) => value !== 0);
  return pays(households, factors) && !pays(factors, households);
}

function factorsAndHouseholds(accounts: SamAccount[]): number[][] {
  return [Group.FACTOR, Group.HOUSEHOLD].map((wanted) =>
    positionsWhere({ accounts }, ({ group }) => group === wanted),
  );
}
