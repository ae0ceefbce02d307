import type { Impedance } from '@trama/model';
import { repeatedMultiplier, rowView, zeros, type Matrix } from '@trama/numerics';
import { regionCountOf, weightBetween, type BetweenRegions, type Decay } from './impedance';

type Product = (left: Matrix) => Matrix;

/** Products with K = impedance^-exponent, whose diagonal is zero. Each operand has a column for each region. */
export interface Kernel {
  /** left · K: for each destination, the weighted sum over the other origins. */
  overOrigins: Product;
  /** left · K': for each origin, the weighted sum over the other destinations. */
  overDestinations: Product;
}

/** K is made and packed in bands of this many columns, so that it is never in memory twice. */
const BAND_WIDTH = 1024;

/** K takes 8 R² bytes and seconds to make, so a thread keeps the last one, and only that. */
let last: { decay: Decay; kernel: Kernel } | undefined;

export function kernelOf({ impedance, exponent }: Decay): Kernel {
  if (last?.decay.exponent === exponent && isSame(last.decay.impedance, impedance)) return last.kernel;
  const decay = { impedance: structuredClone(impedance), exponent };
  const weight = weightBetween(decay);
  const count = regionCountOf(impedance);
  const overOrigins = packedOnFirstUse(weight, count);
  const overDestinations =
    impedance.form === 'coordinates' ? overOrigins : packedOnFirstUse((a, b) => weight(b, a), count);
  last = { decay, kernel: { overOrigins, overDestinations } };
  return last.kernel;
}

function isSame(a: Impedance, b: Impedance): boolean {
  const [left, right] = [a, b].map((one) =>
    one.form === 'matrix' ? [one.matrix.values] : [one.latitudes, one.longitudes],
  );
  const bytes = (values: Float64Array): Buffer =>
    Buffer.from(values.buffer, values.byteOffset, values.byteLength);
  return a.form === b.form && left.every((values, at) => bytes(values).equals(bytes(right[at])));
}

function packedOnFirstUse(weight: BetweenRegions, count: number): Product {
  let bands: Product[] | undefined;
  return (left) => {
    bands ??= packBands(weight, count);
    const product = zeros(left.rows, count);
    bands.forEach((band, at) => {
      const part = band(left);
      for (let row = 0; row < left.rows; row++)
        product.values.set(rowView(part, row), row * count + at * BAND_WIDTH);
    });
    return product;
  };
}

function packBands(weight: BetweenRegions, count: number): Product[] {
  const cells = new Float64Array(count * Math.min(count, BAND_WIDTH));
  const bands: Product[] = [];
  for (let first = 0; first < count; first += BAND_WIDTH) {
    const columns = Math.min(BAND_WIDTH, count - first);
    for (let row = 0, cell = 0; row < count; row++) {
      for (let column = 0; column < columns; column++) cells[cell++] = weight(row, first + column);
    }
    bands.push(repeatedMultiplier({ rows: count, columns, values: cells.subarray(0, count * columns) }));
  }
  return bands;
}
