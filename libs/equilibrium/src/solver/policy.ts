import { forEachRoute, type Economy } from '../economy/economy';

/** The levels of the taxes, and the changes in costs and productivity, under which an economy is solved. */
export interface Policy {
  /** Whether taxes on purchases are collected and rebated, or lost like a transport cost. */
  rebated: boolean;
  tariffs: Float64Array;
  purchaseTaxes: Float64Array;
  inputWedges: Float64Array;
  /** By market (v). */
  finalTaxes: Float64Array;
  /** By route, new over old (d̂). */
  tradeCosts?: Float64Array;
  /** By market, new over old (Â). */
  productivity?: Float64Array;
}

export function basePolicy({ tariffs, purchaseTaxes, inputWedges }: Economy, rebated: boolean): Policy {
  return { rebated, tariffs, purchaseTaxes, inputWedges, finalTaxes: new Float64Array(inputWedges.length) };
}

/** Domestic buyers pay 1 − phase of the old taxes, and `phase` of the new tax, whose full rates are by market. */
export function reformPolicy(economy: Economy, base: Policy, rates: Float64Array, phase: number): Policy {
  const { regions, sectors } = economy;
  const done = (region: number): number => (regions[region].domestic ? phase : 0);
  const purchaseTaxes = base.purchaseTaxes.slice();
  forEachRoute(economy, (route, _origin, destination) => (purchaseTaxes[route] *= 1 - done(destination)));
  return {
    ...base,
    purchaseTaxes,
    inputWedges: base.inputWedges.map((wedge, at) => wedge * (1 - done(Math.floor(at / sectors.length)))),
    finalTaxes: rates.map((rate, at) => rate * done(Math.floor(at / sectors.length))),
  };
}

/** A policy with what every iteration needs of it worked out once. */
export interface Regime {
  policy: Policy;
  /** By route: π κ̂^−θ. */
  weights: Float64Array;
  /** By route: the part of each weight that reaches the seller. */
  netWeights: Float64Array;
  /** By route: the part that goes to the origin's treasury. Absent if there is none. */
  originWeights?: Float64Array;
  /** By market: ln of (1 + m') / (1 + m). */
  logWedgeChanges: Float64Array;
}

export function regimeOf(economy: Economy, policy: Policy): Regime {
  const { tradeShares, tradeElasticities, originShare } = economy;
  const weights = tradeShares.slice();
  const netWeights = policy.rebated ? tradeShares.slice() : weights;
  const originWeights = policy.rebated && originShare > 0 ? new Float64Array(weights.length) : undefined;
  forEachRoute(economy, (route, origin, destination, sector) => {
    if (tradeShares[route] === 0) return;
    const markup = 1 + policy.tariffs[route] + policy.purchaseTaxes[route];
    const change =
      ((policy.tradeCosts?.[route] ?? 1) * markup) /
      (1 + economy.tariffs[route] + economy.purchaseTaxes[route]);
    if (change !== 1) weights[route] *= change ** -tradeElasticities[sector];
    if (policy.rebated) netWeights[route] = weights[route] / markup;
    if (originWeights)
      originWeights[route] =
        netWeights[route] * policy.purchaseTaxes[route] * originShareOf(economy, origin, destination);
  });
  const logWedgeChanges = policy.inputWedges.map(
    (wedge, at) => Math.log1p(wedge) - Math.log1p(economy.inputWedges[at]),
  );
  return { policy, weights, netWeights, originWeights, logWedgeChanges };
}

export function originShareOf(
  { regions, originShare }: Economy,
  origin: number,
  destination: number,
): number {
  return origin !== destination && regions[origin].domestic && regions[destination].domestic
    ? originShare
    : 0;
}
