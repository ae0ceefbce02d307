// The incomplete gamma and beta functions. Their leading factors are written around the mode (Loader 2000),
// so that nothing large cancels when there are a million degrees of freedom.
import { NumericalError } from '../errors';

/** The probabilities below and above a point. The smaller one is computed directly. */
export type Tails = readonly [lower: number, upper: number];

const MOST_TERMS = 1_000_000;
const STIRLING_SERIES = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360];

/** ln Γ(a) - [(a - ½) ln a - a + ½ ln 2π] */
function stirlingError(a: number): number {
  if (a < 15) return stirlingError(a + 1) + (a + 0.5) * Math.log1p(1 / a) - 1;
  return STIRLING_SERIES.reduceRight((total, term) => term + total / (a * a), 0) / a;
}

/** a ln(a / m) + m - a */
function deviance(a: number, m: number): number {
  const excess = (m - a) / a;
  return Math.abs(excess) < 0.5 ? a * (excess - Math.log1p(excess)) : a * (Math.log(a) - Math.log(m)) + m - a;
}

/** first + a₁ / (b₁ + a₂ / (b₂ + …)), by Lentz's method. */
function continuedFraction(first: number, a: (m: number) => number, b: (m: number) => number): number {
  let [value, upper, lower] = [first, first, 0];
  for (let m = 1; m < MOST_TERMS; m++) {
    const [numerator, denominator] = [a(m), b(m)];
    upper = denominator + numerator / upper;
    lower = 1 / (denominator + numerator * lower);
    value *= upper * lower;
    if (Math.abs(upper * lower - 1) <= 2 * Number.EPSILON) return value;
  }
  throw new NumericalError('NOT_CONVERGED', 'A tail probability could not be computed.');
}

/** The regularised incomplete gamma functions P(a, x) and Q(a, x). */
export function gammaTails(a: number, x: number): Tails {
  if (Number.isNaN(x)) return [NaN, NaN];
  if (x <= 0) return [0, 1];
  if (x === Infinity) return [1, 0];
  // xᵃ e⁻ˣ / Γ(a)
  const factor = Math.sqrt(a / (2 * Math.PI)) * Math.exp(-stirlingError(a) - deviance(a, x));
  if (factor === 0) return x < a ? [0, 1] : [1, 0];
  if (x < a + 1) {
    let total = 0;
    for (let m = 1, term = 1 / a; total + term !== total; term *= x / (a + m++)) total += term;
    return [factor * total, 1 - factor * total];
  }
  const fraction = continuedFraction(
    x - a + 1,
    (m) => m * (a - m),
    (m) => x - a + 2 * m + 1,
  );
  return [1 - factor / fraction, factor / fraction];
}

/** The regularised incomplete beta function and its complement, at x = odds / (1 + odds). */
export function betaTails(a: number, b: number, odds: number): Tails {
  if (Number.isNaN(odds)) return [NaN, NaN];
  if (odds <= 0) return [0, 1];
  if (odds === Infinity) return [1, 0];
  const [x, y] = [odds / (1 + odds), 1 / (1 + odds)];
  if (x < (a + 1) / (a + b + 2)) {
    const lower = lowerBeta(a, b, x, y);
    return [lower, 1 - lower];
  }
  const upper = lowerBeta(b, a, y, x);
  return [1 - upper, upper];
}

/** The fraction of DiDonato and Morris (1992), which takes y = 1 - x as given rather than subtracting. */
function lowerBeta(a: number, b: number, x: number, y: number): number {
  const n = a + b;
  const exponent =
    stirlingError(n) - stirlingError(a) - stirlingError(b) - deviance(a, n * x) - deviance(b, n * y);
  const factor = Math.sqrt((a * b) / (2 * Math.PI * n)) * Math.exp(exponent);
  const offset = a * y - b * x + 1;
  const fraction = continuedFraction(
    (a * offset) / (a + 1),
    (m) => ((a + m - 1) * (n + m - 1) * m * (b - m) * x * x) / (a + 2 * m - 1) ** 2,
    (m) => m + (m * (b - m) * x) / (a + 2 * m - 1) + ((a + m) * (offset + m * (1 + y))) / (a + 2 * m + 1),
  );
  return factor / fraction;
}
