import { IO_TABLE } from '@trama/io-core';
import {
  DatasetField,
  defineEnum,
  Field,
  Float,
  InputType,
  Int,
  MethodResult,
  ObjectType,
  RegionPairRow,
  ResultType,
  TABLE,
} from '@trama/plugin-sdk';
import { INVOICE_FLOWS } from '../invoices/kind';

const SuitRule = defineEnum('SuitRule', 'What told where a buyer gets the part that is not local.', {
  BUYER_INVOICES: 'The invoices of that product, region and buyer.',
  PRODUCT_INVOICES: 'The invoices of that product and region, over all buyers.',
  OUTPUT: "The other regions' shares of the product's output.",
});

@InputType()
export class SuitInput {
  @DatasetField(IO_TABLE, {
    description: 'The national table, with value added. Its product detail is used if it has any.',
  })
  dataset!: string;

  @DatasetField(TABLE, {
    nullable: true,
    description:
      'A row for each region and sector. Columns: region, sector, output; and if known valueAdded, exports, ' +
      "imports, productTaxes or any other account of the national table, in that table's units.",
  })
  production?: string;

  @DatasetField(TABLE, {
    nullable: true,
    description:
      "With production: a row for each region. Columns: region, name, and each final user's spending.",
  })
  regionData?: string;

  @DatasetField(IO_TABLE, {
    nullable: true,
    description: 'In place of those two: an interregional table, whose trade is estimated anew.',
  })
  interregional?: string;

  @DatasetField(TABLE, {
    nullable: true,
    description:
      "Columns region and product, then exports or final users: the regions' weights in each, in any unit.",
  })
  productData?: string;

  @DatasetField(INVOICE_FLOWS, {
    nullable: true,
    description: 'Invoices, whose shares tell the origins (SUITnf).',
  })
  invoices?: string;

  @Field(() => [String], {
    description: 'The sectors that make goods. A product goes with its largest maker.',
  })
  goods!: string[];

  @Field(() => [String], {
    nullable: true,
    description: 'The sectors with no ceiling, such as public administration.',
  })
  localSectors?: string[];

  @Field(() => [String], {
    nullable: true,
    description: 'The sectors that buy to resell. Their invoices count only by product.',
  })
  resellerSectors?: string[];

  @Field(() => Float, {
    description: 'The largest share of a good that a region buys from itself before balancing.',
  })
  goodsCeiling: number = 0.95;

  @Field(() => Float, { description: 'The same share for a service.' })
  servicesCeiling: number = 0.9;

  @Field(() => Boolean, {
    description: 'Whether a quotient at or above the ceiling gives a share of 1, as first printed.',
  })
  literalCeiling: boolean = false;

  @Field(() => Boolean, {
    description: "Whether final users' quotients are taken on their demand, as first printed.",
  })
  literalFinalDemand: boolean = false;

  @Field(() => Float, {
    nullable: true,
    description:
      "The table's money per unit of invoice value. With it, invoices also set how much is bought locally.",
  })
  invoiceScale?: number;

  @Field(() => Float, {
    description:
      "How far a region's change in inventories may stray from its part of the nation's, as a share.",
  })
  inventoryBand: number = 0.2;

  @Field(() => Boolean, { description: 'Whether to scale regional figures to the national totals.' })
  rescale: boolean = false;

  @Field(() => Float, { description: 'The largest gap accepted in any total, as a share.' })
  tolerance: number = 1e-9;

  @Field(() => Int, { description: 'The most rounds of balancing.' })
  maxIterations: number = 10_000;

  @Field(() => [String], {
    nullable: true,
    description: 'The products whose flows to list in cells. None by default.',
  })
  cellProducts?: string[];
}

@ObjectType({ description: 'How one product is traded. Shares are null where there is nothing to share.' })
export class SuitProduct {
  @Field(() => String, { description: 'The code of the product.' })
  productCode!: string;

  @Field(() => String, { description: 'The name of the product.' })
  productName!: string;

  @Field(() => Float, { description: "Domestic output used at home, in the table's money unit." })
  demand!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'The share of it that stays in its region, after balancing.',
  })
  localShare!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "The share of the rest whose origins came from the buyer's invoices.",
  })
  buyerInvoicesShare!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "The share of the rest whose origins came from all buyers' invoices.",
  })
  productInvoicesShare!: number | null;

  @Field(() => Float, {
    description: "Demand meant to be local that supply did not cover, in the table's money unit.",
  })
  released!: number;
}

@ObjectType({ description: 'What one buyer gets of a product from one region.' })
export class SuitCell extends RegionPairRow {
  @Field(() => String, { description: 'The code of the product.' })
  productCode!: string;

  @Field(() => String, { description: 'The name of the product.' })
  productName!: string;

  @Field(() => String, { description: 'The code of the sector or final user that buys.' })
  buyerCode!: string;

  @Field(() => String, { description: 'The name of that buyer.' })
  buyerName!: string;

  @Field(() => SuitRule, { description: "What gave this buyer's origins." })
  rule!: keyof typeof SuitRule;

  @Field(() => Float, { description: 'The share that the buyer gets from its own region, before balancing.' })
  localShare!: number;

  @Field(() => Float, {
    description: "The origin's share of the rest, before balancing. Zero for the buyer's region.",
  })
  originShare!: number;

  @Field(() => Float, { description: "After balancing, in the table's money unit." })
  value!: number;
}

@ResultType('An interregional table estimated by SUIT, or with invoices by SUITnf. Save it to analyse it.')
export class SuitResult extends MethodResult {
  @Field(() => Int, { description: 'The rounds of balancing.' })
  iterations!: number;

  @Field(() => Float, { description: 'The largest gap that the last round closed, as a share of its total.' })
  residual!: number;

  @Field(() => [SuitProduct], { description: 'One row for each product.' })
  products!: SuitProduct[];

  @Field(() => [SuitCell], { description: 'The flows of cellProducts.' })
  cells!: SuitCell[];
}
