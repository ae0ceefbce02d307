import { withLabels } from '@trama/io-core';
import { counted, note, TramaError, type Note } from '@trama/model';
import { gras, type Matrix } from '@trama/numerics';
import type { Progress } from '@trama/plugin-sdk';
import { gapsOf } from '../matrix/gaps';
import { accountIndexOf, type Sam } from '../matrix/sam';
import type { SamBalanceInput } from './balancing.types';
import { minimumCrossEntropy } from './cross-entropy';

export interface BalancedSam {
  matrix: Matrix;
  iterations: number;
  notes: Note[];
}

export function balance(sam: Sam, input: SamBalanceInput, progress: Progress): BalancedSam {
  const { tolerance, maxIterations } = input;
  const index = accountIndexOf(sam);
  const codes = sam.accounts.map(({ code }) => code);
  const totals = new Map<number, number>();
  for (const { account, total } of input.totals) {
    const at = index.positionOf(account);
    if (totals.has(at)) throw new TramaError('DUPLICATE_CODE', `totals names ${codes[at]} twice.`);
    totals.set(at, total);
  }
  const options = {
    tolerance,
    maxIterations,
    onIteration: (done: number) => progress(done / maxIterations, 'Balancing'),
  };
  const described = (method: string, others: string): Note =>
    note(
      'BALANCED',
      `Balanced by ${method}, with ${counted(totals.size, 'given total')}. Any other account has ${others}.`,
    );
  const byEntropy = (...notes: Note[]): BalancedSam => ({
    ...minimumCrossEntropy(sam.flows, codes, totals, options),
    notes: [...notes, described('cross-entropy', 'the total that changes the matrix least')],
  });
  if (input.method === 'CROSS_ENTROPY') return byEntropy();

  const targets = gapsOf(sam).map(({ receipts, outlays }, at) => totals.get(at) ?? (receipts + outlays) / 2);
  const names = {
    row: (at: number) => `the row of ${codes[at]}`,
    column: (at: number) => `the column of ${codes[at]}`,
  };
  try {
    const { matrix, iterations } = withLabels(names, () => gras(sam.flows, targets, targets, options));
    return { matrix, iterations, notes: [described('GRAS', 'the mean of its row and column')] };
  } catch (error) {
    // Zeros tie totals together: an activity that alone makes a home product must have the product's total.
    // The means then contradict one another, and GRAS's own objective chooses the totals instead.
    const isOutOfReach = error instanceof TramaError && ['NO_SOLUTION', 'NOT_CONVERGED'].includes(error.code);
    if (!isOutOfReach || totals.size === codes.length) throw error;
    const message = `GRAS could not reach the means of rows and columns, so the totals that were not given were left free. ${error.message}`;
    return byEntropy(note('MEANS_OUT_OF_REACH', message));
  }
}
