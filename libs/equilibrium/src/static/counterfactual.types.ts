import {
  defineEnum,
  Field,
  Float,
  InputType,
  Int,
  MethodResult,
  ObjectType,
  ResultType,
} from '@trama/plugin-sdk';
import { PolicyInput } from '../inputs';
import {
  EconomyGap,
  InstrumentRevenue,
  MarketGap,
  RegionGap,
  SectorGap,
  TradeGap,
} from '../report/report.types';

export const ShockInstrument = defineEnum('ShockInstrument', 'What a shock changes.', {
  TARIFF: 'The new tariff on sales between two regions, except two domestic ones.',
  PURCHASE_TAX: 'The new tax on every purchase, local ones included.',
  FINAL_TAX: 'The new tax on final use in the destination. It takes no origin.',
  TRADE_COST: 'The relative change in the cost of shipping between two different regions.',
  PRODUCTIVITY:
    'The relative change in the productivity of labour and structures in the origin. It takes no ' +
    'destination.',
});
export type ShockInstrument = keyof typeof ShockInstrument;

@InputType({
  description:
    'A change in a tax, a cost or productivity. Where several set the same figure, the last holds.',
})
export class EquilibriumShock {
  @Field(() => ShockInstrument, { description: 'What changes.' })
  instrument!: ShockInstrument;

  @Field(() => String, { nullable: true, description: 'The region that produces. By default all.' })
  origin?: string;

  @Field(() => String, {
    nullable: true,
    description: 'The region that buys. By default all, or for the two taxes every domestic one.',
  })
  destination?: string;

  @Field(() => String, { nullable: true, description: 'The sector that produces. By default all.' })
  sector?: string;

  @Field(() => Float, { description: 'Above -1: 0.1 is a rate of 10%, or a rise of 10%.' })
  fraction!: number;
}

@InputType()
export class EquilibriumCounterfactualInput extends PolicyInput {
  @Field(() => [EquilibriumShock], {
    nullable: true,
    description: 'The changes, which act together, on top of any schedule or reform.',
  })
  shocks?: EquilibriumShock[];

  @Field(() => String, {
    nullable: true,
    description: "One of the economy's other sets of tariffs, to take the place of today's.",
  })
  tariffSchedule?: string;

  @Field(() => Float, {
    nullable: true,
    description: 'Replaces the taxes on purchases with a value-added tax at this tax-exclusive fraction.',
  })
  rate?: number;

  @Field(() => Boolean, {
    description: 'Replaces them with a value-added tax at the rate that keeps revenue unchanged.',
  })
  revenueNeutral: boolean = false;

  @Field(() => Boolean, {
    description: 'Sets the fixed transfers between regions to zero, in the baseline too.',
  })
  balancedTrade: boolean = false;

  @Field(() => Float, {
    description: 'The largest relative change in any unknown at which the solver has converged.',
  })
  tolerance: number = 1e-10;
}

@ObjectType({
  description:
    'How one region differs from its baseline, with the welfare decomposition of Caliendo and Parro ' +
    '(2015).',
})
export class CounterfactualRegion extends RegionGap {
  @Field(() => Float, {
    description: 'The gain from the costs of what it sells against those of what it buys, in % of income.',
  })
  termsOfTradePercent!: number;

  @Field(() => Float, { description: 'The gain from buying more of what was taxed, in % of income.' })
  volumeOfTradePercent!: number;

  @Field(() => Float, {
    description:
      'Their sum: a linear measure for changes in tariffs, which leaves out the direct effects of ' +
      'productivity, trade costs, credits and the tax on final use. realIncomePercent is exact.',
  })
  welfarePercent!: number;
}

@ResultType('How the economy differs from its baseline once prices and wages have adjusted.')
export class EquilibriumCounterfactualResult extends MethodResult {
  @Field(() => Float, {
    nullable: true,
    description: 'The value-added tax, given or found, as a fraction. Null without a reform.',
  })
  rate!: number | null;

  @Field(() => Int, { description: 'The iterations that the last solve took.' })
  iterations!: number;

  @Field(() => Float, { description: 'The last relative change in any unknown.' })
  residual!: number;

  @Field(() => [EconomyGap], {
    description: 'One row: the domestic regions together, or the world if none is domestic.',
  })
  totals!: EconomyGap[];

  @Field(() => [CounterfactualRegion], { description: 'By region.' })
  regions!: CounterfactualRegion[];

  @Field(() => [RegionGap], { description: 'By parent region. Empty if the regions have no parents.' })
  macroregions!: RegionGap[];

  @Field(() => [SectorGap], { description: 'By sector, over the regions of totals.' })
  sectors!: SectorGap[];

  @Field(() => [MarketGap], { description: 'By region and sector.' })
  rows!: MarketGap[];

  @Field(() => [InstrumentRevenue], { description: 'By region and instrument.' })
  revenues!: InstrumentRevenue[];

  @Field(() => [TradeGap], { description: 'By origin and destination.' })
  trade!: TradeGap[];
}
