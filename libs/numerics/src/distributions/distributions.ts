import { normalCdf } from './normal';
import { betaTails, gammaTails, type Tails } from './special';

export { normalCdf, normalDensity, normalLogCdf } from './normal';

/** Each tail keeps its relative accuracy however small it is, so never take one from 1 to get the other. */
export interface Distribution {
  /** P(X ≤ x) */
  lowerTail(x: number): number;
  /** P(X > x) */
  upperTail(x: number): number;
  /** The point with this probability below it. */
  quantile(probability: number): number;
  /** The point with this probability above it. */
  upperQuantile(probability: number): number;
}

export const STANDARD_NORMAL: Distribution = symmetric((x) => normalCdf(-x));

/** With infinite degrees of freedom it is the standard normal. */
export function studentT(degreesOfFreedom: number): Distribution {
  if (degreesOfFreedom === Infinity) return STANDARD_NORMAL;
  checkDegrees(degreesOfFreedom);
  return symmetric((t) => betaTails(0.5, degreesOfFreedom / 2, (t * t) / degreesOfFreedom)[1] / 2);
}

export function chiSquare(degreesOfFreedom: number): Distribution {
  checkDegrees(degreesOfFreedom);
  return positive((x) => gammaTails(degreesOfFreedom / 2, x / 2));
}

export function fisherF(numeratorDegrees: number, denominatorDegrees: number): Distribution {
  checkDegrees(numeratorDegrees);
  checkDegrees(denominatorDegrees);
  const ratio = numeratorDegrees / denominatorDegrees;
  return positive((x) => betaTails(numeratorDegrees / 2, denominatorDegrees / 2, ratio * x));
}

/** From the upper tail at points that are not negative. */
function symmetric(beyond: (x: number) => number): Distribution {
  const upperTail = (x: number): number => (x < 0 ? 1 - beyond(-x) : beyond(x));
  const upperQuantile = (probability: number): number => {
    checkProbability(probability);
    if (probability === 0.5) return 0;
    if (probability > 0.5) return -upperQuantile(1 - probability);
    return probability === 0 ? Infinity : boundaryOf((x) => beyond(x) > probability);
  };
  return { upperTail, upperQuantile, lowerTail: (x) => upperTail(-x), quantile: (p) => 0 - upperQuantile(p) };
}

function positive(tailsAt: (x: number) => Tails): Distribution {
  const pointWith = (below: number, above: number): number => {
    checkProbability(Math.min(below, above));
    if (below === 0) return 0;
    if (above === 0) return Infinity;
    return boundaryOf((x) => (below < above ? tailsAt(x)[0] < below : tailsAt(x)[1] > above));
  };
  return {
    lowerTail: (x) => tailsAt(x)[0],
    upperTail: (x) => tailsAt(x)[1],
    quantile: (probability) => pointWith(probability, 1 - probability),
    upperQuantile: (probability) => pointWith(1 - probability, probability),
  };
}

/** The positive number at which `isBelow` turns false, by bisecting on the logarithmic scale. */
function boundaryOf(isBelow: (x: number) => boolean): number {
  let [low, high] = [Number.MIN_VALUE, Number.MAX_VALUE];
  for (;;) {
    const middle = Math.sqrt(low) * Math.sqrt(high);
    if (middle <= low || middle >= high) return middle;
    if (isBelow(middle)) low = middle;
    else high = middle;
  }
}

function checkDegrees(degrees: number): void {
  if (degrees > 0 && degrees < Infinity) return;
  throw new RangeError(`Degrees of freedom must be a positive number, but they are ${degrees}.`);
}

function checkProbability(probability: number): void {
  if (!(probability >= 0 && probability <= 1)) throw new RangeError('A probability lies between 0 and 1.');
}
