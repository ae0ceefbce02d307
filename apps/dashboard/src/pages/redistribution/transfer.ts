import type { Label } from '../../api/catalogue';
import { sumOf } from '../../api/rows';
import { isValues } from '../../forms/input-values';

export interface IncomeClass extends Label {
  income: number;
}

/** The social accounting matrix that the page is about. */
export interface Sam {
  dataset: string;
  unit: string;
  classes: IncomeClass[];
}

export interface Share {
  account?: string;
  percent?: number;
}

export interface ClassSize {
  account: string;
  families: number;
}

export interface Transfer {
  amount?: number;
  donors: Share[];
  recipients: Share[];
  families: ClassSize[];
}

/** About 1% of the last class's income, given to the first. */
export function firstTransfer({ classes }: Sam): Transfer {
  const donor = classes[classes.length - 1];
  return {
    amount: Number((donor.income / 100).toPrecision(1)),
    donors: [{ account: donor.code }],
    recipients: [{ account: classes[0].code }],
    families: [],
  };
}

/** The transfer in an address; undefined if it holds something else. */
export function transferOf(json: unknown): Transfer | undefined {
  const isListOf = (list: unknown, figure: string): boolean =>
    Array.isArray(list) &&
    list.every(
      (item) => isValues(item) && typeof item.account === 'string' && typeof (item[figure] ?? 0) === 'number',
    );
  const isTransfer = (value: unknown): value is Transfer =>
    isValues(value) &&
    typeof value.amount === 'number' &&
    isListOf(value.donors, 'percent') &&
    isListOf(value.recipients, 'percent') &&
    isListOf(value.families, 'families');
  return isTransfer(json) ? json : undefined;
}

/** Whether shares are all left empty, which makes them equal, or all given and adding up to 100. */
export function addsUp(shares: readonly Share[]): boolean {
  const given = shares.flatMap(({ percent }) => percent ?? []);
  return given.length === 0 || (given.length === shares.length && Math.abs(sumOf(given) - 100) < 1e-4);
}

export function inputOf(dataset: string, { amount, donors, recipients, families }: Transfer): object {
  const weighted = (shares: Share[]): object[] =>
    shares.map(({ account, percent }) => ({
      account,
      weight: percent === undefined ? undefined : percent / 100,
    }));
  return {
    dataset,
    amount,
    donors: weighted(donors),
    recipients: weighted(recipients),
    families: families.length > 0 ? families : undefined,
  };
}
