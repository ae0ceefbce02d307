import { counted, TramaError } from '@trama/model';
import { dot, rowView } from '@trama/numerics';
import { checkWhole } from '@trama/plugin-sdk';
import { checkObservations, checkVaries, sumOfSquares, type LinearModel, type Term } from '../../common';
import { deterministicTerms, penaltyOf, type DeterministicTerms, type LagCriterion } from '../choices';
import { fitWithNoise } from '../exact-fit';
import { differenced, lagged, lagsOf, startingAt } from '../lags';

export interface UnitRootStatistic {
  statistic: number;
  /** Lagged differences, or the bandwidth. */
  lags: number;
  observations: number;
}

export interface LagChoice {
  lags?: number;
  maxLags?: number;
  criterion: LagCriterion;
}

const FEWEST_OBSERVATIONS = 10;

function checkSeries({ name, values }: Term): void {
  checkObservations(values.length, FEWEST_OBSERVATIONS, `A unit-root test of "${name}"`);
  checkVaries(name, values);
}

/** Δy on the deterministic terms, the last level and lagged differences. `level` is the position of that level. */
function dickeyFullerFit(
  series: Term,
  deterministic: DeterministicTerms,
  lags: number,
): LinearModel & { level: number } {
  const fixed = deterministicTerms(deterministic, series.values.length);
  checkObservations(
    series.values.length,
    2 * lags + fixed.length + 3,
    `A test of "${series.name}" with ${counted(lags, 'lag')}`,
  );
  const [change, start] = [differenced(series), lags + 1];
  const terms = [...startingAt(fixed, start), lagged(series, 1, start), ...lagsOf([change], lags, start)];
  return { ...fitWithNoise(lagged(change, 0, start), terms, series), level: fixed.length };
}

/** The t-ratio of the level, and its standard error per unit of residual deviation. */
function levelRatio(model: LinearModel & { level: number }): { ratio: number; spread: number } {
  const spread = Math.sqrt(sumOfSquares(rowView(model.inverseFactor, model.level)));
  const deviation = Math.sqrt(model.residualSumOfSquares / model.degreesOfFreedom);
  return { ratio: model.coefficients[model.level] / (spread * deviation), spread };
}

/** Compares 0 to `maxLags` on one sample. One factorisation serves all, since the models are nested. */
function chooseLags(
  series: Term,
  deterministic: DeterministicTerms,
  { maxLags, criterion }: LagChoice,
): number {
  const size = series.values.length;
  // Schwert's rule, held back in short samples, where it would leave almost no degrees of freedom.
  const most = maxLags ?? Math.floor(Math.min(12 * (size / 100) ** 0.25, (size - 4) / 3));
  checkWhole('maxLags', most, 0);
  const { effects, level, residuals, residualSumOfSquares } = dickeyFullerFit(series, deterministic, most);
  const scores = Array.from(
    { length: most + 1 },
    (_, lags) =>
      Math.log(residualSumOfSquares + sumOfSquares(effects.subarray(level + 1 + lags))) +
      lags * penaltyOf(criterion, residuals.length),
  );
  return scores.indexOf(Math.min(...scores));
}

export function augmentedDickeyFuller(
  series: Term,
  deterministic: DeterministicTerms,
  choice: LagChoice,
): UnitRootStatistic {
  checkSeries(series);
  const lags = choice.lags ?? chooseLags(series, deterministic, choice);
  checkWhole('lags', lags, 0);
  const model = dickeyFullerFit(series, deterministic, lags);
  return { statistic: levelRatio(model).ratio, lags, observations: model.residuals.length };
}

/** By Bartlett's kernel. Without a bandwidth, that of Newey and West (1994). */
function longRunVariance(residuals: Float64Array, bandwidth?: number): { variance: number; lags: number } {
  const size = residuals.length;
  const autocovariance = (lag: number): number =>
    dot(residuals.subarray(lag), residuals.subarray(0, size - lag)) / size;
  const weightedSum = (most: number, weight: (lag: number) => number): number => {
    let total = weight(0) * autocovariance(0);
    for (let lag = 1; lag <= most; lag++) total += 2 * weight(lag) * autocovariance(lag);
    return total;
  };
  const pilot = Math.floor(4 * (size / 100) ** (2 / 9));
  const persistence = weightedSum(pilot, (lag) => lag) / weightedSum(pilot, () => 1);
  const lags = bandwidth ?? Math.min(size - 1, Math.floor(1.1447 * Math.cbrt(persistence ** 2 * size)));
  checkWhole('bandwidth', lags, 0, size - 1);
  return { variance: weightedSum(lags, (lag) => 1 - lag / (lags + 1)), lags };
}

/** Z_t = t √(γ₀/λ²) - (λ² - γ₀) n se / (2 λ s), with λ² the long-run variance of the residuals. */
export function phillipsPerron(
  series: Term,
  deterministic: DeterministicTerms,
  bandwidth?: number,
): UnitRootStatistic {
  checkSeries(series);
  const model = dickeyFullerFit(series, deterministic, 0);
  const observations = model.residuals.length;
  const { ratio, spread } = levelRatio(model);
  const { variance, lags } = longRunVariance(model.residuals, bandwidth);
  const shortRun = model.residualSumOfSquares / observations;
  const statistic =
    (ratio * Math.sqrt(shortRun) - ((variance - shortRun) * observations * spread) / 2) / Math.sqrt(variance);
  return { statistic, lags, observations };
}

/** Σ Sₜ² / (n² λ²), where Sₜ adds up the residuals about a level or trend. */
export function kpss(
  series: Term,
  deterministic: 'CONSTANT' | 'TREND',
  bandwidth?: number,
): UnitRootStatistic {
  checkSeries(series);
  const observations = series.values.length;
  const { residuals } = fitWithNoise(series, deterministicTerms(deterministic, observations));
  const { variance, lags } = longRunVariance(residuals, bandwidth);
  if (lags === observations - 1) {
    throw new TramaError(
      'BAD_INPUT',
      `With a bandwidth of ${lags}, KPSS of "${series.name}" is 0.5 whatever the data. Give a smaller "bandwidth".`,
    );
  }
  let running = 0;
  const sums = residuals.map((residual) => (running += residual));
  return { statistic: sumOfSquares(sums) / (observations ** 2 * variance), lags, observations };
}
