import {
  defineEnum,
  Field,
  Float,
  InputType,
  Int,
  ObjectType,
  RegionSectorRow,
  ResultType,
} from '@trama/plugin-sdk';
import { ClosedVariableInput } from '../analysis/inputs';
import { VariableResult } from '../analysis/results';
import { Concordance } from '../concordance';

export const LinkageGrouping = defineEnum('LinkageGrouping', 'How the linkages of groups are found.', {
  AGGREGATE_FIRST: 'Add up the flows, then invert. Use it to compare sectors.',
  BLOCK_SUM:
    'Invert, then add up blocks, as Passoni and Freitas (2017) do. Groups with many members score high.',
});
export type LinkageGrouping = keyof typeof LinkageGrouping;

export const LinkageReference = defineEnum(
  'LinkageReference',
  "What a sector's others share is compared with.",
  {
    SIMPLE_MEAN: "The mean of the sectors' shares, in each direction.",
    POOLED: 'The share of the whole impact matrix that lies off its diagonal.',
  },
);
export type LinkageReference = keyof typeof LinkageReference;

export const LinkageClass = defineEnum('LinkageClass', 'Which indices of dispersion reach 1.', {
  KEY: 'Both.',
  BACKWARD: 'Power alone: the sector pulls its suppliers.',
  FORWARD: 'Sensitivity alone: others depend on the sector.',
  WEAK: 'Neither.',
});
export type LinkageClass = keyof typeof LinkageClass;

export const LinkageReach = defineEnum('LinkageReach', 'How much of a linkage involves other sectors.', {
  SPREAD: 'As much as the reference, or more.',
  CONCENTRATED: 'Less than the reference.',
});
export type LinkageReach = keyof typeof LinkageReach;

@InputType()
export class LinkagesInput extends ClosedVariableInput {
  @Field(() => Concordance, { nullable: true, description: 'Reports by these groups of sectors.' })
  sectorGroups?: Concordance;

  @Field(() => Concordance, { nullable: true, description: 'Reports by these groups of regions.' })
  regionGroups?: Concordance;

  @Field(() => LinkageGrouping, { description: 'How groups are formed, if there are any.' })
  grouping: LinkageGrouping = LinkageGrouping.AGGREGATE_FIRST;

  @Field(() => LinkageReference, { description: 'What separates spread from concentrated.' })
  reference: LinkageReference = LinkageReference.SIMPLE_MEAN;
}

@ObjectType({
  description: "A sector's linkages, from its column and its row of the impact matrix diag(v) L.",
})
export class LinkageRow extends RegionSectorRow {
  @Field(() => Int, { description: 'How many rows of the table it stands for.' })
  memberCount!: number;

  @Field(() => Float, {
    description: 'The column sum: the variable set off by a unit of final demand for the sector.',
  })
  backward!: number;

  @Field(() => Float, {
    description: 'The row sum: its own variable when every final demand rises by one unit.',
  })
  forward!: number;

  @Field(() => Float, { description: 'Power of dispersion: backward over its mean.' })
  power!: number;

  @Field(() => Float, { description: 'Sensitivity of dispersion: forward over its mean.' })
  sensitivity!: number;

  @Field(() => Int, { description: '1 for the largest power.' })
  powerRank!: number;

  @Field(() => Int, { description: '1 for the largest sensitivity.' })
  sensitivityRank!: number;

  @Field(() => LinkageClass, { description: 'Which of the two indices reach 1.' })
  class!: LinkageClass;

  @Field(() => Float, {
    nullable: true,
    description: 'The fraction of backward that arises in the sector itself.',
  })
  backwardOwnShare!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The fraction of backward that arises in other sectors.',
  })
  backwardOthersShare!: number | null;

  @Field(() => Float, { nullable: true, description: 'The fraction of forward due to its own final demand.' })
  forwardOwnShare!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "The fraction of forward due to other sectors' final demand.",
  })
  forwardOthersShare!: number | null;

  @Field(() => LinkageReach, { nullable: true, description: 'backwardOthersShare against the reference.' })
  backwardReach!: LinkageReach | null;

  @Field(() => LinkageReach, { nullable: true, description: 'forwardOthersShare against the reference.' })
  forwardReach!: LinkageReach | null;

  @Field(() => String, {
    nullable: true,
    description: 'One of 16: class, backwardReach and forwardReach, as in KEY/SPREAD/CONCENTRATED.',
  })
  cell!: string | null;

  @Field(() => Float, {
    nullable: true,
    description:
      "The column's sample standard deviation over its mean. Low when the effect is evenly shared.",
  })
  backwardVariation!: number | null;

  @Field(() => Float, { nullable: true, description: 'The same coefficient of variation for the row.' })
  forwardVariation!: number | null;
}

@ObjectType({ description: 'One of the 16 cells of the classification.' })
export class LinkageCell {
  @Field(() => String, { description: 'Its three parts together, as in KEY/SPREAD/CONCENTRATED.' })
  cell!: string;

  @Field(() => LinkageClass, { description: 'Which of the two indices reach 1.' })
  class!: LinkageClass;

  @Field(() => LinkageReach, { description: 'The reach of the backward linkage.' })
  backwardReach!: LinkageReach;

  @Field(() => LinkageReach, { description: 'The reach of the forward linkage.' })
  forwardReach!: LinkageReach;

  @Field(() => Int, { description: 'How many sectors fall in it.' })
  sectorCount!: number;

  @Field(() => String, { description: 'Their codes, separated by commas.' })
  members!: string;
}

@ResultType('Hirschman-Rasmussen linkages of one variable.')
export class LinkagesResult extends VariableResult {
  @Field(() => LinkageGrouping, {
    nullable: true,
    description: 'How groups were formed. Null without groups.',
  })
  grouping!: LinkageGrouping | null;

  @Field(() => Float, { nullable: true, description: 'The simple mean of backwardOthersShare, a fraction.' })
  meanBackwardOthersShare!: number | null;

  @Field(() => Float, { nullable: true, description: 'The simple mean of forwardOthersShare, a fraction.' })
  meanForwardOthersShare!: number | null;

  @Field(() => Float, { nullable: true, description: 'The fraction of the impact matrix off its diagonal.' })
  pooledOthersShare!: number | null;

  @Field(() => [LinkageRow], { description: 'One row for each region and sector, or group.' })
  rows!: LinkageRow[];

  @Field(() => [LinkageCell], { description: 'The 16 cells, with the sectors in each.' })
  cells!: LinkageCell[];
}
