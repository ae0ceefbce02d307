import { expect } from '@jest/globals';
import { columnSums, matrixOf, rowSums, seededRandom } from '@trama/numerics';
import { SAM } from '../matrix/kind';

export const samOf = (accounts, rows) => ({
  accounts: Object.entries(accounts).map(([code, group]) => ({ code, name: code, group })),
  unit: 'coins',
  flows: matrixOf(rows),
});

export const stored = (data) => ({ sam: { kind: SAM, data } });

/** Small enough to solve by hand. A unit for the poor becomes 1 of demand, and one for the rich 28 / 45. */
export const circuit = () =>
  samOf({ farm: 'activity', labour: 'factor', poor: 'household', rich: 'household', gov: 'government' }, [
    [20, 0, 20, 28, 32],
    [60, 0, 0, 0, 0],
    [0, 15, 0, 0, 5],
    [0, 45, 0, 0, 0],
    [20, 0, 0, 17, 0],
  ]);

/**
 * A balanced SAM whose last account is exogenous. `cyclic` keeps to the blocks of the circular flow. Otherwise any
 * account may pay any other, a few cells are negative, and there are `groups` groups.
 */
export function randomSam(seed, { cyclic = true, groups = 3, most = 4 } = {}) {
  const random = seededRandom(seed);
  const names = cyclic
    ? ['activity', 'factor', 'household']
    : Array.from({ length: groups }, (_, at) => `g${at}`);
  const members = names.flatMap((_, group) => Array.from({ length: 1 + random.integer(most) }, () => group));
  members.sort(() => random.uniform() - 0.5);
  const cell = (payee, payer) => {
    if (cyclic)
      return payee === (payer + 1) % 3 || (payee === payer && payer !== 1) ? 1 + 9 * random.uniform() : 0;
    return random.uniform() < 0.2 ? 0 : 10 * random.uniform() - 1;
  };
  const inner = members.map((payee) => members.map((payer) => cell(payee, payer)));
  const [receipts, outlays] = [rowSums(matrixOf(inner)), columnSums(matrixOf(inner))];
  const gross = columnSums(matrixOf(inner.map((row) => row.map(Math.abs))));
  const totals = members.map((_, at) => 1 + (1.1 + random.uniform()) * Math.max(gross[at], receipts[at]));
  const accounts = Object.fromEntries([
    ...members.map((group, at) => [`n${at}`, names[group]]),
    ['out', 'world'],
  ]);
  return samOf(accounts, [
    ...inner.map((row, at) => [...row, totals[at] - receipts[at]]),
    [...totals.map((total, at) => total - outlays[at]), 0],
  ]);
}

export function expectClose(actual, expected, tolerance = 1e-9) {
  const [ours, theirs] = [actual, expected].map((values) => Array.from(values).flat());
  expect(ours.length).toBe(theirs.length);
  expect(Math.max(0, ...ours.map((value, at) => Math.abs(value - theirs[at])))).toBeLessThanOrEqual(
    tolerance,
  );
}

export const refusal = (code, message) => ({ code, message: expect.stringMatching(message) });
