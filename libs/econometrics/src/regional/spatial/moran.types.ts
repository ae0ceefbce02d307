import {
  defineEnum,
  Field,
  Float,
  InputType,
  Int,
  MethodResult,
  ObjectType,
  RegionRow,
  ResultType,
} from '@trama/plugin-sdk';
import { TestRow } from '../../common';
import { SpatialWeightsInput } from './spatial.types';

export const MoranQuadrant = defineEnum(
  'MoranQuadrant',
  'A region and then its neighbours, against the mean. The mean itself counts as low.',
  {
    HIGH_HIGH: 'High among high.',
    LOW_LOW: 'Low among low.',
    HIGH_LOW: 'High among low.',
    LOW_HIGH: 'Low among high.',
  },
);
export type MoranQuadrant = keyof typeof MoranQuadrant;

@InputType()
export class MoranInput extends SpatialWeightsInput {
  @Field(() => String, { description: 'The term whose pattern is measured.' })
  variable!: string;

  @Field(() => Int, { description: 'How many permutations to draw.' })
  draws: number = 999;

  @Field(() => Int, { description: 'The same seed gives the same draws.' })
  seed: number = 1;
}

@ObjectType({ description: "A point of Moran's scatter plot." })
export class MoranPoint extends RegionRow {
  @Field(() => Float, { description: 'In the unit of the variable.' })
  value!: number;

  @Field(() => Float, { description: 'Its distance from the mean, in standard deviations with divisor n.' })
  standardised!: number;

  @Field(() => Float, { description: "The weighted sum of its neighbours' standardised values." })
  spatialLag!: number;

  @Field(() => MoranQuadrant, { description: 'Where the point lies.' })
  quadrant!: MoranQuadrant;
}

@ResultType('Whether neighbours are alike.')
export class MoranResult extends MethodResult {
  @Field(() => Float, {
    description: 'Above its expected value if neighbours are alike, and below if they differ.',
  })
  moransI!: number;

  @Field(() => Float, { description: '-1 / (n - 1), its mean with no spatial pattern.' })
  expected!: number;

  @Field(() => Int, { description: 'How many regions there are.' })
  observations!: number;

  @Field(() => [TestRow], {
    description:
      'Two-sided: by permutation, and by the normal approximation under randomisation and normality.',
  })
  tests!: TestRow[];

  @Field(() => [MoranPoint], { description: 'The regions.' })
  rows!: MoranPoint[];
}

@InputType()
export class LisaInput extends MoranInput {
  @Field(() => Float, { description: 'The largest p-value at which a region counts as a cluster.' })
  significance: number = 0.05;

  @Field(() => Boolean, {
    description: 'Judges clusters by adjustedPValue, which allows for testing every region.',
  })
  falseDiscoveryRate: boolean = false;
}

@ObjectType({ description: "One region's likeness to its neighbours." })
export class LisaRow extends MoranPoint {
  @Field(() => Float, { description: 'The standardised value times the spatial lag.' })
  localI!: number;

  @Field(() => Float, {
    nullable: true,
    description:
      'Against its exact mean and variance when the other regions are shuffled. Null if shuffling changes nothing.',
  })
  zScore!: number | null;

  @Field(() => Float, { description: 'Two-sided, from shuffling the other regions.' })
  pValue!: number;

  @Field(() => Float, { description: 'By the method of Benjamini and Hochberg.' })
  adjustedPValue!: number;

  @Field(() => MoranQuadrant, {
    nullable: true,
    description: 'The quadrant, if it is significant. Otherwise null.',
  })
  cluster!: MoranQuadrant | null;
}

@ResultType('Local indicators of spatial association.')
export class LisaResult extends MethodResult {
  @Field(() => [LisaRow], { description: 'The regions.' })
  rows!: LisaRow[];

  @Field(() => Int, { description: 'How many of them are significant.' })
  clusterCount!: number;
}
