import {
  DatasetField,
  defineEnum,
  Field,
  Float,
  InputType,
  MethodResult,
  ObjectType,
  RegionPairRow,
  ResultType,
  SectorRow,
  TABLE,
  withSector,
} from '@trama/plugin-sdk';
import { INVOICE_FLOWS } from '@trama/trade-estimation';

export const TaxRateBasis = defineEnum('TaxRateBasis', 'The sales over which a rate is averaged.', {
  PAIR: "The origin's sales to this destination.",
  ORIGIN: "The origin's sales to all destinations, as statutory rates are weighted.",
  SECTOR: "The sector's published sales everywhere, since this pair has none or too few issuers.",
});
export type TaxRateBasis = keyof typeof TaxRateBasis;

@InputType()
export class TaxRatesInput {
  @DatasetField(INVOICE_FLOWS, { description: 'The imported invoices.' })
  dataset!: string;

  @Field(() => [String], {
    description:
      "The taxes that an item's value already contains, which are taken out of the base. An empty list if all are added on top.",
  })
  includedTaxes!: string[];

  @Field(() => [String], { nullable: true, description: 'The taxes to add up. By default, all.' })
  taxes?: string[];

  @DatasetField(TABLE, {
    nullable: true,
    description:
      'Rates to average instead of the amounts charged: commodity (a code or prefix), optionally region, and a column of fractions for each tax.',
  })
  statutoryRates?: string;

  @DatasetField(TABLE, {
    nullable: true,
    description: 'The columns product and sector. Without it, each product of the invoices is a sector.',
  })
  concordance?: string;
}

@ObjectType({ description: 'The tax on what one region buys of a sector from another.' })
export class EffectiveTaxRateRow extends withSector(RegionPairRow) {
  @Field(() => Float, { description: 'Taxes over the value before taxes, as a fraction.' })
  rate!: number;

  @Field(() => TaxRateBasis, { description: 'The sales over which it is averaged.' })
  basis!: TaxRateBasis;
}

@ObjectType({ description: 'The tax on a sector, over all regions.' })
export class SectorTaxRateRow extends SectorRow {
  @Field(() => Float, { description: 'Taxes over the value before taxes, as a fraction.' })
  rate!: number;

  @Field(() => Float, { description: "The value before taxes, in the invoices' unit." })
  taxBase!: number;
}

@ResultType('Effective tax rates. It yields a table of origin, destination, sector and rate.')
export class TaxRatesResult extends MethodResult {
  @Field(() => String, { description: 'The currency of the invoices.' })
  unit!: string;

  @Field(() => Float, { description: 'The fraction of the value in the invoices on which the rates rest.' })
  coverageShare!: number;

  @Field(() => [EffectiveTaxRateRow], { description: 'Every origin, destination and sector.' })
  rows!: EffectiveTaxRateRow[];

  @Field(() => [SectorTaxRateRow], { description: 'The mean of each sector.' })
  sectors!: SectorTaxRateRow[];
}
