import { TramaError } from '@trama/model';
import { seededRandom, STANDARD_NORMAL } from '@trama/numerics';
import { checkWhole, type Progress } from '@trama/plugin-sdk';
import { centred } from '../../common';
import { refitter } from './refit';
import { accumulated, deltaErrors, impulseResponses, type Responses } from './responses';
import { selectQuantile } from './select-quantile';
import { propagate, startPath, type VarModel } from './var';

/** Laid out as the responses are. */
export interface Band {
  standardError: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
}

export interface Bands {
  plain: Band;
  accumulated: Band;
}

export function deltaBands(model: VarModel, responses: Responses, level: number): Bands {
  const reach = STANDARD_NORMAL.upperQuantile((1 - level) / 2);
  const around = (target: Responses): Band => {
    const standardError = deltaErrors(model, responses, target);
    const [lower, upper] = [-reach, reach].map((side) =>
      target.values.map((value, cell) => value + side * standardError[cell]),
    );
    return { standardError, lower, upper };
  };
  return { plain: around(responses), accumulated: around(accumulated(responses)) };
}

/** 400 MB of draws. */
const MOST_STORED = 5e7;

/**
 * Percentile bands. Each draw rebuilds the series from their first values and from resampled residuals, which are
 * centred and scaled by √(N / (N - k)): unscaled, they would shrink every shock.
 */
export function bootstrapBands(
  model: VarModel,
  { count, horizon, values: { length: cells } }: Responses,
  { draws, seed, level }: { draws: number; seed: number; level: number },
  progress: Progress = () => undefined,
): Bands {
  checkWhole('draws', draws, 20);
  if (draws * cells > MOST_STORED) {
    throw new TramaError(
      'TOO_LARGE',
      `At this horizon at most ${Math.floor(MOST_STORED / cells)} draws fit in memory. Lower "draws" or "horizon".`,
    );
  }
  const { observations, lags } = model;
  const inflation = Math.sqrt(observations / model.equations[0].degreesOfFreedom);
  const shocks = model.equations.map(({ residuals }) => centred(residuals).map((value) => value * inflation));
  const start = startPath(model, 0, model.exogenous, observations);
  const path = new Float64Array(start.length);
  const [random, refit] = [seededRandom(seed), refitter(model)];
  const drawn = new Float64Array(cells * draws);
  for (let draw = 0; draw < draws; draw++) {
    progress(draw / draws, 'Drawing');
    path.set(start);
    for (let now = lags * count; now < path.length; now += count) {
      const from = Math.floor(random.uniform() * observations);
      for (let i = 0; i < count; i++) path[now + i] += shocks[i][from];
    }
    propagate(model, path);
    drawn.set(impulseResponses(refit(path), horizon).values, draw * cells);
  }

  const plain = percentiles(drawn, draws, level);
  for (let at = 0; at < drawn.length; at += cells) {
    drawn.set(accumulated({ count, horizon, values: drawn.subarray(at, at + cells) }).values, at);
  }
  return { plain, accumulated: percentiles(drawn, draws, level) };
}

function percentiles(drawn: Float64Array, draws: number, level: number): Band {
  const [standardError, lower, upper] = [0, 1, 2].map(() => new Float64Array(drawn.length / draws));
  const values = new Float64Array(draws);
  for (let cell = 0; cell < lower.length; cell++) {
    let centre = 0;
    for (let at = 0; at < draws; at++) centre += (values[at] = drawn[at * lower.length + cell]) / draws;
    let squares = 0;
    for (let at = 0; at < draws; at++) squares += (values[at] - centre) * (values[at] - centre);
    standardError[cell] = Math.sqrt(squares / (draws - 1));
    if (!Number.isFinite(standardError[cell])) {
      throw new TramaError(
        'NO_SOLUTION',
        'Some draws could not be fitted, or exploded. Use fewer lags, or difference the series.',
      );
    }
    lower[cell] = selectQuantile(values, (1 - level) / 2);
    upper[cell] = selectQuantile(values, (1 + level) / 2);
  }
  return { standardError, lower, upper };
}
