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

const GravityDecay = defineEnum('GravityDecay', 'How trade falls with impedance.', {
  POWER: 'As impedance to the power of minus the exponent.',
  EXPONENTIAL: 'As exp(-exponent × impedance).',
});

@InputType()
export class GravityInput {
  @DatasetField(TABLE, {
    description:
      'A row for each region. Columns: region; supply and demand, unless those of observed will do; and if known ' +
      'name, latitude and longitude (degrees), and internalImpedance, with which regions also buy from themselves.',
  })
  dataset!: string;

  @DatasetField(TABLE, {
    nullable: true,
    description:
      'Distance, time or cost between regions: columns origin, destination and impedance, or a square table. ' +
      'By default, great-circle kilometres.',
  })
  impedances?: string;

  @DatasetField(TABLE, {
    nullable: true,
    description:
      'Known flows: columns origin, destination and value. They set the exponent, unless it is set otherwise.',
  })
  observed?: string;

  @Field(() => Float, { nullable: true, description: 'How fast trade falls with impedance, from 0 up.' })
  exponent?: number;

  @Field(() => Float, {
    nullable: true,
    description: 'The mean impedance of a unit of trade, to calibrate the exponent to.',
  })
  meanDistance?: number;

  @Field(() => GravityDecay, { description: 'The form of the fall.' })
  decay: keyof typeof GravityDecay = GravityDecay.POWER;

  @Field(() => Boolean, { description: 'Whether to scale demand to the total of supply.' })
  rescale: boolean = false;

  @Field(() => Float, { description: "The largest gap accepted in a region's supply or demand, as a share." })
  tolerance: number = 1e-11;

  @Field(() => Int, { description: 'The most rounds of balancing.' })
  maxIterations: number = 10_000;
}

@ObjectType({ description: 'An estimated flow, in the unit of supply.' })
export class GravityFlow extends RegionPairRow {
  @Field(() => Float, { description: 'The distance, time or cost.' })
  impedance!: number;

  @Field(() => Float, { description: 'The estimate.' })
  value!: number;

  @Field(() => Float, { nullable: true, description: 'The known flow, if flows were given.' })
  observed!: number | null;
}

@ResultType("Flows that meet every region's supply and demand.")
export class GravityResult extends MethodResult {
  @Field(() => Float, { description: 'As given, or as calibrated.' })
  exponent!: number;

  @Field(() => Float, { description: 'The mean impedance of the estimated flows.' })
  meanDistance!: number;

  @Field(() => Float, {
    nullable: true,
    description: "Pearson's correlation with the observed flows, if given.",
  })
  correlation!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The absolute gaps from them, in percent, at equal totals.',
  })
  stpe!: number | null;

  @Field(() => [GravityFlow], { description: 'By origin and destination.' })
  rows!: GravityFlow[];
}
