import { Field, MethodResult, ObjectType } from '@trama/plugin-sdk';

/** The base of a result that is about one variable. */
@ObjectType()
export abstract class VariableResult extends MethodResult {
  @Field(() => String, { description: 'What is measured.' })
  variable!: string;

  @Field(() => String, { description: "The variable's unit." })
  unit!: string;
}
