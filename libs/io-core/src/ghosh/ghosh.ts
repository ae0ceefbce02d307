// B = x^-1 Z is similar to A, so G = (I - B)^-1 = x^-1 L x, and the Leontief solves serve here too.
import { times } from '@trama/numerics';
import type { LeontiefSystem } from '../leontief/system';

export interface SupplyRounds {
  initial: Float64Array;
  direct: Float64Array;
  total: Float64Array;
}

/** v, B v and G v: the variable that goes with one more unit of primary input in each row. */
export function supplyMultipliers(system: LeontiefSystem, intensity: Float64Array): SupplyRounds {
  const { output } = system.table;
  const levels = times(intensity, output);
  // A row with no output has no buyers in B.
  return {
    initial: intensity,
    direct: system.coefficients
      .apply(levels)
      .map((value, row) => (output[row] === 0 ? 0 : value / output[row])),
    total: system
      .requiredOutput(levels)
      .map((value, row) => (output[row] === 0 ? intensity[row] : value / output[row])),
  };
}

/** w', w' B and w' G: the output that follows from a change w in primary inputs. */
export function supplyDrivenOutput(system: LeontiefSystem, inputs: Float64Array): SupplyRounds {
  const { output } = system.table;
  const perUnit = inputs.map((value, row) => (output[row] === 0 ? 0 : value / output[row]));
  return {
    initial: inputs,
    direct: times(output, system.coefficients.applyTransposed(perUnit)),
    total: system
      .embodied(perUnit)
      .map((value, row) => (output[row] === 0 ? inputs[row] : value * output[row])),
  };
}
