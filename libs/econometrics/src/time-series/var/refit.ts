import { transpose, triangularFactor, zeros } from '@trama/numerics';
import { INTERCEPT, mean, valuesOf } from '../../common';
import { startingAt } from '../lags';
import { stretchProduct, type VarModel, type VarParameters } from './var';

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
  const series = model.variables.map(() => new Float64Array(lags + observations));
  const lagColumns = (lag: number): Float64Array[] =>
    series.map((values) => values.subarray(lags - lag, lags - lag + observations));
  const columns = [
    ...exogenous,
    ...Array.from({ length: lags }, (_, at) => lagColumns(at + 1)).flat(),
    ...lagColumns(0),
  ];
  const products = new Float64Array(width * width);
  const fitted = { lags, coefficients: zeros(count, lags * count), impact: zeros(count, count) };
  const scale = Math.sqrt(observations - regressors);

  /** Fills the lower triangle. */
  function crossProducts(): void {
    for (let a = 0; a < width; a++) {
      for (let b = 0; b <= a && b < fixed; b++)
        products[a * width + b] = stretchProduct(columns[a], 0, columns[b], 0, observations);
    }
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < count; j++) {
        const x = series[i];
        const y = series[j];
        for (let gap = j > i ? 1 : 0; gap <= lags; gap++) {
          let total = stretchProduct(x, lags, y, lags - gap, observations);
          for (let lag = 0; lag + gap <= lags; lag++) {
            const first = lags - lag;
            if (lag > 0)
              total += x[first] * y[first - gap] - x[first + observations] * y[first + observations - gap];
            const a = (lag === 0 ? regressors : fixed + (lag - 1) * count) + i;
            const b = (lag + gap === 0 ? regressors : fixed + (lag + gap - 1) * count) + j;
            products[a > b ? a * width + b : b * width + a] = total;
          }
        }
      }
    }
  }

  return (path) => {
    for (let i = 0; i < count; i++) {
      const values = series[i];
      for (let t = 0; t < values.length; t++) values[t] = path[t * count + i] - centres[i];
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
