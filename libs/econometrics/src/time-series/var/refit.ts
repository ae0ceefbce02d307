import { dot, transpose, triangularFactor, zeros } from '@trama/numerics';
import { INTERCEPT, mean, valuesOf } from '../../common';
import { startingAt } from '../lags';
import { stretchProduct, stretchProducts } from './stretch-products';
import type { VarModel, VarParameters } from './var';

/** Cross-products lose about as many digits as a pivot falls short of its diagonal. Past this, QR takes over. */
const SMALLEST_PIVOT = 1e-7;

/**
 * Returns a function that fits the model to a simulated path. Lagged columns overlap, so each cross-product
 * follows from the one a lag earlier in two steps, which is many times faster than QR. Only the lags'
 * coefficients are solved for, and each call overwrites the last one's answer.
 */
export function refitter(model: VarModel): (path: Float64Array) => VarParameters {
  const { lags, observations } = model;
  const count = model.variables.length;
  const exogenous = valuesOf(startingAt(model.exogenous, lags));
  const fixed = exogenous.length;
  const regressors = fixed + lags * count;
  const width = regressors + count;
  const centres = model.variables.map(({ values }) =>
    model.exogenous.at(0)?.name === INTERCEPT ? mean(values) : 0,
  );
  const length = lags + observations;
  /** One variable after another. */
  const series = new Float64Array(count * length);
  const lagColumns = (lag: number): Float64Array[] =>
    centres.map((_, i) => series.subarray(i * length + lags - lag, (i + 1) * length - lag));
  const columns = [
    ...exogenous,
    ...Array.from({ length: lags }, (_, at) => lagColumns(at + 1)).flat(),
    ...lagColumns(0),
  ];
  const products = new Float64Array(width * width);
  const fitted = { lags, coefficients: zeros(count, lags * count), impact: zeros(count, count) };
  const scale = Math.sqrt(observations - regressors);

  const columnOf = (variable: number, lag: number): number =>
    (lag === 0 ? regressors : fixed + (lag - 1) * count) + variable;
  const byVariable = new Float64Array(count);

  /** Fills the lower triangle. */
  function crossProducts(): void {
    for (let b = 0; b < fixed; b++) {
      for (let a = b; a < fixed; a++) products[a * width + b] = dot(exogenous[a], exogenous[b]);
      for (let lag = 0; lag <= lags; lag++) {
        stretchProducts(byVariable, series, lags - lag, length, exogenous[b], 0, observations);
        for (let i = 0; i < count; i++) products[columnOf(i, lag) * width + b] = byVariable[i];
      }
    }
    for (let j = 0; j < count; j++) {
      for (let gap = 0; gap <= lags; gap++) {
        stretchProducts(byVariable, series, lags, length, series, j * length + lags - gap, observations);
        for (let i = 0; i < count; i++) {
          let total = byVariable[i];
          for (let lag = 0; lag + gap <= lags; lag++) {
            const x = i * length + lags - lag;
            const y = j * length + lags - lag - gap;
            if (lag > 0) total += series[x] * series[y] - series[x + observations] * series[y + observations];
            const a = columnOf(i, lag);
            const b = columnOf(j, lag + gap);
            products[a > b ? a * width + b : b * width + a] = total;
          }
        }
      }
    }
  }

  return (path) => {
    for (let i = 0; i < count; i++) {
      for (let t = 0; t < length; t++) series[i * length + t] = path[t * count + i] - centres[i];
    }
    crossProducts();
    const lower = factorInPlace(products, width) ? products : transpose(triangularFactor(columns)).values;
    const slopes = fitted.coefficients.values;
    for (let i = 0; i < count; i++) {
      const row = (regressors + i) * width;
      for (let j = 0; j <= i; j++) fitted.impact.values[i * count + j] = lower[row + regressors + j] / scale;
      for (let a = regressors - 1; a >= fixed; a--) {
        const slope = lower[row + a] / lower[a * width + a];
        slopes[i * lags * count + a - fixed] = slope;
        for (let b = fixed; b < a; b++) lower[row + b] -= slope * lower[a * width + b];
      }
    }
    return fitted;
  };
}

/** Cholesky's factor of a lower triangle. False if a pivot is too small to trust. */
function factorInPlace(values: Float64Array, size: number): boolean {
  for (let i = 0; i < size; i++) {
    const row = i * size;
    for (let j = 0; j < i; j++)
      values[row + j] =
        (values[row + j] - stretchProduct(values, row, values, j * size, j)) / values[j * size + j];
    const pivot = values[row + i] - stretchProduct(values, row, values, row, i);
    if (!(pivot > SMALLEST_PIVOT * values[row + i])) return false;
    values[row + i] = Math.sqrt(pivot);
  }
  return true;
}
