import type { Labelled } from '@trama/model';
import { Field, ObjectType } from '@trama/plugin-sdk';

/** The base of every row that is about a flow between two regions. */
@ObjectType()
export abstract class RegionPairRow {
  @Field(() => String, { description: 'The code of the region that sells.' })
  originCode!: string;

  @Field(() => String, { description: 'The name of the region that sells.' })
  originName!: string;

  @Field(() => String, { description: 'The code of the region that buys.' })
  destinationCode!: string;

  @Field(() => String, { description: 'The name of the region that buys.' })
  destinationName!: string;
}

export function regionPairOf(origin: Labelled, destination: Labelled): RegionPairRow {
  return {
    originCode: origin.code,
    originName: origin.name,
    destinationCode: destination.code,
    destinationName: destination.name,
  };
}
