import { figure, TramaError } from '@trama/model';
import { sum } from '@trama/numerics';
import { blockOf, domesticRegionsOf, type Economy } from '../economy/economy';
import type { RevenueTarget } from '../inputs';
import type { Equilibrium } from './equilibrium';

const MOST_TRIALS = 60;

/** The domestic regions' revenue in some years, each with a weight: real, or over their nominal GDP. */
export function revenueMeasure(
  economy: Economy,
  target: RevenueTarget,
  base: Equilibrium,
  years: readonly (readonly [Equilibrium, number])[],
): number {
  let [nominal, real, gdp] = [0, 0, 0];
  for (const [{ revenue, valueAdded, logConsumerPrices }, weight] of years) {
    for (const region of domesticRegionsOf(economy)) {
      nominal += weight * revenue[region];
      real += weight * revenue[region] * Math.exp(base.logConsumerPrices[region] - logConsumerPrices[region]);
      gdp += weight * (revenue[region] + sum(blockOf(valueAdded, region, economy.sectors.length)));
    }
  }
  return target === 'REAL' ? real : nominal / gdp;
}

/**
 * The rate in [0, 1] at which `revenueAt` meets the target. The bracket is narrowed by false position with the
 * Anderson–Björck correction, which needs few trials on so smooth a curve.
 */
export function neutralRate(revenueAt: (rate: number) => number, target: number, tolerance: number): number {
  const [least, most] = [revenueAt(0), revenueAt(1)];
  let [kept, keptGap, rate, gap] = [0, least - target, 1, most - target];
  if (Math.abs(keptGap) <= tolerance * Math.abs(most - least)) return 0;
  if (!(keptGap * gap <= 0)) {
    throw new TramaError(
      'NO_SOLUTION',
      `No rate from 0 to 1 is revenue-neutral: revenue is ${figure(least, 4)} at 0 and ${figure(most, 4)} at 1, and the ` +
        `target is ${figure(target, 4)}. Give a rate, or exempt less in rateFactors.`,
    );
  }
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const next = rate - (gap * (rate - kept)) / (gap - keptGap);
    if (Math.abs(next - rate) <= tolerance) return next;
    const nextGap = revenueAt(next) - target;
    if (nextGap * gap < 0) [kept, keptGap] = [rate, gap];
    else keptGap *= nextGap / gap < 1 ? 1 - nextGap / gap : 0.5;
    [rate, gap] = [next, nextGap];
  }
  throw new TramaError(
    'NOT_CONVERGED',
    `The revenue-neutral rate did not converge: the residual is ${gap.toExponential(1)} after ${MOST_TRIALS} trials.`,
  );
}
