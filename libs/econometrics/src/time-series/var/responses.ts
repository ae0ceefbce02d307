import { addScaled, dot, rowView } from '@trama/numerics';
import { sumOfSquares } from '../../common';
import { propagate, type VarModel, type VarParameters } from './var';

/** A value for each shock, horizon from 0 and variable. */
export interface Responses {
  count: number;
  horizon: number;
  values: Float64Array;
}

export function cellAt({ count, horizon }: Responses, shock: number, step: number, variable: number): number {
  return (shock * (horizon + 1) + step) * count + variable;
}

/** Θₕ = Ψₕ P: the path of the VAR from rest, after each column of P. */
export function impulseResponses(model: VarParameters, horizon: number): Responses {
  const count = model.impact.rows;
  const rest = model.lags * count;
  const values = new Float64Array(count * (horizon + 1) * count);
  const path = new Float64Array(rest + (horizon + 1) * count);
  for (let shock = 0; shock < count; shock++) {
    path.fill(0);
    for (let i = 0; i < count; i++) path[rest + i] = model.impact.values[i * count + shock];
    propagate(model, path);
    values.set(path.subarray(rest), shock * (horizon + 1) * count);
  }
  return { count, horizon, values };
}

export function accumulated({ count, horizon, values }: Responses): Responses {
  const sums = values.slice();
  const length = (horizon + 1) * count;
  for (let start = 0; start < sums.length; start += length) {
    for (let cell = start + count; cell < start + length; cell++) sums[cell] += sums[cell - count];
  }
  return { count, horizon, values: sums };
}

/** What each shock adds to the variance of the forecast made `step` + 1 periods ahead. */
export function varianceParts(responses: Responses): Responses {
  return accumulated({ ...responses, values: responses.values.map((value) => value * value) });
}

/** One variable's values at one horizon, for every shock. */
export function acrossShocks(responses: Responses, step: number, variable: number): Float64Array {
  return new Float64Array(responses.count).map(
    (_, shock) => responses.values[cellAt(responses, shock, step, variable)],
  );
}

/**
 * The standard errors of `target`, the responses or their running sums, by the delta method (Lütkepohl 1990).
 *
 * Through the coefficients, the variance of cell (h, i, j) is Σₘ Σₙ (Tₘ[i] · Tₙ[i]) (zₕ₋ₘ' (X'X)⁻¹ zₕ₋ₙ), where T is
 * the target and zₛ holds the regressors s periods after shock j. Through P, it is (Tₕ[i, j]² / 2 + Σₐ₌ⱼ₊₁ Tₕ[i, a]²) / N.
 */
export function deltaErrors(model: VarModel, responses: Responses, target: Responses): Float64Array {
  const { count, horizon } = responses;
  const { inverseFactor } = model.equations[0];
  const steps = Array.from({ length: horizon + 1 }, (_, step) => step);
  const products = (vectors: Float64Array[]): Float64Array[] =>
    vectors.map((a) => Float64Array.from(vectors, (b) => dot(a, b)));
  const targets = model.variables.map((_, i) => steps.map((step) => acrossShocks(target, step, i)));
  const targetProducts = targets.map(products);
  const errors = new Float64Array(responses.values.length);
  for (let shock = 0; shock < count; shock++) {
    const regressorProducts = products(
      steps.map((step) => {
        const whitened = new Float64Array(inverseFactor.columns);
        for (let lag = 1; lag <= Math.min(step, model.lags); lag++) {
          for (let i = 0; i < count; i++) {
            const row = rowView(inverseFactor, model.exogenous.length + (lag - 1) * count + i);
            addScaled(whitened, responses.values[cellAt(responses, shock, step - lag, i)], row);
          }
        }
        return whitened;
      }),
    );
    for (let i = 0; i < count; i++) {
      for (const step of steps) {
        const own = targets[i][step];
        let variance = (own[shock] ** 2 / 2 + sumOfSquares(own.subarray(shock + 1))) / model.observations;
        for (let m = 0; m < step; m++) {
          for (let n = 0; n < step; n++)
            variance += targetProducts[i][m][n] * regressorProducts[step - m][step - n];
        }
        errors[cellAt(responses, shock, step, i)] = Math.sqrt(Math.max(0, variance));
      }
    }
  }
  return errors;
}
