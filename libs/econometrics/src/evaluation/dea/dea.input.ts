import { defineEnum, Field, Float, InputType } from '@trama/plugin-sdk';
import { TableSampleInput } from '../../common';

export const DeaOrientation = defineEnum(
  'DeaOrientation',
  'The way in which a unit is moved to the frontier.',
  {
    INPUT: 'By shrinking all its inputs in proportion.',
    OUTPUT: 'By growing all its outputs in proportion.',
  },
);
export type DeaOrientation = keyof typeof DeaOrientation;

export const DeaReturns = defineEnum('DeaReturns', 'The shape of the frontier.', {
  CONSTANT: 'Any unit can be scaled up or down (CCR).',
  VARIABLE: 'Only mixtures of units are possible (BCC). Use it when the variables are rates.',
});
export type DeaReturns = keyof typeof DeaReturns;

@InputType()
export class DeaInput extends TableSampleInput {
  @Field(() => String, { description: 'The column that names each unit, once.' })
  unitColumn!: string;

  @Field(() => [String], { description: 'The columns or terms of what units use. None may be negative.' })
  inputs!: string[];

  @Field(() => [String], { description: 'The columns or terms of what they make. More must be better.' })
  outputs!: string[];

  @Field(() => DeaOrientation, { description: 'What a unit is asked to change.' })
  orientation: DeaOrientation = 'OUTPUT';

  @Field(() => DeaReturns, { description: 'The returns to scale that the frontier allows.' })
  returns: DeaReturns = 'VARIABLE';

  @Field(() => String, {
    nullable: true,
    description: 'A column by which to count the classes of efficiency. All units still share one frontier.',
  })
  groupColumn?: string;

  @Field(() => [Float], {
    nullable: true,
    description: 'Cuts a numeric group into bands: the upper limit of each but the last, ascending.',
  })
  groupLimits?: number[];
}
