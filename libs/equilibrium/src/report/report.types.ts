// The rows that compare an equilibrium with its baseline. The paths of a reform add a year to each.
import {
  defineEnum,
  Field,
  Float,
  ObjectType,
  RegionPairRow,
  RegionRow,
  withRegion,
  withSector,
} from '@trama/plugin-sdk';

export const RevenueInstrument = defineEnum('RevenueInstrument', 'A source of revenue.', {
  TARIFF: 'Tariffs.',
  PURCHASE_TAX: 'The taxes on every purchase, which a reform phases out.',
  INPUT_CREDIT: 'Credits for the tax on inputs. Negative.',
  FINAL_TAX: 'The tax on final use, which a fully credited value-added tax is.',
});
export type RevenueInstrument = keyof typeof RevenueInstrument;

@ObjectType()
export abstract class ProductionGap {
  @Field(() => Float, {
    nullable: true,
    description:
      'Value added over consumer prices, which falls mechanically as tax moves to final use, in % above ' +
      'the baseline. Null where the baseline has none.',
  })
  valueAddedPercent!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'Employment, in % above the baseline. Null where the baseline has none.',
  })
  employmentPercent!: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      'Real GDP per worker, or for a sector real value added per worker, in % above the baseline. Null ' +
      'where the baseline has none.',
  })
  productivityPercent!: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      'The mean wage over consumer prices, in % above the baseline. Null where the baseline has none.',
  })
  realWagePercent!: number | null;
}

@ObjectType({ description: 'How a set of regions differs from its baseline.' })
export class EconomyGap extends ProductionGap {
  @Field(() => Float, {
    nullable: true,
    description:
      'Real GDP (value added plus revenue, over consumer prices), in % above the baseline. Null where the' +
      ' baseline has none.',
  })
  gdpPercent!: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      'Wages, rents, rebates and transfers over consumer prices, in % above the baseline. Null where the ' +
      'baseline has none.',
  })
  realIncomePercent!: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      'Consumer prices, with world value added as the numeraire, in % above the baseline. Null where the ' +
      'baseline has none.',
  })
  consumerPricePercent!: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      'People, the non-employed included, in % above the baseline. Null where the baseline has none.',
  })
  populationPercent!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'Real revenue, in % above the baseline. Null where the baseline has none.',
  })
  revenuePercent!: number | null;

  @Field(() => Float, { description: 'Revenue as a fraction of GDP.' })
  revenueShare!: number;

  @Field(() => Float, { description: 'The same in the baseline.' })
  baselineRevenueShare!: number;

  @Field(() => Float, { description: "Real GDP, in the dataset's money unit at base-year prices." })
  gdp!: number;

  @Field(() => Float, { description: 'The same in the baseline.' })
  baselineGdp!: number;
}

@ObjectType({ description: 'How one region, or one parent of regions, differs from its baseline.' })
export class RegionGap extends withRegion(EconomyGap) {
  @Field(() => Boolean, {
    description:
      'Whether it has a labour market for each sector and takes part in a tax reform. False abroad.',
  })
  domestic!: boolean;
}

@ObjectType({ description: 'How one sector differs from its baseline.' })
export class SectorGap extends withSector(ProductionGap) {}

@ObjectType({ description: 'How one sector of one region differs from its baseline.' })
export class MarketGap extends withRegion(SectorGap) {
  @Field(() => Float, {
    nullable: true,
    description:
      "What the region pays for the sector's product, before the tax on final use, in % above the " +
      'baseline. Null where the baseline has none.',
  })
  pricePercent!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The volume of output, in % above the baseline. Null where the baseline has none.',
  })
  outputPercent!: number | null;
}

@ObjectType({ description: "One region's revenue from one instrument." })
export class InstrumentRevenue extends RegionRow {
  @Field(() => RevenueInstrument, { description: 'The source of the revenue.' })
  instrument!: RevenueInstrument;

  @Field(() => Float, { description: "In the dataset's money unit at base-year prices." })
  revenue!: number;

  @Field(() => Float, { description: 'The same in the baseline.' })
  baselineRevenue!: number;

  @Field(() => Float, { description: "As a fraction of the region's GDP." })
  revenueShare!: number;

  @Field(() => Float, { description: 'The same in the baseline.' })
  baselineRevenueShare!: number;
}

@ObjectType({ description: 'Sales from one region to another, or to itself, net of taxes and tariffs.' })
export class TradeGap extends RegionPairRow {
  @Field(() => Float, { description: "In the dataset's money unit, with world value added constant." })
  value!: number;

  @Field(() => Float, { description: 'The same in the baseline.' })
  baselineValue!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'The value, in % above the baseline. Null where the baseline has none.',
  })
  valuePercent!: number | null;
}
