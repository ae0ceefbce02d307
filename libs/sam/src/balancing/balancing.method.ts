import { checkRange, counted, figure, note, type Note } from '@trama/model';
import { maxAbs, type Matrix } from '@trama/numerics';
import { checkStoppingRule, defineMethod } from '@trama/plugin-sdk';
import { balanceNotes, gapsOf, isUnexplained } from '../matrix/gaps';
import { SAM } from '../matrix/kind';
import { type Sam } from '../matrix/sam';
import { accountRowOf, cellRowOf, SAMPLE_SAM } from '../model/model.types';
import {
  SamBalanceInput,
  SamBalanceReportResult,
  SamBalanceReportInput,
  SamBalanceResult,
  type SamCellChange,
} from './balancing.types';
import { balance } from './balance';

export const samBalanceReportMethod = defineMethod({
  name: 'balanceReport',
  description:
    'Whether each account of a social accounting matrix pays what it receives, and whether rounding explains a gap.',
  input: SamBalanceReportInput,
  result: SamBalanceReportResult,
  charts: [{ title: 'Receipts less outlays', mark: 'BAR', rows: 'rows', x: 'accountName', y: ['gap'] }],
  example: { dataset: SAMPLE_SAM },
  async run(input, context) {
    const { data: sam } = await context.dataset(SAM, input.dataset);
    const gaps = gapsOf(sam);
    return {
      unit: sam.unit,
      balanced: !gaps.some(isUnexplained),
      largestGap: maxAbs(gaps.map(({ gap }) => gap)),
      rows: gaps.map((account, at) => {
        const { receipts, outlays, gap, allowance } = account;
        return {
          ...accountRowOf(sam.accounts[at]),
          receipts,
          outlays,
          gap,
          allowance,
          balanced: !isUnexplained(account),
        };
      }),
      notes: balanceNotes(gaps),
    };
  },
});

export const samBalanceMethod = defineMethod({
  name: 'balance',
  description:
    'Balances a social accounting matrix by GRAS or cross-entropy, keeping its zeros and signs, and lists the ' +
    'payments that changed most.',
  input: SamBalanceInput,
  result: SamBalanceResult,
  yields: SAM,
  mainRows: 'changes',
  example: { dataset: SAMPLE_SAM, method: 'CROSS_ENTROPY', totals: [{ account: 'hh_A', total: 18_000 }] },
  async run(input, context) {
    checkRange('top', input.top, 0, 250_000);
    checkStoppingRule(input, { loosest: 1e-6 });
    const { data: sam } = await context.dataset(SAM, input.dataset);
    const { matrix, iterations, notes: methodNotes } = balance(sam, input, context.progress);
    const { accounts, unit, year } = sam;
    const yielded: Sam = { accounts, unit, ...(year !== undefined && { year }), flows: matrix };
    const [before, after] = [gapsOf(sam), gapsOf(yielded)];
    const { changes, notes } = changesOf(sam, matrix, input.top);
    return {
      yielded,
      unit,
      iterations,
      residual: maxAbs(after.map(({ gap }) => gap)),
      changes,
      accounts: before.map(({ receipts, outlays }, at) => ({
        ...accountRowOf(accounts[at]),
        receipts,
        outlays,
        total: after[at].outlays,
      })),
      notes: [...methodNotes, ...notes],
    };
  },
});

function changesOf(
  { accounts, flows }: Sam,
  balanced: Matrix,
  top: number,
): { changes: SamCellChange[]; notes: Note[] } {
  const sizes = balanced.values.map((value, cell) => Math.abs(value - flows.values[cell]));
  const moved = [...sizes.keys()].filter((cell) => sizes[cell] > 0).sort((a, b) => sizes[b] - sizes[a]);
  if (moved.length === 0)
    return { changes: [], notes: [note('NO_CHANGE', 'The matrix balanced already, and nothing changed.')] };
  const changeAt = (cell: number): SamCellChange => {
    const [before, after] = [flows.values[cell], balanced.values[cell]];
    const labels = cellRowOf(accounts[Math.floor(cell / flows.columns)], accounts[cell % flows.columns]);
    return { ...labels, before, after, change: after - before, percent: (100 * (after - before)) / before };
  };
  const describe = ({ column, row, change, percent }: SamCellChange): string =>
    `${figure(change, 4)} (${figure(percent, 3)}%) from ${column} to ${row}`;
  const share = (cell: number): number => sizes[cell] / Math.abs(flows.values[cell]);
  const steepest = moved.reduce((best, cell) => (share(cell) > share(best) ? cell : best));
  const message =
    `Of ${counted(moved.length, 'changed cell')}, the largest change is ${describe(changeAt(moved[0]))}, ` +
    `and the largest in proportion ${describe(changeAt(steepest))}.`;
  return { changes: moved.slice(0, top).map(changeAt), notes: [note('LARGEST_CHANGES', message)] };
}
