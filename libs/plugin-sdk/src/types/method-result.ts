import type { Note } from '@trama/model';
import { Field, InterfaceType, ObjectType } from '../graphql';
import { NoteType } from './note';

/** The base of every result class. */
@InterfaceType({
  description: 'What the result of every method has.',
  autoRegisterImplementations: false,
  // A stored result is plain data, so the host marks it with the name of its type.
  resolveType: ({ __typename }: { __typename: string }) => __typename,
})
export abstract class MethodResult {
  @Field(() => [NoteType], { description: 'Every assumption, repair and warning behind the figures.' })
  notes!: Note[];

  @Field(() => [String], { description: 'The dataset versions that were read, as name@version.' })
  datasets!: string[];
}

/** Declares a method's result. The class extends `MethodResult`, and its name is the GraphQL type's. */
export function ResultType(description: string): ClassDecorator {
  return ObjectType({ description, implements: MethodResult });
}
