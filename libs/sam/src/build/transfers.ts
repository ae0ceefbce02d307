import { figure, note, TramaError, type Note } from '@trama/model';
import { sum, zeros, type Matrix } from '@trama/numerics';
import { INSTITUTIONS, type InstitutionalAccounts } from './institutions';

export interface NettedTransfers {
  firmsToHouseholds: number;
  governmentToHouseholds: number;
  firmsAbroad: number;
  governmentAbroad: number;
  notes: Note[];
}

const NETTED = ['D.4', 'D.7', 'D.8'];

/** What the world gets or pays of these goes with its other transfers. */
const ALSO_ABROAD = ['D.5', 'D.61', 'D.62'];

/**
 * The accounts say how much each institution pays and receives, and not to whom. Each one's net is found, the world's
 * is charged to firms and government, and the rest of theirs goes to households. `reconciliation` is a further payment
 * from households to government.
 */
export function netTransfers(accounts: InstitutionalAccounts, reconciliation: number): NettedTransfers {
  for (const code of [...NETTED, ...ALSO_ABROAD]) {
    const paid = sum(INSTITUTIONS.map((each) => accounts.paid(each, code)));
    const received = sum(INSTITUTIONS.map((each) => accounts.received(each, code)));
    if (
      Math.abs(paid - received) >
      Math.max(1e-3 * Math.abs(paid), Number.isInteger(paid) ? INSTITUTIONS.length : 0)
    )
      throw new TramaError(
        'UNBALANCED',
        `In institutions, ${figure(paid, 10)} of ${code} is paid and ${figure(received, 10)} received.`,
      );
  }
  const firmsPay = -accounts.net('firms', ...NETTED);
  const governmentPays = -accounts.net('government', ...NETTED) - reconciliation;
  const abroad = accounts.net('world', ...NETTED);
  const knowsDividends = accounts.has('D.42');
  const payers = [firmsPay, governmentPays].map((net) => Math.max(net, 0));
  const firmsAbroad = knowsDividends
    ? accounts.net('world', 'D.42')
    : abroad * (sum(payers) > 0 ? payers[0] / sum(payers) : 1);
  const rule = knowsDividends
    ? 'firms pay its net dividends (D.42) and government the rest'
    : 'with no row of dividends (D.42), firms and government pay in proportion to their net payments';
  const message =
    `Property income and transfers (D.4, D.7, D.8) are netted: firms pay ${figure(firmsPay)} and government ${figure(governmentPays)}. ` +
    `The world receives ${figure(abroad)}: ${rule}, which makes ${figure(firmsAbroad)} from firms. Households receive what is left.`;
  // Pensions are booked as if households got them all, so what crosses the border is moved out of theirs.
  const pensionsAbroad = accounts.net('world', 'D.61', 'D.62');
  return {
    firmsToHouseholds: firmsPay - firmsAbroad,
    governmentToHouseholds: governmentPays - (abroad - firmsAbroad) - pensionsAbroad,
    firmsAbroad,
    governmentAbroad: abroad - firmsAbroad + accounts.net('world', ...ALSO_ABROAD),
    notes: [note('TRANSFERS_NETTED', message)],
  };
}

/**
 * Who gives to whom among classes, from receipts a and payments b, which are scaled to the total of a. With
 * d = min(a, b) staying inside each class, the matrix is diag(d) + (a - d)(b - d)' / Σ(b - d).
 */
export function transfersBetweenClasses(received: Float64Array, paid: Float64Array): Matrix {
  const size = received.length;
  const matrix = zeros(size, size);
  if (sum(received) === 0) return matrix;
  const scaled = paid.map((value) => (value * sum(received)) / sum(paid));
  const inside = scaled.map((value, at) => Math.min(value, received[at]));
  const sent = scaled.map((value, at) => value - inside[at]);
  const crossing = sum(sent);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size && crossing > 0; j++)
      matrix.values[i * size + j] = ((received[i] - inside[i]) * sent[j]) / crossing;
    matrix.values[i * size + i] += inside[i];
  }
  return matrix;
}
