// The first step of Doz, Giannone and Reichlin: principal components of the balanced block, and their VAR(1).
import { centred, standardDeviation } from '@trama/econometrics';
import { TramaError } from '@trama/model';
import {
  addScaled,
  dot,
  leastSquares,
  matrixOf,
  multiply,
  residualsOf,
  transpose,
  type Matrix,
} from '@trama/numerics';
import { lastOf, valueAt, type Track } from '../data/track';
import { LEAST_MONTHS, principalComponents, scaleOf, type Scale } from '../models/standardise';
import { largestRoot, leadingEigenpairs } from '../state-space/spectrum';

export interface Keyed {
  key: string;
  rates: Track;
}

export interface Block {
  first: number;
  length: number;
}

/** z = Λ F + ξ with var ξ = ψ, and F = A F(-1) + shocks of covariance Q. */
export interface FirstStep {
  series: (Scale & { loadings: number[]; noiseVariance: number })[];
  dynamics: number[][];
  shocks: Float64Array;
  initial: Float64Array;
  isStationary: boolean;
  explained: number;
}

const LEAST_NOISE = 1e-8;
/** The sum for the stationary covariance doubles its terms at each pass. */
const DOUBLINGS = 60;

/** The longest run of months in which every series has a value; the latest of equals. */
function longestRun(series: readonly Keyed[]): Block {
  let best = { first: 0, length: 0 };
  const [{ rates: any }] = series;
  for (let month = any.first, length = 0; month <= lastOf(any); month++) {
    length = series.some(({ rates }) => Number.isNaN(valueAt(rates, month))) ? 0 : length + 1;
    if (length >= best.length) best = { first: month - length + 1, length };
  }
  return best;
}

/** The balanced block. While it is too short, the series that shortens it most is given up. */
export function balancedBlock(
  series: readonly Keyed[],
  factors: number,
): { kept: readonly Keyed[]; block: Block } {
  const block = longestRun(series);
  if (block.length >= LEAST_MONTHS) return { kept: series, block };
  if (series.length <= factors + 1) {
    throw new TramaError(
      'TOO_FEW_OBSERVATIONS',
      `The two-step model needs ${LEAST_MONTHS} consecutive months in which every indicator has a rate, and ` +
        `${series.map(({ key }) => `"${key}"`).join(' and ')} share ${block.length}.`,
    );
  }
  const [best] = series
    .map((dropped) => {
      const rest = series.filter((each) => each !== dropped);
      return { rest, length: longestRun(rest).length, own: longestRun([dropped]).length };
    })
    .sort((a, b) => b.length - a.length || a.own - b.own);
  return balancedBlock(best.rest, factors);
}

export function firstStep(
  series: readonly Keyed[],
  block: Block,
  factors: number,
  commonShocks: number,
): FirstStep {
  const standardised = series.map(({ key, rates }) => {
    const values = new Float64Array(block.length).map((_, at) => valueAt(rates, block.first + at));
    const scale = scaleOf(key, values);
    return { scale, values: values.map((value) => (value - scale.centre) / scale.spread) };
  });
  const components = principalComponents(
    standardised.map(({ values }) => values),
    factors,
  );
  const scores = components.map((each) => each.scores);
  const [before, after] = [
    scores.map((each) => each.subarray(0, -1)),
    scores.map((each) => each.subarray(1)),
  ];
  const dynamics = leastSquares(before, after).solutions.map(({ coefficients }) => [...coefficients]);
  const residuals = after.map((each, at) => residualsOf(before, each, dynamics[at]));
  // Q = W M W', from the leading eigenpairs of the residuals' covariance.
  const shocks = new Float64Array(factors * factors);
  for (const { value, vector } of leadingEigenpairs(covariancesOf(residuals), commonShocks))
    addScaled(shocks, value, Float64Array.from(vector.flatMap((a) => vector.map((b) => a * b))));
  const isStationary = largestRoot(dynamics) < 1;
  return {
    series: standardised.map(({ scale, values }, i) => {
      const loadings = components.map((each) => each.loadings[i]);
      const noiseVariance = Math.max(
        LEAST_NOISE,
        standardDeviation(residualsOf(scores, values, loadings)) ** 2,
      );
      return { ...scale, loadings, noiseVariance };
    }),
    dynamics,
    shocks,
    initial: isStationary
      ? stationaryCovariance(matrixOf(dynamics), shocks)
      : matrixOf(covariancesOf(scores)).values,
    isStationary,
    explained: components.reduce((total, { variance }) => total + variance, 0) / series.length,
  };
}

function covariancesOf(columns: readonly Float64Array[]): number[][] {
  const deviations = columns.map(centred);
  return deviations.map((a) => deviations.map((b) => dot(a, b) / (a.length - 1)));
}

/** P = A P A' + Q, as Q + A Q A' + A² Q A²' + … */
function stationaryCovariance(dynamics: Matrix, shocks: Float64Array): Float64Array {
  const covariance = { ...dynamics, values: shocks.slice() };
  for (let pass = 0, power = dynamics; pass < DOUBLINGS; pass++, power = multiply(power, power))
    addScaled(covariance.values, 1, multiply(multiply(power, covariance), transpose(power)).values);
  return covariance.values;
}
