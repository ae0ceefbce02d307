import { rootMeanSquare } from '@trama/numerics';
import { mean } from '@trama/econometrics';
import type { ModelName } from '../models/model';
import type { NowcastScoreRow, NowcastTrialRow } from './backtest.types';

export const BENCHMARKS: readonly ModelName[] = ['MEAN', 'LAST_VALUE', 'AUTOREGRESSION'];

/** By horizon and model, over the periods that have an official figure. */
export function scoresOf(
  rows: readonly NowcastTrialRow[],
  horizons: readonly number[],
  models: readonly ModelName[],
): NowcastScoreRow[] {
  return horizons.flatMap((monthsAfter) => {
    const scored = (model: ModelName): (NowcastTrialRow & { error: number })[] =>
      rows.flatMap(({ error, ...row }) =>
        row.model === model && row.monthsAfter === monthsAfter && error !== null ? [{ ...row, error }] : [],
      );
    return models.flatMap((model) => {
      const own = scored(model);
      if (own.length === 0) return [];
      const errors = own.map(({ error }) => error);
      const rmse = rootMeanSquare(errors);
      // A benchmark is judged on the model's own periods, or the ratio would compare different years.
      const periods = new Set(own.map(({ period }) => period));
      const rivals = BENCHMARKS.map((benchmark) =>
        scored(benchmark).flatMap(({ period, error }) => (periods.has(period) ? [error] : [])),
      )
        .filter(({ length }) => length === own.length)
        .map(rootMeanSquare);
      return {
        model,
        monthsAfter,
        periods: own.length,
        rmse,
        mae: mean(errors.map(Math.abs)),
        bias: mean(errors),
        relativeRmse: rivals.length > 0 ? rmse / Math.min(...rivals) : null,
        coverage: mean(own.map(({ covered }) => Number(covered))),
        meanWidth: mean(own.map(({ lower, upper }) => upper - lower)),
      };
    });
  });
}
