import type { Labelled } from '@trama/model';
import { rowView, sum, type Matrix } from '@trama/numerics';
import { ratioOf, regionPairRowOf } from '@trama/plugin-sdk';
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
    localShare: ratioOf(demand - sum(outside), demand),
    buyerInvoicesShare: ratioOf(outside[0], sum(outside)),
    productInvoicesShare: ratioOf(outside[1], sum(outside)),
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
        ...regionPairRowOf(origin, regions[Math.floor(market / buyers.length)]),
        productCode: product.code,
        productName: product.name,
        buyerCode: buyers[market % buyers.length].code,
        buyerName: buyers[market % buyers.length].name,
        rule: ORIGIN_RULES[sourcing.rules[market]],
        localShare: sourcing.local[market],
        originShare: rowView(sourcing.origins, market)[at],
        value: rowView(flows, market)[at],
      })),
    );
}
