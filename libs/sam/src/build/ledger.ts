import { rowLabelOf, rowNameOf, TramaError, type IoTable } from '@trama/model';
import { columnSums, rowSums, zeros, type Matrix } from '@trama/numerics';
import { Group, type Sam, type SamAccount } from '../matrix/sam';

const FACTORS: SamAccount[] = [
  { code: 'labour', name: 'Labour', group: Group.FACTOR },
  { code: 'capital', name: 'Capital and firms', group: Group.FACTOR },
];

const OUTSIDE: SamAccount[] = [
  { code: 'gov', name: 'Government', group: Group.GOVERNMENT },
  { code: 's-i', name: 'Saving and investment', group: Group.INVESTMENT },
  { code: 'row', name: 'Rest of the world', group: Group.WORLD },
];

/** A matrix being filled in, and the position at which each run of its accounts starts. */
export class Ledger {
  readonly sam: Sam;
  readonly at: Record<
    'activities' | 'labour' | 'capital' | 'households' | 'government' | 'investment' | 'world',
    number
  >;

  constructor(table: IoTable, classes: readonly SamAccount[]) {
    const activities = Array.from(table.output, (_, row): SamAccount => {
      const { regionName, sectorName } = rowLabelOf(table, row);
      const name = table.regions.length > 1 ? `${sectorName} (${regionName})` : sectorName;
      return { code: rowNameOf(table, row), name, group: Group.ACTIVITY };
    });
    const accounts = [...activities, ...FACTORS, ...classes, ...OUTSIDE];
    const codes = accounts.map(({ code }) => code);
    const clash = codes.find((code, at) => codes.indexOf(code) !== at);
    if (clash)
      throw new TramaError(
        'DUPLICATE_CODE',
        `"${clash}" would name two accounts. Give the sector or the class another code.`,
      );
    const [labour, government] = [activities.length, accounts.length - OUTSIDE.length];
    this.at = {
      activities: 0,
      labour,
      capital: labour + 1,
      households: labour + 2,
      government,
      investment: government + 1,
      world: government + 2,
    };
    const { unit, year } = table;
    this.sam = {
      accounts,
      unit,
      ...(year !== undefined && { year }),
      flows: zeros(accounts.length, accounts.length),
    };
  }

  pay(payer: number, payee: number, amount: number): void {
    this.sam.flows.values[payee * this.sam.flows.columns + payer] += amount;
  }

  /** One account pays a run of accounts `amounts`, times `scale`. */
  payEach(payer: number, firstPayee: number, amounts: Float64Array, scale = 1): void {
    amounts.forEach((amount, at) => this.pay(payer, firstPayee + at, amount * scale));
  }

  /** A run of accounts pays one account `amounts`, times `scale`. */
  eachPays(firstPayer: number, payee: number, amounts: Float64Array, scale = 1): void {
    amounts.forEach((amount, at) => this.pay(firstPayer + at, payee, amount * scale));
  }

  payBlock(firstPayer: number, firstPayee: number, { columns, values }: Matrix): void {
    values.forEach((amount, cell) =>
      this.pay(firstPayer + (cell % columns), firstPayee + Math.floor(cell / columns), amount),
    );
  }

  /** Has these accounts save whatever they have not spent. Returns their income and their saving. */
  saveTheRest(savers: readonly number[]): { income: number; saving: number } {
    const [receipts, outlays] = [rowSums(this.sam.flows), columnSums(this.sam.flows)];
    let [income, saving] = [0, 0];
    for (const saver of savers) {
      this.pay(saver, this.at.investment, receipts[saver] - outlays[saver]);
      income += receipts[saver];
      saving += receipts[saver] - outlays[saver];
    }
    return { income, saving };
  }
}
