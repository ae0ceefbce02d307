import { CodeIndex, fold, type Labelled } from '@trama/model';
import type { Matrix } from '@trama/numerics';

/** The groups that methods know by name. Any other text is a group of the user's own. */
export const Group = {
  ACTIVITY: 'activity',
  COMMODITY: 'commodity',
  MARGIN: 'margin',
  FACTOR: 'factor',
  ENTERPRISE: 'enterprise',
  HOUSEHOLD: 'household',
  GOVERNMENT: 'government',
  TAX: 'tax',
  INVESTMENT: 'investment',
  WORLD: 'world',
  /** Government, investment and the world, where a file does not tell them apart. */
  EXOGENOUS: 'exogenous',
  UNKNOWN: 'unknown',
} as const;

export const EXOGENOUS_GROUPS: readonly string[] = [
  Group.GOVERNMENT,
  Group.TAX,
  Group.INVESTMENT,
  Group.WORLD,
  Group.EXOGENOUS,
];

export interface SamAccount extends Labelled {
  group: string;
  /** How many families a household account stands for. */
  families?: number;
}

/** The data of a `sam` dataset. */
export interface Sam {
  accounts: SamAccount[];
  /** The money unit, such as "R$ million". */
  unit: string;
  year?: number;
  /** Cell (i, j) is what account j pays to account i. */
  flows: Matrix;
  /** The step to which the cells were rounded, such as 0.1. Absent if they have all their digits. */
  rounding?: number;
}

export function accountIndexOf({ accounts }: Pick<Sam, 'accounts'>): CodeIndex<SamAccount> {
  return new CodeIndex(accounts, 'account');
}

export function positionsWhere(
  { accounts }: Pick<Sam, 'accounts'>,
  test: (account: SamAccount) => boolean,
): number[] {
  return accounts.flatMap((account, at) => (test(account) ? [at] : []));
}

/** The accounts that `names` stand for, in the matrix's order. A name is an account's code, or else a whole group. */
export function selectAccounts(sam: Pick<Sam, 'accounts'>, names: readonly string[]): number[] {
  const index = accountIndexOf(sam);
  const codes = new Set(sam.accounts.map(({ code }) => code));
  const named = names.flatMap((name) => {
    const members = codes.has(name) ? [] : positionsWhere(sam, ({ group }) => fold(group) === fold(name));
    return members.length > 0 ? members : [index.positionOf(name)];
  });
  return [...new Set(named)].sort((a, b) => a - b);
}

export function codesAt({ accounts }: Pick<Sam, 'accounts'>, positions: readonly number[]): string[] {
  return positions.map((at) => accounts[at].code);
}

/** The positions of the items that share each key, in the order of first appearance. */
export function positionsByKey(keys: readonly string[]): Map<string, number[]> {
  const positions = new Map<string, number[]>();
  keys.forEach((key, at) => {
    if (!positions.has(key)) positions.set(key, []);
    positions.get(key)?.push(at);
  });
  return positions;
}
