import { counted, figure, listSome, note, TramaError, type Note, type Place } from '@trama/model';
import type { Sam } from './sam';

export interface AccountGap {
  code: string;
  /** The row total. */
  receipts: number;
  /** The column total. */
  outlays: number;
  gap: number;
  /** The largest gap that rounding explains. */
  allowance: number;
  /** The magnitudes of the row's and the column's cells, averaged between the two. */
  turnover: number;
}

/** As shares of turnover: the noise of arithmetic, and what six significant digits can lose. */
const [NOISE, SIX_DIGITS] = [1e-8, 1e-5];

export function gapsOf({ accounts, flows, rounding }: Sam): AccountGap[] {
  const size = accounts.length;
  const [receipts, outlays, magnitudes, filled] = Array.from({ length: 4 }, () => new Float64Array(size));
  for (let i = 0, cell = 0; i < size; i++) {
    for (let j = 0; j < size; j++, cell++) {
      const value = flows.values[cell];
      if (value === 0) continue;
      receipts[i] += value;
      outlays[j] += value;
      magnitudes[i] += Math.abs(value);
      magnitudes[j] += Math.abs(value);
      filled[i]++;
      filled[j]++;
    }
  }
  return accounts.map(({ code }, at) => {
    const turnover = magnitudes[at] / 2;
    // Each of m cells is off by up to half a step, and 1.5 √m steps is five standard deviations of their sum.
    // A cell that shows zero may hide a little too.
    const steps =
      Math.min(filled[at] / 2, 1.5 * Math.sqrt(filled[at])) + Math.sqrt(2 * size - filled[at]) / 4;
    const allowance = rounding
      ? Math.max(rounding * steps, (SIX_DIGITS / 10) * turnover)
      : SIX_DIGITS * turnover;
    return {
      code,
      receipts: receipts[at],
      outlays: outlays[at],
      gap: receipts[at] - outlays[at],
      allowance,
      turnover,
    };
  });
}

export function isUnexplained({ gap, allowance }: AccountGap): boolean {
  return Math.abs(gap) > allowance;
}

export function isExact({ gap, turnover }: AccountGap): boolean {
  return Math.abs(gap) <= NOISE * turnover;
}

function largestFirst(gaps: readonly AccountGap[]): AccountGap[] {
  return [...gaps].sort((a, b) => Math.abs(b.gap) - Math.abs(a.gap));
}

function describeUnbalanced(gaps: readonly AccountGap[]): string {
  const listed = largestFirst(gaps).map(
    ({ code, receipts, outlays, gap }) =>
      `${code} receives ${figure(receipts, 10)} and pays ${figure(outlays, 10)} (gap ${figure(gap, 6)})`,
  );
  return `Row and column totals differ by more than rounding in ${counted(gaps.length, 'account')}: ${listSome(listed, 20)}.`;
}

export function checkBalanced(gaps: readonly AccountGap[], remedy: string, place?: Place): void {
  const unexplained = gaps.filter(isUnexplained);
  if (unexplained.length > 0)
    throw new TramaError('UNBALANCED', `${describeUnbalanced(unexplained)} ${remedy}`, place);
}

export function balanceNotes(gaps: readonly AccountGap[]): Note[] {
  const unexplained = gaps.filter(isUnexplained);
  if (unexplained.length > 0)
    return [note('UNBALANCED', `${describeUnbalanced(unexplained)} Multipliers need sam.balance first.`)];
  const inexact = largestFirst(gaps.filter((gap) => !isExact(gap)));
  if (inexact.length === 0) return [];
  const listed = inexact.map(
    ({ code, gap, turnover }) =>
      `${code} ${figure(gap, 3)} (${figure((100 * Math.abs(gap)) / turnover, 2)}%)`,
  );
  return [
    note(
      'ROUNDING_GAPS',
      `Row less column totals are within what rounding explains: ${listSome(listed, 5)}. Column totals are used.`,
    ),
  ];
}
