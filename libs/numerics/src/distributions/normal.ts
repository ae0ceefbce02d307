const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);
/** Nearer to zero than this the power series is used, and beyond it the continued fraction. */
const SERIES_REACH = 2.5;

export function normalDensity(x: number): number {
  return Math.exp(-0.5 * x * x - LOG_ROOT_TWO_PI);
}

/** Mills' ratio Φ(-x) / φ(x), by the even part of Laplace's fraction, for x beyond the series' reach. */
function millsRatio(x: number): number {
  const square = x * x;
  let rest = 0;
  for (let m = Math.ceil(6 + 200 / square); m > 0; m--)
    rest = (2 * m * (2 * m - 1)) / (square + 4 * m + 1 - rest);
  return 1 / (x + (1 - rest) / x);
}

/** Φ(x) */
export function normalCdf(x: number): number {
  if (Number.isNaN(x)) return NaN;
  if (x <= -SERIES_REACH) return normalDensity(x) * millsRatio(-x);
  if (x >= SERIES_REACH) return 1 - normalDensity(x) * millsRatio(x);
  // Φ(x) = ½ + φ(x) (x + x³/3 + x⁵/15 + …)
  let total = 0;
  for (let odd = 3, term = x; total + term !== total; term *= (x * x) / odd, odd += 2) total += term;
  return 0.5 + normalDensity(x) * total;
}

/** ln Φ(x), also where Φ(x) itself would round to 0 or 1. */
export function normalLogCdf(x: number): number {
  if (x <= -SERIES_REACH) return -0.5 * x * x - LOG_ROOT_TWO_PI + Math.log(millsRatio(-x));
  return x > 0 ? Math.log1p(-normalCdf(-x)) : Math.log(normalCdf(x));
}
