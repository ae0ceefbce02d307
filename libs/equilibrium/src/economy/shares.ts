import { sum } from '@trama/numerics';
import { blockOf, routeOf, type Economy } from './economy';

/** Scales values in place to a total. False, and no change, if they have no positive sum. */
export function scaleTo(values: Float64Array, total: number): boolean {
  const current = sum(values);
  if (current > 0) values.forEach((value, at) => (values[at] = (value / current) * total));
  return current > 0;
}

/**
 * Sets the trade shares from flows net of taxes. A region that buys none of a product is given the supplier
 * `fallback` names, so that its price is defined. Returns by market what is paid for each unit that sellers receive.
 */
export function setTradeShares(
  economy: Economy,
  flows: Float64Array,
  fallback: (region: number, sector: number) => number,
): Float64Array {
  const { regions, sectors, tradeShares, tariffs, purchaseTaxes } = economy;
  flows.forEach((value, route) => (tradeShares[route] = value * (1 + tariffs[route] + purchaseTaxes[route])));
  return economy.valueAdded.map((_, at) => {
    const [region, sector] = [Math.floor(at / sectors.length), at % sectors.length];
    const [shares, net] = [tradeShares, flows].map((values) =>
      blockOf(values, sector * regions.length + region, regions.length),
    );
    const markup = sum(shares) / sum(net);
    if (scaleTo(shares, 1)) return markup;
    const route = routeOf(economy, fallback(region, sector), region, sector);
    tradeShares[route] = 1;
    return 1 + tariffs[route] + purchaseTaxes[route];
  });
}
