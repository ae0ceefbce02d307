import type { ErrorReport, Json, Place } from '@trama/model';
import { defineEnum, Field, Float, ID, InputType, Int, ObjectType } from '@trama/plugin-sdk';
import type { RunRecord } from '@trama/runtime';
import { JsonScalar } from './json-scalar';

export const RunStatus = defineEnum('RunStatus', 'The state of a background run.', {
  QUEUED: 'Waiting for a worker.',
  RUNNING: 'Being computed.',
  SUCCEEDED: 'Ended, with its result stored.',
  FAILED: 'Ended, with an error and nothing stored.',
  CANCELLED: 'Stopped on request, with nothing stored.',
});
export type RunStatus = keyof typeof RunStatus;

export const RUN_ARGUMENTS = {
  method: { description: 'The full name of the method, such as io.impact.' },
  input: { description: 'The same input as its GraphQL field takes.' },
  saveAs: {
    nullable: true,
    description: 'Stores the dataset that the method yields, or else its main rows, under this name.',
  },
};

@InputType({ description: 'One run of a batch.' })
export class RunInput {
  @Field(() => String, RUN_ARGUMENTS.method)
  method!: string;

  @Field(() => JsonScalar, RUN_ARGUMENTS.input)
  input!: Json;

  @Field(() => String, RUN_ARGUMENTS.saveAs)
  saveAs?: string | null;
}

@ObjectType({ description: 'Why a run failed.' })
export class RunError implements ErrorReport {
  @Field(() => String, { description: 'The stable code that a query would give in extensions.code.' })
  code!: string;

  @Field(() => String, { description: 'The cause and the place, in plain words.' })
  message!: string;

  @Field(() => JsonScalar, { nullable: true, description: 'The file, sheet, cell, line, region or sector.' })
  place?: Place;
}

@ObjectType({ description: 'Work done in the background. It is stored, and outlives the server.' })
export class Run {
  record!: RunRecord;

  @Field(() => ID, { description: 'Identifies the run.' })
  id!: string;

  @Field(() => String, { description: 'The full name of the method, or else import or load.' })
  method!: string;

  @Field(() => JsonScalar, {
    description: 'The input, with its defaults and with datasets fixed to versions.',
  })
  input!: Json;

  @Field(() => String, { nullable: true, description: 'The name under which it stores a dataset.' })
  saveAs?: string;

  @Field(() => RunStatus, { description: 'Its state.' })
  status!: RunStatus;

  @Field(() => Float, { description: 'How far it has come, from 0 to 1.' })
  progress!: number;

  @Field(() => String, { nullable: true, description: 'What it is doing.' })
  step?: string;

  @Field(() => Int, {
    description: 'How often a worker has taken it up: more than once if one was interrupted.',
  })
  attempts!: number;

  @Field(() => String, { description: 'When it was asked for, in ISO 8601.' })
  createdAt!: string;

  @Field(() => String, { nullable: true, description: 'When a worker took it up, in ISO 8601.' })
  startedAt?: string;

  @Field(() => String, { nullable: true, description: 'When it ended, in ISO 8601.' })
  finishedAt?: string;
}
