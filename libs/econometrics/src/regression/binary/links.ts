import { normalCdf, normalDensity, normalLogCdf } from '@trama/numerics';

/** A distribution F, symmetric about zero, that turns the index x'b into a probability. */
export interface Link {
  probability: (index: number) => number;
  logProbability: (index: number) => number;
  density: (index: number) => number;
  /** The slope of ln f. */
  densityGrowth: (index: number) => number;
  /** f / F, the slope of ln F, given ln F. */
  score: (index: number, logProbability: number) => number;
  /** Minus the slope of the score, given the score. */
  curvature: (index: number, score: number) => number;
}

export const PROBIT: Link = {
  probability: normalCdf,
  logProbability: normalLogCdf,
  density: normalDensity,
  densityGrowth: (index) => -index,
  score: (index, logProbability) => Math.exp(-0.5 * index * index - logProbability) / Math.sqrt(2 * Math.PI),
  curvature: (index, score) => score * (score + index),
};

const logistic = (index: number): number => 1 / (1 + Math.exp(-index));

export const LOGIT: Link = {
  probability: logistic,
  logProbability: (index) => Math.min(index, 0) - Math.log1p(Math.exp(-Math.abs(index))),
  density: (index) => logistic(index) * logistic(-index),
  densityGrowth: (index) => -Math.tanh(index / 2),
  score: (index) => logistic(-index),
  curvature: (index, score) => score * logistic(index),
};
