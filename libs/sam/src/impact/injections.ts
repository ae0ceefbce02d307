import { checkRange, figure, listSome, note, TramaError, type Note } from '@trama/model';
import { addScaled, rowSums, sum } from '@trama/numerics';
import { accountIndexOf, Group } from '../matrix/sam';
import { submatrix } from '../matrix/submatrix';
import { endogenousRow, type SamModel } from '../model/model';
import type { SamRedistributionInput, SamShare, SamShock } from './impact.types';

/** Changes from outside, by row of the model. */
export interface Injection {
  demand: Float64Array;
  /** Only in constrained accounts. */
  supply: Float64Array;
  notes: Note[];
}

export function injectionOf(
  model: SamModel,
  shocks: readonly SamShock[],
  supplyShocks: readonly SamShock[],
): Injection {
  if (shocks.length + supplyShocks.length === 0)
    throw new TramaError('BAD_INPUT', 'Give at least one of shocks or supplyShocks.');
  const { sam, closure, accounts } = model;
  const { endogenous, exogenous } = closure;
  const [demand, supply] = [new Float64Array(accounts.length), new Float64Array(accounts.length)];
  const received = rowSums(submatrix(sam.flows, endogenous, exogenous));
  const index = accountIndexOf(sam);
  const notes: Note[] = [];
  for (const shock of shocks) {
    const position = index.positionOf(shock.account);
    const row = endogenous.indexOf(position);
    if (row >= 0) {
      demand[row] += amountOf(shock, received[row], 'receives nothing from exogenous accounts');
      continue;
    }
    const payments = submatrix(sam.flows, endogenous, [position]).values;
    const [paid, { code }] = [sum(payments), sam.accounts[position]];
    if (Math.abs(paid) <= 1e-12 * sum(payments.map(Math.abs)))
      throw new TramaError(
        'BAD_INPUT',
        `${code} pays nothing to endogenous accounts on balance. Shock those that should receive.`,
      );
    const amount = amountOf(shock, paid, 'pays nothing');
    addScaled(demand, amount / paid, payments);
    notes.push(
      note(
        'SHOCK_SPREAD',
        `${code} is exogenous: ${figure(amount)} was spread as its ${figure(paid)} of payments to endogenous accounts are.`,
      ),
    );
  }
  for (const shock of supplyShocks) {
    const row = endogenousRow(model, shock.account, 'supplyShocks');
    if (!model.isConstrained[row])
      throw new TramaError(
        'BAD_INPUT',
        `supplyShocks names ${accounts[row].code}, whose supply follows demand. List it in constrained.`,
      );
    supply[row] += amountOf(shock, model.totals[row], 'supplies nothing');
  }
  return { demand, supply, notes };
}

function amountOf({ account, amount, percent }: SamShock, base: number, ifNoBase: string): number {
  if (amount !== undefined && percent === undefined) return amount;
  if (amount !== undefined || percent === undefined)
    throw new TramaError('BAD_INPUT', `The shock to ${account} needs amount or percent, and not both.`);
  if (base === 0)
    throw new TramaError('BAD_INPUT', `${account} ${ifNoBase}, so percent has no base. Give amount.`);
  return (base * percent) / 100;
}

/** dx = R (recipient weights - donor weights), which adds up to zero. */
export function transferOf(
  model: SamModel,
  { amount, donors, recipients }: Pick<SamRedistributionInput, 'amount' | 'donors' | 'recipients'>,
): Injection {
  checkRange('amount', amount, 0);
  const [given, got] = [weightsOf(model, donors, 'donors'), weightsOf(model, recipients, 'recipients')];
  const demand = got.map((weight, row) => amount * (weight - given[row]));
  const others = model.accounts.filter(({ group }, row) => demand[row] !== 0 && group !== Group.HOUSEHOLD);
  const notes =
    others.length > 0
      ? [note('NOT_HOUSEHOLDS', `Not in the household group: ${listSome(others.map(({ code }) => code))}.`)]
      : [];
  return { demand, supply: new Float64Array(demand.length), notes };
}

function weightsOf(model: SamModel, shares: readonly SamShare[], role: string): Float64Array {
  if (shares.length === 0) throw new TramaError('BAD_INPUT', `${role} is empty.`);
  const isEven = shares.every(({ weight }) => weight === undefined);
  const weights = new Float64Array(model.accounts.length);
  const seen = new Set<number>();
  for (const { account, weight = isEven ? 1 / shares.length : undefined } of shares) {
    const row = endogenousRow(model, account, role);
    if (seen.has(row))
      throw new TramaError('DUPLICATE_CODE', `${role} names ${model.accounts[row].code} twice.`);
    if (weight === undefined)
      throw new TramaError('BAD_INPUT', `In ${role}, ${account} has no weight. Give all of them, or none.`);
    checkRange(`In ${role}, the weight of ${account}`, weight, 0, 1);
    seen.add(row);
    weights[row] = weight;
  }
  const total = sum(weights);
  if (Math.abs(total - 1) > 1e-5)
    throw new TramaError(
      'BAD_INPUT',
      `The weights of ${role} add up to ${figure(total)}, and must add up to 1.`,
    );
  return weights.map((weight) => weight / total);
}
