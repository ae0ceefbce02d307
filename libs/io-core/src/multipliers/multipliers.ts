import { rowLabelOf, type Account, type MultiplierRow } from '@trama/model';
import type { Progress } from '@trama/plugin-sdk';
import type { Economy } from '../leontief/closure';
import type { LeontiefSystem } from '../leontief/system';
import { regionOfRow } from '../table/rows';
import { intensityOf } from '../table/variables';

export interface MultiplierRequest {
  variable: Account;
  rows: readonly number[];
  /** Whether to split each total by where it arises, at the cost of one solve for each region of `rows`. */
  spillovers: boolean;
  progress?: Progress;
}

/** With intensities v: initial = v, direct = v'A, indirect = v'L - both, and induced is what closure adds. */
export function multipliersOf({ open, closed }: Economy, request: MultiplierRequest): MultiplierRow[] {
  const { table } = open;
  const { variable, rows } = request;
  const initial = intensityOf(table, variable);
  const direct = open.coefficients.applyTransposed(initial);
  const openTotal = open.embodied(initial);
  const total = closed === open ? openTotal : closed.embodied(initial);

  let spillover: Float64Array | undefined;
  if (table.regions.length === 1) spillover = new Float64Array(open.size);
  else if (request.spillovers) spillover = spilloversOf(closed, initial, request);

  const unit = `${variable.unit} per ${table.unit}`;
  return rows.map((row) => ({
    ...rowLabelOf(table, row),
    variable: variable.code,
    unit,
    initial: initial[row],
    direct: direct[row],
    indirect: openTotal[row] - initial[row] - direct[row],
    induced: total[row] - openTotal[row],
    total: total[row],
    local: spillover ? total[row] - spillover[row] : null,
    spillover: spillover ? spillover[row] : null,
    ratio: initial[row] === 0 ? null : total[row] / initial[row],
  }));
}

/** What falls outside a region is v'L with the region's own intensities set to zero. */
function spilloversOf(
  system: LeontiefSystem,
  intensity: Float64Array,
  { rows, progress }: MultiplierRequest,
): Float64Array {
  const width = system.table.sectors.length;
  const regions = [...new Set(rows.map((row) => regionOfRow(system.table, row)))];
  const solver = system.solverFor(regions.length);
  const spillovers = new Float64Array(system.size);
  regions.forEach((region, done) => {
    progress?.(done / regions.length, 'Splitting by region');
    const [from, to] = [region * width, (region + 1) * width];
    spillovers.set(solver.embodied(intensity.slice().fill(0, from, to)).subarray(from, to), from);
  });
  return spillovers;
}
