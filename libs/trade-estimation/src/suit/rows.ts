import type { Labelled } from '@trama/model';
import { rowView, sum, type Matrix } from '@trama/numerics';
import { shareOf } from '../analysis/interregional';
import { regionPairOf } from '../region-pair';
import type { FeasibleProduct } from './feasibility';
import { ORIGIN_RULES, type ProductSourcing } from './sourcing';
import type { StateAccounts } from './state-accounts';
import type { SuitCell, SuitProduct } from './suit.types';

export function productRowOf(
  product: Labelled,
  { rules }: ProductSourcing,
  { released }: FeasibleProduct,
  flows: Matrix,
): SuitProduct {
  const buyers = flows.rows / flows.columns;
  const outside = ORIGIN_RULES.map(() => 0);
  rules.forEach(
    (rule, market) => (outside[rule] += sum(rowView(flows, market).with(Math.floor(market / buyers), 0))),
  );
  const demand = sum(flows.values);
  return {
    productCode: product.code,
    productName: product.name,
    demand,
    localShare: shareOf(demand - sum(outside), demand),
    buyerInvoicesShare: shareOf(outside[0], sum(outside)),
    productInvoicesShare: shareOf(outside[1], sum(outside)),
    released: sum(released),
  };
}

/** The cells of the buyers that use the product. */
export function cellsOf(
  { regions, sectors, finalUsers }: StateAccounts,
  product: Labelled,
  sourcing: ProductSourcing,
  flows: Matrix,
): SuitCell[] {
  const buyers = [...sectors, ...finalUsers];
  return [...sourcing.demand.keys()]
    .filter((market) => sourcing.demand[market] !== 0)
    .flatMap((market) =>
      regions.map((origin, at) => ({
        ...regionPairOf(origin, regions[Math.floor(market / buyers.length)]),
        productCode: product.code,
        buyerCode: buyers[market % buyers.length].code,
        rule: ORIGIN_RULES[sourcing.rules[market]],
        localShare: sourcing.local[market],
        originShare: rowView(sourcing.origins, market)[at],
        value: rowView(flows, market)[at],
      })),
    );
}
