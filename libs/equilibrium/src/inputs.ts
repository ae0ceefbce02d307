// Bases for the inputs of the model's methods.
import { IO_TABLE } from '@trama/io-core';
import { DatasetField, defineEnum, Field, Float, InputType, Int, TABLE } from '@trama/plugin-sdk';
import { ECONOMY } from './economy/kind';

export const TaxClosure = defineEnum('TaxClosure', 'What becomes of the taxes and tariffs on purchases.', {
  REBATE: "They are collected, and returned to each region's residents as a lump sum.",
  ICEBERG: 'They are lost like a transport cost, so every tax cut counts as resources saved.',
});
export type TaxClosure = keyof typeof TaxClosure;

export const RevenueTarget = defineEnum(
  'RevenueTarget',
  'What a revenue-neutral rate keeps at its baseline level.',
  {
    SHARE_OF_GDP: "The domestic regions' revenue over their nominal GDP.",
    REAL: "The domestic regions' revenue, each deflated by its consumer prices.",
  },
);
export type RevenueTarget = keyof typeof RevenueTarget;

@InputType({ description: 'The trade elasticity of one sector.' })
export class SectorTradeElasticity {
  @Field(() => String, { description: 'The sector.' })
  sector!: string;

  @Field(() => Float, {
    description: 'The percentage by which relative purchases fall when a relative cost rises 1%. Positive.',
  })
  value!: number;
}

@InputType({
  description: 'An exemption, a reduced rate or a selective tax. Where several apply, the last holds.',
})
export class VatRateFactor {
  @Field(() => String, {
    nullable: true,
    description: 'The region that buys. By default every domestic one.',
  })
  region?: string;

  @Field(() => String, { nullable: true, description: 'The sector whose product is bought. By default all.' })
  sector?: string;

  @Field(() => Float, {
    description: 'The multiple of the standard rate: 0 exempts, and 0.4 is a reduction of 60%.',
  })
  factor!: number;
}

@InputType({ description: 'A group of regions to report together.' })
export class MacroregionChoice {
  @Field(() => String, { description: 'What to call the group.' })
  code!: string;

  @Field(() => [String], { description: 'Its regions. A region belongs to one group at most.' })
  regions!: string[];
}

@InputType()
export abstract class CalibrationInput {
  @DatasetField([ECONOMY, IO_TABLE], {
    description: 'An economy, or an input-output table from which one is calibrated.',
  })
  dataset!: string;

  @DatasetField(TABLE, {
    nullable: true,
    description:
      "With an input-output table: today's taxes on purchases, in the columns origin, destination, sector" +
      ' and rate (a tax-exclusive fraction). An empty or absent origin or destination means all. By ' +
      'default each region has one rate, that of its product taxes on inputs.',
  })
  taxRates?: string;

  @Field(() => Float, {
    nullable: true,
    description:
      'With an input-output table: the share of the tax on inputs that is credited, from 0 (it cascades ' +
      "in full) to 1. By default, what leaves each region with the table's product taxes.",
  })
  creditShare?: number;

  @Field(() => Float, {
    nullable: true,
    description:
      'With an input-output table: the share of the tax on sales between domestic regions that the ' +
      "seller's region keeps, from 0 to 1. By default 0.",
  })
  originShare?: number;

  @Field(() => Float, {
    nullable: true,
    description:
      'With an input-output table: final demand abroad, as a multiple of domestic final demand. By ' +
      'default 40.',
  })
  restOfWorldSize?: number;

  @Field(() => Float, {
    nullable: true,
    description:
      "The trade elasticity of every sector. By default the economy's own, or 8.22 for an input-output " +
      'table.',
  })
  tradeElasticity?: number;

  @Field(() => [SectorTradeElasticity], {
    nullable: true,
    description: 'Sectors with a trade elasticity of their own.',
  })
  tradeElasticities?: SectorTradeElasticity[];

  @Field(() => [MacroregionChoice], {
    nullable: true,
    description: "The groups for the list macroregions. By default, the regions' own parents.",
  })
  macroregions?: MacroregionChoice[];
}

@InputType()
export abstract class PolicyInput extends CalibrationInput {
  @Field(() => TaxClosure, { description: 'What becomes of the taxes on purchases.' })
  taxClosure: TaxClosure = TaxClosure.REBATE;

  @Field(() => [VatRateFactor], {
    nullable: true,
    description: 'Departures from the standard rate of the value-added tax.',
  })
  rateFactors?: VatRateFactor[];

  @Field(() => RevenueTarget, { description: 'What a revenue-neutral rate keeps unchanged.' })
  revenueTarget: RevenueTarget = RevenueTarget.SHARE_OF_GDP;

  @Field(() => Int, { description: 'The most iterations of any one solve, after which the run fails.' })
  maxIterations: number = 2000;
}
