import { IO_TABLE } from '@trama/io-core';
import { OUTPUT } from '@trama/model';
import {
  DatasetField,
  defineEnum,
  Field,
  Float,
  InputType,
  MethodResult,
  ObjectType,
  ResultType,
  SectorRow,
  TABLE,
} from '@trama/plugin-sdk';

const RegionaliseMethod = defineEnum('RegionaliseMethod', 'How to tell what a region buys from itself.', {
  SLQ: "Simple location quotient: by the seller's weight in the region. It overstates multipliers.",
  CILQ: "Cross-industry quotient: by the seller's weight against the buyer's.",
  FLQ: "Flegg's quotient: the CILQ, lowered for a small region.",
  AFLQ: 'The FLQ, raised for buyers that are concentrated in the region.',
  CHARM: "Supply against demand, with two-way trade as common as in the nation's foreign trade.",
});

@InputType()
export class RegionaliseInput {
  @DatasetField(IO_TABLE, { description: 'The national table.' })
  dataset!: string;

  @DatasetField(TABLE, {
    description:
      "A row for each sector. Columns: sector; the variable, in the national table's unit; region, if it holds " +
      'several; and for CHARM nationalImports, unless the national table has imports by product.',
  })
  production!: string;

  @Field(() => String, {
    description: "The region's code. It selects the rows if production has a column region.",
  })
  region!: string;

  @Field(() => String, {
    description: 'What measures size: output, or an account of the nation such as jobs.',
  })
  variable: string = OUTPUT;

  @Field(() => RegionaliseMethod, { description: 'The rule for local purchases.' })
  method: keyof typeof RegionaliseMethod = RegionaliseMethod.FLQ;

  @Field(() => Float, {
    description: 'For FLQ and AFLQ, from 0 to 1: the larger, the more a small region buys outside.',
  })
  delta: number = 0.3;
}

@ObjectType({ description: "A sector of the region. Amounts are in the table's money unit." })
export class RegionalisedSector extends SectorRow {
  @Field(() => Float, { description: 'What it makes.' })
  output!: number;

  @Field(() => Float, { description: 'Its simple location quotient.' })
  quotient!: number;

  @Field(() => Float, {
    nullable: true,
    description: "The share of the region's demand for it that is met locally.",
  })
  localShare!: number | null;

  @Field(() => Float, { description: 'What it sells to the rest of the nation.' })
  outflow!: number;

  @Field(() => Float, { description: 'What the region buys of it from the rest of the nation.' })
  inflow!: number;

  @Field(() => Float, { description: 'Its open output multiplier within the region.' })
  multiplier!: number;

  @Field(() => Float, { description: 'The same in the nation.' })
  nationalMultiplier!: number;
}

@ResultType("One region's table, derived from the nation's. Save it to analyse it.")
export class RegionaliseResult extends MethodResult {
  @Field(() => [RegionalisedSector], { description: 'One row for each sector.' })
  rows!: RegionalisedSector[];
}
