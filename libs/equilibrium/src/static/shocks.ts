import { CodeIndex, TramaError } from '@trama/model';
import { domesticRegionsOf, routeOf, type Economy } from '../economy/economy';
import type { Policy } from '../solver/policy';
import type { EquilibriumShock } from './counterfactual.types';

/** A copy of the policy with the shocks applied in turn. */
export function withShocks(economy: Economy, policy: Policy, shocks: readonly EquilibriumShock[]): Policy {
  const [regions, sectors] = [
    new CodeIndex(economy.regions, 'region'),
    new CodeIndex(economy.sectors, 'sector'),
  ];
  const select = (index: CodeIndex, code?: string): number[] =>
    index.select(code === undefined ? null : [code]);
  const domestic = domesticRegionsOf(economy);
  const [tariffs, purchaseTaxes, finalTaxes] = [
    policy.tariffs.slice(),
    policy.purchaseTaxes.slice(),
    policy.finalTaxes.slice(),
  ];
  const tradeCosts = new Float64Array(tariffs.length).fill(1);
  const productivity = new Float64Array(finalTaxes.length).fill(1);
  shocks.forEach(({ instrument, origin, destination, sector, fraction }, at) => {
    const refuse = (cause: string): TramaError =>
      new TramaError('BAD_INPUT', `Shock ${at + 1} (${instrument}) ${cause}.`);
    if (!(fraction > -1 && fraction < Infinity))
      throw refuse(`has the fraction ${fraction}, which must be above -1`);
    if (instrument === 'FINAL_TAX' && origin !== undefined)
      throw refuse('takes no origin: it falls on final use in the destination');
    if (instrument === 'PRODUCTIVITY' && destination !== undefined)
      throw refuse('takes no destination: name the region as origin');
    const isTax = instrument === 'FINAL_TAX' || instrument === 'PURCHASE_TAX';
    const destinations = isTax && destination === undefined ? domestic : select(regions, destination);
    const pairs = select(regions, origin)
      .flatMap((from) => destinations.map((to) => [from, to]))
      .filter(([from, to]) => from !== to || isTax || instrument === 'PRODUCTIVITY')
      .filter(
        ([from, to]) =>
          instrument !== 'TARIFF' || !(economy.regions[from].domestic && economy.regions[to].domestic),
      );
    if (pairs.length === 0)
      throw refuse(
        isTax
          ? 'needs a destination, since no region is domestic'
          : 'applies to no sales: it needs two different regions, and a tariff needs one of them abroad',
      );
    for (const product of select(sectors, sector)) {
      for (const [from, to] of pairs) {
        const route = routeOf(economy, from, to, product);
        if (instrument === 'PRODUCTIVITY')
          productivity[from * economy.sectors.length + product] = 1 + fraction;
        else if (instrument === 'FINAL_TAX') finalTaxes[to * economy.sectors.length + product] = fraction;
        else if (instrument === 'TRADE_COST') tradeCosts[route] = 1 + fraction;
        else (instrument === 'TARIFF' ? tariffs : purchaseTaxes)[route] = fraction;
        if (tariffs[route] + purchaseTaxes[route] <= -1)
          throw refuse('brings the tariff and the tax together to -1 or less');
      }
    }
  });
  return { ...policy, tariffs, purchaseTaxes, finalTaxes, tradeCosts, productivity };
}
