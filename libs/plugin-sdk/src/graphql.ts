// Plugins take the decorators from here, so that they and the gateway share one copy of type-graphql's registry.
import 'reflect-metadata';
import { registerEnumType } from 'type-graphql';

export {
  Arg,
  Args,
  ArgsType,
  Ctx,
  Extensions,
  Field,
  FieldResolver,
  Float,
  ID,
  InputType,
  Int,
  InterfaceType,
  ObjectType,
  Query,
  Resolver,
  Root,
  type ClassType,
} from 'type-graphql';

/**
 * Declares a GraphQL enum from its values and their descriptions. Each value stands for itself, so it reads the
 * same in a query, in JSON and in code.
 *
 * @example
 * export const Side = defineEnum('Side', 'A side of the market.', { SUPPLY: 'Sellers.', DEMAND: 'Buyers.' });
 * export type Side = keyof typeof Side;
 */
export function defineEnum<Value extends string>(
  name: string,
  description: string,
  descriptions: Record<Value, string>,
): { readonly [V in Value]: V } {
  const entries = Object.entries<string>(descriptions);
  const values = Object.fromEntries(entries.map(([value]) => [value, value]));
  const valuesConfig = Object.fromEntries(entries.map(([value, text]) => [value, { description: text }]));
  registerEnumType(values, { name, description, valuesConfig });
  return values as { readonly [V in Value]: V };
}
