// Restates each table in the rows of the later one and the prices of the earlier one, without copying its flows.
import type { FinalUser } from '@trama/model';
import { addScaled } from '@trama/numerics';
import type { Measure } from '../analysis/measure';
import type { LeontiefSystem } from '../leontief/system';

/** The three factors of q = diag(v) L f. */
export interface Year {
  intensity: Float64Array;
  demand: Float64Array;
  demandByUser: Map<FinalUser, Float64Array>;
  /** L f */
  requiredOutput(demand: Float64Array): Float64Array;
  /** v' L */
  embodied(intensity: Float64Array): Float64Array;
  /** m' A */
  inputsOf(weights: Float64Array): Float64Array;
}

export interface Restatement {
  /** For each common row, the table's own. By default the same. */
  rows?: Int32Array;
  /** For each common row, the table's price over the common one. By default 1. */
  prices?: Float64Array;
}

/** With prices p: f becomes p^-1 f, A becomes p^-1 A p, and L becomes p^-1 L p. */
export function yearOf(system: LeontiefSystem, measure: Measure, { rows, prices }: Restatement): Year {
  const { table } = system;
  const power = (row: number, exponent: number): number => (prices ? prices[row] ** exponent : 1);
  const common = (own: Float64Array, exponent: number): Float64Array =>
    own.map((_, row) => own[rows?.[row] ?? row] * power(row, exponent));
  const own = (values: Float64Array, exponent: number): Float64Array => {
    const restated = new Float64Array(values.length);
    values.forEach((value, row) => (restated[rows?.[row] ?? row] = value * power(row, exponent)));
    return restated;
  };

  const demand = new Float64Array(system.size);
  const demandByUser = new Map<FinalUser, Float64Array>();
  for (const { user, values } of table.finalDemand) {
    const ofUser = demandByUser.get(user) ?? new Float64Array(system.size);
    for (const total of [demand, ofUser]) addScaled(total, 1, common(values, -1));
    demandByUser.set(user, ofUser);
  }
  return {
    // An account in money is deflated with its sector's output, so its intensity stays.
    intensity: common(measure.intensity, measure.isMoney ? 0 : 1),
    demand,
    demandByUser,
    requiredOutput: (values) => common(system.requiredOutput(own(values, 1)), -1),
    embodied: (values) => common(system.embodied(own(values, -1)), 1),
    inputsOf: (values) => common(system.coefficients.applyTransposed(own(values, -1)), 1),
  };
}
