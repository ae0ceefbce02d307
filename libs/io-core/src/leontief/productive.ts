import { figure, listSome, rowLabelOf, rowNameOf, TramaError } from '@trama/model';
import { NumericalError } from '@trama/numerics';
import { negativeSalesTest } from '../table/flows';
import { rowsWhere } from '../table/rows';
import type { LeontiefSystem } from './system';

/** A system that is singular but for rounding gives multipliers beyond this. */
const LARGEST_MULTIPLIER = 1e9;

/**
 * Whether every non-negative final demand can be met by a non-negative output. For A >= 0 that is so exactly when
 * m = A' m + 1 has a positive solution (Hawkins and Simon's condition).
 */
export function isProductive(system: LeontiefSystem): boolean {
  try {
    const multipliers = system.embodied(new Float64Array(system.size).fill(1));
    return multipliers.every((multiplier) => multiplier > 0 && multiplier < LARGEST_MULTIPLIER);
  } catch (error) {
    if (error instanceof NumericalError && error.code === 'NO_SOLUTION') return false;
    throw error;
  }
}

/** For the open model of a table. */
export function checkProductive(system: LeontiefSystem): void {
  const { table } = system;
  const inputs = system.coefficients.applyTransposed(new Float64Array(system.size).fill(1));
  // With A >= 0, columns that add up to less than 1 settle it without a solve (Brauer and Solow).
  const isPlain =
    inputs.every((total) => total < 1 - 1 / LARGEST_MULTIPLIER) &&
    rowsWhere(table, negativeSalesTest(table)).length === 0;
  if (isPlain || isProductive(system)) return;
  const heaviest = rowsWhere(table, () => true).sort((a, b) => inputs[b] - inputs[a]);
  const suspects = heaviest.filter((row, rank) => rank === 0 || inputs[row] > 1 - 1 / LARGEST_MULTIPLIER);
  const named = suspects.map((row) => `${figure(inputs[row], 4)} in sector ${rowNameOf(table, row)}`);
  const { regionCode, sectorCode } = rowLabelOf(table, suspects[0]);
  throw new TramaError(
    'NO_SOLUTION',
    'The economy uses up at least as much as it makes, so no non-negative output can meet a final demand. ' +
      `Inputs per unit of output are ${listSome(named, 5)}.`,
    { region: regionCode, sector: sectorCode },
  );
}
