import { STANDARD_NORMAL, sum } from '@trama/numerics';
import { mean, type Term, type Calendar } from '../../common';
import { periodRowAt } from '../transform/read-terms';
import type { Band } from './bands';
import { acrossShocks, cellAt, impulseResponses, varianceParts, type Responses } from './responses';
import { propagate, startPath, type VarModel } from './var';
import type { HorizonVarianceShare, ImpulseResponse, VarForecast, VarianceShare } from './var.types';

export function responseRows({ variables }: VarModel, responses: Responses, band: Band): ImpulseResponse[] {
  return variables.flatMap(({ name: shock }, j) =>
    variables.flatMap(({ name: variable }, i) =>
      Array.from({ length: responses.horizon + 1 }, (_, horizon) => {
        const cell = cellAt(responses, j, horizon, i);
        const [standardError, lower, upper] = [band.standardError[cell], band.lower[cell], band.upper[cell]];
        return { shock, variable, horizon, value: responses.values[cell], standardError, lower, upper };
      }),
    ),
  );
}

export function decompositionRows(
  model: VarModel,
  horizons: readonly number[],
): { varianceDecomposition: HorizonVarianceShare[]; meanVarianceShares: VarianceShare[] } {
  const parts = varianceParts(impulseResponses(model, Math.max(...horizons) - 1));
  const pairs = model.variables.flatMap(({ name: variable }, i) => {
    const byHorizon = horizons.map((horizon) => acrossShocks(parts, horizon - 1, i));
    return model.variables.map(({ name: shock }, j) => ({
      variable,
      shock,
      percents: byHorizon.map((all) => (100 * all[j]) / sum(all)),
    }));
  });
  return {
    varianceDecomposition: pairs.flatMap(({ percents, ...pair }) =>
      horizons.map((horizon, at) => ({ ...pair, horizon, percent: percents[at] })),
    ),
    meanVarianceShares: pairs.map(({ percents, ...pair }) => ({ ...pair, percent: mean(percents) })),
  };
}

/** `future` runs through the sample and on over the periods to forecast. */
export function forecastRows(
  model: VarModel,
  future: Calendar & { terms: Term[] },
  level: number,
): VarForecast[] {
  const { variables, lags } = model;
  const size = variables[0].values.length;
  const periods = future.ordinals.length - size;
  const path = startPath(model, size - lags, future.terms, periods);
  propagate(model, path);
  const parts = varianceParts(impulseResponses(model, periods));
  const reach = STANDARD_NORMAL.upperQuantile((1 - level) / 2);
  return variables.flatMap(({ name: variable }, i) =>
    Array.from({ length: periods }, (_, step) => {
      const value = path[(lags + step) * variables.length + i];
      const standardError = Math.sqrt(sum(acrossShocks(parts, step, i)));
      return {
        variable,
        ...periodRowAt(future, size + step),
        value,
        standardError,
        lower: value - reach * standardError,
        upper: value + reach * standardError,
      };
    }),
  );
}
