import { rowLabelOf, type Account, type MultiplierRow } from '@trama/model';
import { addScaled } from '@trama/numerics';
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

/** The most cells of intensities that are solved for together. */
const MOST_CELLS_AT_A_TIME = 2 ** 21;

/** What one unit of final demand for each row does to a variable of intensities v. Runs share the vectors. */
export interface UnitEffects {
  /** v */
  initial: Float64Array;
  /** v'A */
  direct: Float64Array;
  /** v'L, in the open system and in the closed one. */
  openTotal: Float64Array;
  total: Float64Array;
}

export function unitEffectsOf({ open, closed }: Economy, variable: Account): UnitEffects {
  const initial = intensityOf(open.table, variable);
  const totalIn = (system: LeontiefSystem): Float64Array =>
    system.rememberVector(`total/${variable.code}`, () => {
      // One more round of m = v + A'm leaves a sector that buys nothing with exactly v, and no solver's noise.
      const total = system.coefficients.applyTransposed(system.embodied(initial));
      addScaled(total, 1, initial);
      return total;
    });
  const direct = open.rememberVector(`direct/${variable.code}`, () =>
    open.coefficients.applyTransposed(initial),
  );
  const openTotal = totalIn(open);
  return { initial, direct, openTotal, total: closed === open ? openTotal : totalIn(closed) };
}

/** indirect is what the open total leaves of initial and direct, and induced is what closure adds. */
export function multipliersOf(economy: Economy, request: MultiplierRequest): MultiplierRow[] {
  const { open, closed } = economy;
  const { table } = open;
  const { variable, rows } = request;
  const { initial, direct, openTotal, total } = unitEffectsOf(economy, variable);

  let spillover: Float64Array | undefined;
  if (table.regions.length === 1) spillover = new Float64Array(open.size);
  else if (request.spillovers) spillover = spilloversOf(closed, initial, request);

  const unit = `${variable.unit} per ${table.unit}`;
  return rows.map((row) => {
    // Spreading the label into the row is several times slower.
    const { regionCode, regionName, sectorCode, sectorName } = rowLabelOf(table, row);
    return {
      regionCode,
      regionName,
      sectorCode,
      sectorName,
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
    };
  });
}

/** What falls outside a region is v'L with the region's own intensities set to zero. */
function spilloversOf(
  system: LeontiefSystem,
  intensity: Float64Array,
  { rows, progress }: MultiplierRequest,
): Float64Array {
  const width = system.table.sectors.length;
  const regions = [...new Set(rows.map((row) => regionOfRow(system.table, row)))];
  const spillovers = new Float64Array(system.size);
  const step = Math.ceil(MOST_CELLS_AT_A_TIME / system.size);
  for (let first = 0; first < regions.length; first += step) {
    const starts = regions.slice(first, first + step).map((region) => region * width);
    const abroad = system.embodiedMany(
      starts.map((start) => intensity.slice().fill(0, start, start + width)),
      (fraction) => progress?.((first + fraction * starts.length) / regions.length, 'Splitting by region'),
    );
    starts.forEach((start, k) => spillovers.set(abroad[k].subarray(start, start + width), start));
  }
  return spillovers;
}
