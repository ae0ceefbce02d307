import type { FactoredFlows } from '@trama/model';
import { multiply, zeros, type Matrix, type Operator } from '@trama/numerics';
import { sharesInto, sourcingOperator } from './sourcing';

/** Z = S · (I ⊗ technology) · diag(purchases), where S holds the trade shares. */
export function factoredOperator(flows: FactoredFlows): Operator {
  const { technology, purchases } = flows;
  const shares = sourcingOperator(flows.sourcing);
  return {
    size: purchases.length,
    apply: (vector) => shares.apply(intermediateDemandOf(flows, vector)),
    applyTransposed(vector) {
      const { values } = multiply(byRegion(flows, shares.applyTransposed(vector)), technology);
      for (let row = 0; row < values.length; row++) values[row] *= purchases[row];
      return values;
    },
  };
}

/** At (d, i): what region d's sectors use of good i, from home and abroad, each at `levels` times its size. */
export function intermediateDemandOf(flows: FactoredFlows, levels?: Float64Array): Float64Array {
  const purchases = flows.purchases.slice();
  if (levels) for (let row = 0; row < purchases.length; row++) purchases[row] *= levels[row];
  return multiply(byRegion(flows, purchases), flows.technology, { transposeRight: true }).values;
}

/** Z cell by cell. */
export function expandFlows({ sourcing, technology, purchases }: FactoredFlows): Matrix {
  const [size, width] = [purchases.length, technology.columns];
  const matrix = zeros(size, size);
  for (let first = 0; first < size; first += width) {
    const shares = sharesInto(sourcing, first / width);
    for (let row = 0; row < size; row++) {
      const recipe = (row % width) * width;
      for (let j = 0; j < width; j++) {
        matrix.values[row * size + first + j] =
          shares[row] * technology.values[recipe + j] * purchases[first + j];
      }
    }
  }
  return matrix;
}

function byRegion({ technology: { columns } }: FactoredFlows, values: Float64Array): Matrix {
  return { rows: values.length / columns, columns, values };
}
