import {
  defineEnum,
  Field,
  Float,
  MethodResult,
  ObjectType,
  RegionPairRow,
  RegionRow,
  ResultType,
} from '@trama/plugin-sdk';
import { InvoiceEffect, InvoiceReason } from './ledger';

export const InvoiceDetail = defineEnum('InvoiceDetail', 'How finely flows are split.', {
  REGIONS: 'By origin and destination.',
  PRODUCTS: 'Also by product.',
  BUYERS: 'Also by buyer.',
  SELLERS: "Also by the seller's sector.",
});
export type InvoiceDetail = keyof typeof InvoiceDetail;

export const InvoiceBuyer = defineEnum('InvoiceBuyer', 'Who buys.', {
  SECTOR: 'A firm of a known sector.',
  HOUSEHOLDS: 'A person.',
  GOVERNMENT: 'A public body.',
  UNKNOWN: 'A buyer whose sector is not known.',
});
export type InvoiceBuyer = keyof typeof InvoiceBuyer;

@ObjectType({
  description: "A flow, in the invoices' currency. Keys finer than the detail asked for are null.",
})
export class InvoiceFlowRow extends RegionPairRow {
  @Field(() => String, { nullable: true, description: 'The code of the product.' })
  productCode!: string | null;

  @Field(() => String, { nullable: true, description: 'The name of the product.' })
  productName!: string | null;

  @Field(() => InvoiceBuyer, { nullable: true, description: 'Who buys.' })
  buyer!: InvoiceBuyer | null;

  @Field(() => String, { nullable: true, description: "The buyer's sector, where it is known." })
  buyerSectorCode!: string | null;

  @Field(() => String, { nullable: true, description: 'The name of that sector.' })
  buyerSectorName!: string | null;

  @Field(() => String, { nullable: true, description: "The seller's sector, where it is known." })
  sellerSectorCode!: string | null;

  @Field(() => String, { nullable: true, description: 'The name of that sector.' })
  sellerSectorName!: string | null;

  @Field(() => Float, { description: 'Sales, resales and transfers less returns, with no cell below zero.' })
  value!: number;

  @Field(() => Float, { description: 'Sales of own output, and purchases from those who issue no invoice.' })
  sales!: number;

  @Field(() => Float, { description: 'Sales of goods bought from others.' })
  resales!: number;

  @Field(() => Float, { description: 'Transfers between branches of a firm.' })
  transfers!: number;

  @Field(() => Float, { description: 'Goods sent back.' })
  returns!: number;

  @Field(() => Float, {
    description: 'The number of items. One that a concordance splits counts in fractions.',
  })
  items!: number;
}

@ObjectType({ description: 'What a region sold of a commodity, before returns, and one tax charged on it.' })
export class InvoiceCommodityRow extends RegionRow {
  @Field(() => String, { description: 'The code of the product that holds the commodity.' })
  productCode!: string;

  @Field(() => String, { description: 'The name of that product.' })
  productName!: string;

  @Field(() => String, { description: 'The code on the invoices.' })
  commodityCode!: string;

  @Field(() => Float, { description: "In the invoices' currency. It repeats in the row of each tax." })
  value!: number;

  @Field(() => String, { nullable: true, description: 'The tax. Null if the invoices state none.' })
  tax!: string | null;

  @Field(() => Float, {
    nullable: true,
    description: "The tax, in the invoices' currency, where it is stated.",
  })
  charged!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'As a percentage of the value of the items that state it.',
  })
  percent!: number | null;
}

@ObjectType({ description: 'The items that count, or do not, for one reason.' })
export class InvoiceLedgerRow {
  @Field(() => InvoiceReason, { description: 'The first rule that applies to them.' })
  reason!: InvoiceReason;

  @Field(() => InvoiceEffect, { description: 'What they do to the flows.' })
  effect!: InvoiceEffect;

  @Field(() => String, { description: 'The reason in words.' })
  description!: string;

  @Field(() => Float, {
    description: 'The number of invoices with such an item. A row with no key counts as one.',
  })
  invoices!: number;

  @Field(() => Float, { description: 'The number of items.' })
  items!: number;

  @Field(() => Float, { description: "Goods less discounts, in the invoices' currency." })
  value!: number;

  @Field(() => Float, {
    nullable: true,
    description:
      "Their part of the invoices' totals, with freight and added taxes. Null unless all state it.",
  })
  billed!: number | null;
}

@ResultType('An account of all the value read: valueRead = added + subtracted + dropped.')
export class InvoiceLedgerResult extends MethodResult {
  @Field(() => String, { description: 'The currency.' })
  unit!: string;

  @Field(() => Float, { description: 'Goods less discounts, over every item whose value could be read.' })
  valueRead!: number;

  @Field(() => Float, { description: 'The value added to flows.' })
  added!: number;

  @Field(() => Float, { description: 'The value of returns.' })
  subtracted!: number;

  @Field(() => Float, { description: 'The value left out.' })
  dropped!: number;

  @Field(() => Float, { description: 'Returns with no sale in their cell to be taken from.' })
  excessReturns!: number;

  @Field(() => Float, { description: 'The number of items whose unit price was flagged.' })
  outlierCount!: number;

  @Field(() => [InvoiceLedgerRow], { description: 'By reason.' })
  rows!: InvoiceLedgerRow[];
}

@ResultType('Flows added up from invoices, without the cells that have too few issuers.')
export class InvoiceFlowsResult extends MethodResult {
  @Field(() => String, { description: 'The currency.' })
  unit!: string;

  @Field(() => Float, { description: 'The number of flows that are held back.' })
  suppressed!: number;

  @Field(() => [InvoiceFlowRow], { description: 'The flows, those within a region included.' })
  rows!: InvoiceFlowRow[];

  @Field(() => [InvoiceCommodityRow], { description: 'By selling region, commodity and tax.' })
  commodities!: InvoiceCommodityRow[];
}
