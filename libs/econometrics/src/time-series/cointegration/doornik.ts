// Doornik (1998), "Approximations to the asymptotic distributions of cointegration tests", Journal of Economic Surveys
// 12(5): each statistic is close to a gamma variable whose mean and variance depend on the n common trends.
import { chiSquare, dot } from '@trama/numerics';
import type { JohansenCase } from './johansen.types';

/** The mean, then the variance, as weights on n², n, √n, 1, [n = 1] and [n = 2]. */
type Moments = [mean: number[], variance: number[]];

const TRACE: Record<JohansenCase, Moments> = {
  NONE: [
    [2, -1, 0, 0.07, 0.07, 0],
    [3, -0.33, 0, -0.55, 0, 0],
  ],
  RESTRICTED_CONSTANT: [
    [2, 2.01, 0, 0, 0.06, 0.05],
    [3, 3.6, 0, 0.75, -0.4, -0.3],
  ],
  CONSTANT: [
    [2, 1.05, 0, -1.55, -0.5, -0.23],
    [3, 1.8, 0, 0, -2.8, -1.1],
  ],
  RESTRICTED_TREND: [
    [2, 4.05, 0, 0.5, -0.23, -0.07],
    [3, 5.7, 0, 3.2, -1.3, -0.5],
  ],
  TREND: [
    [2, 2.85, 1.35, -5.1, -0.1, -0.06],
    [3, 4, 0, 0.8, -5.8, -2.66],
  ],
};

const MAX_EIGENVALUE: Record<JohansenCase, Moments> = {
  NONE: [
    [0, 6.0019, -2.7764, -2.7558, 0.67185, 0.1149],
    [0, 1.8806, 14.714, -15.499, 1.1136, 0.070508],
  ],
  RESTRICTED_CONSTANT: [
    [0, 5.9498, -2.3669, 0.43402, 0.04836, 0.018198],
    [0, 2.2231, 12.058, -7.9064, 0.58592, -0.034324],
  ],
  CONSTANT: [
    [0, 5.8271, -1.5666, -1.6487, -1.6118, -0.25949],
    [0, 2.0785, 13.074, -9.7846, -3.368, -0.24528],
  ],
  RESTRICTED_TREND: [
    [0, 5.8658, -1.7552, 2.5595, -0.34443, -0.077991],
    [0, 1.9955, 12.841, -5.5428, 1.2425, 0.41949],
  ],
  TREND: [
    [0, 5.6364, -0.21447, -0.90531, -3.5166, -0.47966],
    [0, 2.0899, 12.393, -5.3303, -7.1523, -0.2526],
  ],
};

export function rankSignificance(
  test: 'TRACE' | 'MAX_EIGENVALUE',
  statistic: number,
  deterministic: JohansenCase,
  trends: number,
): { pValue: number; critical5: number } {
  const basis = [trends ** 2, trends, Math.sqrt(trends), 1, Number(trends === 1), Number(trends === 2)];
  const [mean, variance] = { TRACE, MAX_EIGENVALUE }[test][deterministic].map((weights) =>
    dot(weights, basis),
  );
  const scale = variance / (2 * mean);
  const distribution = chiSquare(mean / scale);
  return {
    pValue: distribution.upperTail(statistic / scale),
    critical5: scale * distribution.upperQuantile(0.05),
  };
}
