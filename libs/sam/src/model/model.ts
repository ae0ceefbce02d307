import { figure, listSome, note, TramaError, type Note } from '@trama/model';
import {
  columnSums,
  factorLu,
  NumericalError,
  rowSums,
  rowView,
  scaleColumns,
  type LuFactors,
  type Matrix,
} from '@trama/numerics';
import type { Memo, OpenDataset, Progress } from '@trama/plugin-sdk';
import { balanceNotes, checkBalanced, gapsOf, type AccountGap } from '../matrix/gaps';
import { accountIndexOf, type Sam, type SamAccount } from '../matrix/sam';
import { identityLess, submatrix } from '../matrix/submatrix';
import { closureOf, type ClosureChoice, type SamClosure } from './closure';
import { instabilityOf } from './stability';

/** t = A t + x over the endogenous accounts, which every vector and matrix here follows. */
export interface SamModel {
  sam: Sam;
  closure: SamClosure;
  accounts: SamAccount[];
  /** t: the column totals, leakages included. */
  totals: Float64Array;
  /** x: receipts from exogenous accounts. For a constrained account, its whole total. */
  injections: Float64Array;
  /** A[i, j] = T[i, j] / t[j]. The row of a constrained account is zero, since its total ignores demand. */
  coefficients: Matrix;
  isConstrained: boolean[];
  /** Of I - A. */
  factors: LuFactors;
  notes: Note[];
  /** Remembers what is derived from this model. */
  memo: Memo;
}

export type SamSource = Pick<OpenDataset<Sam>, 'data' | 'memo'>;

export function openSamModel(
  { data: sam, memo }: SamSource,
  choice: ClosureChoice,
  progress?: Progress,
): SamModel {
  const closure = closureOf(sam, choice);
  const prefix = `sam/${closure.exogenous.join()}/${closure.constrained.join()}`;
  const solved = memo(prefix, 16 * closure.endogenous.length ** 2, () => solve(sam, closure, progress));
  return {
    ...solved,
    sam,
    closure,
    notes: [...closure.notes, ...solved.notes],
    memo: (key, bytes, make) => memo(`${prefix}/${key}`, bytes, make),
  };
}

/** M = (I - A)^-1 */
export function multipliersOf({ factors, memo }: SamModel, progress?: Progress): Matrix {
  return memo('inverse', 8 * factors.size ** 2, () => factors.inverse({ onProgress: progress }));
}

/** The model's row for an account that must be endogenous. `role` names the argument. */
export function endogenousRow({ sam, closure }: SamModel, account: string, role: string): number {
  const position = accountIndexOf(sam).positionOf(account);
  const row = closure.endogenous.indexOf(position);
  if (row >= 0) return row;
  throw new TramaError('BAD_INPUT', `${role} names ${sam.accounts[position].code}, which is exogenous.`);
}

function solve(
  sam: Sam,
  closure: SamClosure,
  progress?: Progress,
): Omit<SamModel, 'sam' | 'closure' | 'memo'> {
  const { endogenous, exogenous } = closure;
  const gaps = gapsOf(sam);
  checkBalanced(gaps, 'sam.balanceReport lists every gap, and sam.balance closes them.');
  checkTotals(endogenous.map((at) => gaps[at]));
  const accounts = endogenous.map((at) => sam.accounts[at]);
  const totals = Float64Array.from(endogenous, (at) => gaps[at].outlays);
  const coefficients = scaleColumns(
    submatrix(sam.flows, endogenous, endogenous),
    totals.map((total) => 1 / total),
  );
  const injections = rowSums(submatrix(sam.flows, endogenous, exogenous));
  const isConstrained = endogenous.map((at) => closure.constrained.includes(at));
  for (const row of isConstrained.keys()) {
    if (!isConstrained[row]) continue;
    rowView(coefficients, row).fill(0);
    injections[row] = totals[row];
  }
  const factors = stableFactors(coefficients, accounts, progress);
  const notes = [...balanceNotes(gaps), ...spendingNotes(accounts, totals, columnSums(coefficients))];
  return { accounts, totals, injections, coefficients, isConstrained, factors, notes };
}

function checkTotals(gaps: readonly AccountGap[]): void {
  const empty = gaps.filter(({ outlays, turnover }) => Math.abs(outlays) <= 1e-12 * turnover);
  if (empty.length === 0) return;
  throw new TramaError(
    'NO_SOLUTION',
    `An empty account, or one whose payments add up to zero, has no spending shares: ${listSome(
      empty.map(({ code }) => code),
      20,
    )}. ` + 'List it in exogenous, or take it out of the matrix.',
  );
}

function stableFactors(
  coefficients: Matrix,
  accounts: readonly SamAccount[],
  progress?: Progress,
): LuFactors {
  let factors: LuFactors | undefined;
  try {
    factors = factorLu(identityLess(coefficients), { onProgress: progress });
  } catch (error) {
    if (!(error instanceof NumericalError && error.code === 'NO_SOLUTION')) throw error;
  }
  const instability = instabilityOf(coefficients, factors, progress);
  if (factors && !instability) return factors;
  const { radius, culprits } = instability ?? { radius: 1, culprits: [...accounts.keys()] };
  throw new TramaError(
    'NO_SOLUTION',
    `The spectral radius of the spending shares is ${figure(radius, 4)}, and must be below 1: money that circulates ` +
      `among ${listSome(culprits.map((row) => accounts[row].code))} never leaks out on balance. Make more accounts exogenous.`,
  );
}

function spendingNotes(accounts: readonly SamAccount[], totals: Float64Array, spent: Float64Array): Note[] {
  const overspent = accounts.flatMap(({ code }, at) =>
    spent[at] > 1 + 1e-9 ? `${code} (${figure(spent[at], 4)})` : [],
  );
  const negative = accounts.flatMap(({ code }, at) => (totals[at] < 0 ? code : []));
  const notes: Note[] = [];
  if (overspent.length > 0) {
    notes.push(
      note(
        'SPENDS_MORE_THAN_INCOME',
        `Through dissaving or subsidies, these accounts pass on more than 1 for each unit they receive: ${listSome(overspent)}. ` +
          'They are assumed to do the same with extra income, which raises the multipliers.',
      ),
    );
  }
  if (negative.length > 0)
    notes.push(
      note('NEGATIVE_TOTALS', `These endogenous accounts have negative totals: ${listSome(negative)}.`),
    );
  return notes;
}
