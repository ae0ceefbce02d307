// The integrated economic accounts of the System of National Accounts: transactions down, sectors across.
import { TramaError, type Table } from '@trama/model';
import { addScaled, sum } from '@trama/numerics';
import { amountsIn, codesIn, headingKey } from './columns';

export type Institution = 'firms' | 'government' | 'households' | 'world';

export interface InstitutionalAccounts {
  has(code: string): boolean;
  /** Uses, summed over the transactions. One that the table lacks counts as zero. */
  paid(institution: Institution, ...codes: string[]): number;
  received(institution: Institution, ...codes: string[]): number;
  /** received - paid */
  net(institution: Institution, ...codes: string[]): number;
  /** A balancing item, from whichever side it is written on. */
  balance(institution: Institution, code: string): number;
}

export const INSTITUTIONS: readonly Institution[] = ['firms', 'government', 'households', 'world'];

/** Non-profit institutions (S15) go with the households that they serve. */
const SECTORS = new Map<string, Institution>([
  ...['s11', 's12', 'firms'].map((key) => [key, 'firms'] as const),
  ...['s13', 'government'].map((key) => [key, 'government'] as const),
  ...['s14', 's15', 'households', 'nonprofits'].map((key) => [key, 'households'] as const),
  ...['s2', 'row', 'world', 'restofworld'].map((key) => [key, 'world'] as const),
]);

const HEADING = /^(?:(uses?|paid)|resources?|received|res)[\s_.:-]+(.+)$/i;

/** `D.21-D.31` is `d21d31`, and the gross `B.8g` is `b8`. */
function transactionKey(code: string): string {
  return headingKey(code).replace(/^(b\d+|p51?)[gb]$/, '$1');
}

export function institutionalAccountsOf(table: Table): InstitutionalAccounts {
  const codes = codesIn(table, 'institutions', 'code');
  const sides = {
    paid: new Map<Institution, Float64Array>(),
    received: new Map<Institution, Float64Array>(),
  };
  for (const column of table.columns) {
    const [, uses, named = ''] = HEADING.exec(column.name) ?? [];
    const sector = headingKey(named);
    if (!sector || sector === 's1' || sector === 'total') continue;
    const institution = SECTORS.get(sector);
    if (!institution) {
      const known = 'S11 to S15, S2, firms, government, households or world';
      throw new TramaError(
        'UNKNOWN_CODE',
        `In institutions, the column "${column.name}" names none of ${known}.`,
      );
    }
    const side = uses ? sides.paid : sides.received;
    const total = side.get(institution) ?? new Float64Array(codes.length);
    addScaled(total, 1, amountsIn(column, 'institutions'));
    side.set(institution, total);
  }
  const lacking = INSTITUTIONS.find((each) => !sides.paid.has(each) || !sides.received.has(each));
  if (lacking)
    throw new TramaError(
      'MISSING_DATA',
      `institutions needs the columns paid_${lacking} and received_${lacking}, or their SNA codes, as in use_S13 and res_S13.`,
    );

  const keys = codes.map(transactionKey);
  const rowOf = (code: string): number => {
    const key = transactionKey(code);
    if (keys.indexOf(key) === keys.lastIndexOf(key)) return keys.indexOf(key);
    throw new TramaError(
      'DUPLICATE_CODE',
      `In institutions, ${code} has two rows. Join its uses and resources in one.`,
    );
  };
  const amount =
    (side: Map<Institution, Float64Array>) =>
    (institution: Institution, ...wanted: string[]): number =>
      sum(wanted.map((code) => side.get(institution)?.[rowOf(code)] ?? 0));
  const [paid, received] = [amount(sides.paid), amount(sides.received)];
  return {
    has: (code) => rowOf(code) >= 0,
    paid,
    received,
    net: (institution, ...wanted) => received(institution, ...wanted) - paid(institution, ...wanted),
    balance: (institution, code) => paid(institution, code) || received(institution, code),
  };
}
