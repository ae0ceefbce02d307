import type { Economy } from '../economy/economy';
import { forEachFlow, type Equilibrium } from '../solver/equilibrium';
import type { CounterfactualRegion } from './counterfactual.types';

type Decomposition = Pick<
  CounterfactualRegion,
  'termsOfTradePercent' | 'volumeOfTradePercent' | 'welfarePercent'
>;

/**
 * Caliendo and Parro's (2015) split of welfare, by region. With M a baseline flow and c the change in its cost, the
 * seller gains and the buyer loses M (c − 1) in terms of trade, and the buyer gains τ (M' − M c) in volume.
 */
export function decomposeWelfare(
  economy: Economy,
  baseline: Equilibrium,
  changed: Equilibrium,
): Decomposition[] {
  const { tariffs, purchaseTaxes, rebated } = baseline.regime.policy;
  const [terms, volume] = [
    new Float64Array(economy.regions.length),
    new Float64Array(economy.regions.length),
  ];
  const rateOf = (route: number): number => (rebated ? tariffs[route] + purchaseTaxes[route] : 0);
  const costs = changed.logCosts.map((cost, at) => Math.exp(cost - baseline.logCosts[at]));
  forEachFlow(
    economy,
    changed,
    (value, route, _origin, destination) => (volume[destination] += rateOf(route) * value),
  );
  forEachFlow(economy, baseline, (value, route, origin, destination, sector) => {
    const cost = costs[origin * economy.sectors.length + sector];
    terms[origin] += value * (cost - 1);
    terms[destination] -= value * (cost - 1);
    volume[destination] -= rateOf(route) * value * cost;
  });
  return Array.from(baseline.income, (income, at) => ({
    termsOfTradePercent: (100 * terms[at]) / income,
    volumeOfTradePercent: (100 * volume[at]) / income,
    welfarePercent: (100 * (terms[at] + volume[at])) / income,
  }));
}
