import { listSome, note, rowNameOf, TramaError, type Account, type IoTable, type Note } from '@trama/model';
import { sum, times } from '@trama/numerics';
import type { Shock } from '../inputs';
import type { Economy } from '../leontief/closure';
import { unitEffectsOf } from '../multipliers/multipliers';
import { RowIndex, rowsWhere } from '../table/rows';
import { intensityOf } from '../table/variables';

/** A change in each row, by the round of spending that causes it. */
export type Rounds = Record<'initial' | 'direct' | 'indirect' | 'induced', Float64Array>;

/** Shocks to the same row add up. */
export function demandOf(table: IoTable, shocks: readonly Shock[]): { demand: Float64Array; notes: Note[] } {
  if (shocks.length === 0) throw new TramaError('BAD_INPUT', 'Give at least one shock.');
  const index = new RowIndex(table);
  const demand = new Float64Array(table.output.length);
  for (const shock of shocks) demand[index.rowOf(shock)] += shock.amount;

  const namesWhere = (test: (row: number) => boolean): string =>
    listSome(rowsWhere(table, test).map((row) => rowNameOf(table, row)));
  const absent = namesWhere((row) => demand[row] !== 0 && table.output[row] === 0);
  const outsized = namesWhere((row) => table.output[row] > 0 && Math.abs(demand[row]) > table.output[row]);
  const notes: Note[] = [];
  if (absent) {
    const message = `${absent} had no output, so the table does not say what it buys or employs: its shock sets off nothing.`;
    notes.push(note('SHOCK_WITHOUT_TECHNOLOGY', message));
  }
  if (outsized) {
    const message = `The shock to ${outsized} is larger than its whole output. Check that the amount is in ${table.unit}.`;
    notes.push(note('SHOCK_ABOVE_OUTPUT', message));
  }
  return { demand, notes };
}

/** initial = f, direct = A f, indirect = L f - both, and induced is what closure adds. */
export function outputRounds({ open, closed }: Economy, demand: Float64Array): Rounds {
  const direct = open.coefficients.apply(demand);
  const openTotal = open.requiredOutput(demand);
  const total = closed === open ? openTotal : closed.requiredOutput(demand);
  return {
    initial: demand,
    direct,
    indirect: openTotal.map((output, row) => output - demand[row] - direct[row]),
    induced: total.map((output, row) => output - openTotal[row]),
  };
}

export function mapRounds(rounds: Rounds, map: (values: Float64Array) => Float64Array): Rounds {
  const { initial, direct, indirect, induced } = rounds;
  return { initial: map(initial), direct: map(direct), indirect: map(indirect), induced: map(induced) };
}

/** A variable moves in proportion to the output of its row. */
export function variableRounds(table: IoTable, variable: Account, output: Rounds): Rounds {
  const intensity = intensityOf(table, variable);
  return mapRounds(output, (values) => times(values, intensity));
}

/**
 * The sum of `variableRounds` over all rows, as vectors of one value. Since v'(L f) = (v'L) f, it needs only the
 * variable's multipliers, which serve every later demand without a solve.
 */
export function summedRounds(economy: Economy, variable: Account, demand: Float64Array): Rounds {
  const { initial, direct, openTotal, total } = unitEffectsOf(economy, variable);
  const indirect = openTotal.map((effect, row) => effect - initial[row] - direct[row]);
  const induced = total.map((effect, row) => effect - openTotal[row]);
  return mapRounds({ initial, direct, indirect, induced }, (effects) =>
    Float64Array.of(sum(times(effects, demand))),
  );
}
