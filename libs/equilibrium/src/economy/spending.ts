import { TramaError } from '@trama/model';
import { sum } from '@trama/numerics';
import { originShareOf } from '../solver/policy';
import { blockOf, forEachRoute, type Economy } from './economy';
import { scaleTo } from './shares';
import type { TableFlows } from './table-flows';

/** Input and final shares at users' prices, and the shares of rents with which each region can afford what it buys. */
export function setSpending(
  economy: Economy,
  { inputs, final }: TableFlows,
  output: Float64Array,
  markups: Float64Array,
): void {
  const {
    regions,
    sectors,
    valueAdded,
    valueAddedShares,
    inputShares,
    inputWedges,
    finalShares,
    structureShares,
    rentShares,
  } = economy;
  const width = sectors.length;
  const purchases = final.map((value, at) => value * markups[at]);
  const unfunded = regions.map(
    (_, at) =>
      sum(blockOf(purchases, at, width)) - (1 - structureShares[at]) * sum(blockOf(valueAdded, at, width)),
  );
  finalShares.set(purchases);
  regions.forEach(({ code }, at) => {
    if (scaleTo(blockOf(finalShares, at, width), 1)) return;
    throw new TramaError(
      'MISSING_DATA',
      `The table has no final demand of "${code}" other than exports, and the model needs it.`,
      { region: code },
    );
  });
  output.forEach((made, market) => {
    const first = market - (market % width);
    const shares = blockOf(inputShares, market, width);
    if (made > 0)
      shares.set(
        blockOf(inputs, market, width).map(
          (value, input) => value * markups[first + input] * (1 + inputWedges[first + input]),
        ),
      );
    const buys = made > 0 && scaleTo(shares, 1 - valueAdded[market] / made);
    valueAddedShares[market] = buys ? valueAdded[market] / made : 1;
    if (!buys) shares.fill(0);
    shares.forEach((share, input) => {
      const bought = (share * made) / (1 + inputWedges[first + input]);
      purchases[first + input] += bought;
      unfunded[first / width] -= inputWedges[first + input] * bought;
    });
  });
  forEachRoute(economy, (route, origin, destination, sector) => {
    const rate = economy.purchaseTaxes[route];
    const tax = (economy.tradeShares[route] * purchases[destination * width + sector] * rate) / (1 + rate);
    unfunded[origin] -= tax * originShareOf(economy, origin, destination);
    unfunded[destination] -= tax * (1 - originShareOf(economy, origin, destination));
  });
  // The rest of the world takes up what the repairs left over.
  unfunded.pop();
  const rents = sum(structureShares.map((share, at) => share * sum(blockOf(valueAdded, at, width))));
  if (rents > 0) rentShares.set([...unfunded, rents - sum(unfunded)].map((value) => value / rents));
  else economy.transfers.set([...unfunded, -sum(unfunded)]);
}
