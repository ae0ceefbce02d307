import type { Note } from '@trama/model';
import { Field, ObjectType } from '../graphql';

@ObjectType('Note', { description: 'An assumption, repair or warning.' })
export class NoteType implements Note {
  @Field(() => String, { description: 'A stable code, such as ZERO_OUTPUT.' })
  code!: string;

  @Field(() => String, { description: 'What was assumed, repaired or found, in plain words.' })
  message!: string;
}
