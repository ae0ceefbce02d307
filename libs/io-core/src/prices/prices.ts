import { INCOME, note, TramaError, VALUE_ADDED, type IoTable, type Note } from '@trama/model';
import { withoutCuts } from '../analysis/altered-system';
import { measureOf } from '../analysis/measure';
import { indicatorOf } from '../analysis/vectors';
import type { Economy } from '../leontief/closure';
import type { LeontiefSystem } from '../leontief/system';
import { RowIndex } from '../table/rows';
import type { CostShock } from './prices.types';

/** Changes in prices as fractions, from prices of 1. */
export interface PriceRounds {
  initial: Float64Array;
  direct: Float64Array;
  /** Before wages respond. */
  open: Float64Array;
  total: Float64Array;
  /** The change in each row's cost per unit, which is its price unless that is fixed. */
  unitCost: Float64Array;
}

/** c: the change in primary costs per unit of output. */
export function costChangesOf(
  table: IoTable,
  shocks: readonly CostShock[],
): { costs: Float64Array; notes: Note[] } {
  const index = new RowIndex(table);
  const costs = new Float64Array(table.output.length);
  const shocked = new Map<string, Set<number>>();
  for (const shock of shocks) {
    const { code, unit, isMoney, intensity } = measureOf(table, shock.variable);
    const { percent, perUnit } = shock;
    const rate = percent === undefined ? perUnit : percent / 100;
    if (rate === undefined || (percent !== undefined && perUnit !== undefined)) {
      throw new TramaError(
        'BAD_INPUT',
        `The shock to "${code}" needs either percent or perUnit, and not both.`,
      );
    }
    if (percent !== undefined && !isMoney) {
      throw new TramaError(
        'BAD_INPUT',
        `"${code}" is in ${unit}, not ${table.unit}, so a percentage of it is not a cost. Give perUnit.`,
      );
    }
    const rows = index.select(shock);
    for (const row of rows) costs[row] += rate * intensity[row];
    shocked.set(code, new Set([...(shocked.get(code) ?? []), ...rows]));
  }
  const overlaps = [...(shocked.get(INCOME) ?? [])].some((row) => shocked.get(VALUE_ADDED)?.has(row));
  const message = 'income is a part of valueAdded, so it bears both of their shocks.';
  return { costs, notes: overlaps ? [note('OVERLAPPING_SHOCKS', message)] : [] };
}

/** p' = p' A + c'. A fixed price ignores its costs: its column of A is cut, and its c is the price itself. */
export function priceRounds(
  { open, closed }: Pick<Economy, 'open' | 'closed'>,
  costs: Float64Array,
  fixed: ReadonlyMap<number, number>,
): PriceRounds {
  const cut = { sellers: costs.map(() => 1), buyers: indicatorOf(costs.length, fixed.keys()) };
  const passing = (system: LeontiefSystem): LeontiefSystem =>
    fixed.size > 0 ? withoutCuts(system, [cut]) : system;
  const pinned = (prices: Float64Array): Float64Array => prices.map((price, row) => fixed.get(row) ?? price);
  const initial = pinned(costs);
  const openPrices = pinned(passing(open).embodied(initial));
  const total = closed === open ? openPrices : pinned(passing(closed).embodied(initial));
  return {
    initial,
    direct: passing(open).coefficients.applyTransposed(initial),
    open: openPrices,
    total,
    unitCost: closed.coefficients.applyTransposed(total).map((inputs, row) => inputs + costs[row]),
  };
}
