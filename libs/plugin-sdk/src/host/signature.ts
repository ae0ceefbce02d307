import 'reflect-metadata';
import {
  assertInputObjectType,
  assertObjectType,
  getNamedType,
  getNullableType,
  isInputObjectType,
  isListType,
  isObjectType,
  type GraphQLField,
  type GraphQLInputObjectType,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql';
import { getMetadataStorage, type ClassType } from 'type-graphql';
import { TramaError } from '@trama/model';
import type { Method } from '../method';

/** The GraphQL types of a method's two classes. */
export interface Signature {
  inputType: GraphQLInputObjectType;
  resultType: GraphQLObjectType;
}

/** The classes that a schema must include for `signatureOf` to find them. */
export function classesOf(methods: readonly Method[]): ClassType[] {
  return methods.flatMap(({ input, result }) => [input, result]);
}

export function signatureOf(method: Method, schema: GraphQLSchema): Signature {
  restoreInheritedExtensions(schema);
  const { inputTypes, objectTypes } = getMetadataStorage();
  const input = inputTypes.find(({ target }) => target === method.input);
  const result = objectTypes.find(({ target }) => target === method.result);
  if (!input || !result?.interfaceClasses?.length) {
    throw new TramaError(
      'PLUGIN_ERROR',
      `The method "${method.name}" needs an @InputType class as its input and a @ResultType class as its result.`,
    );
  }
  return {
    inputType: assertInputObjectType(schema.getType(input.name)),
    resultType: assertObjectType(schema.getType(result.name)),
  };
}

const restored = new WeakSet<GraphQLSchema>();

/** type-graphql drops the extensions of the fields that an input class inherits, and with them `@DatasetField`. */
function restoreInheritedExtensions(schema: GraphQLSchema): void {
  if (restored.has(schema)) return;
  restored.add(schema);
  const { inputTypes, fieldExtensions } = getMetadataStorage();
  for (const { name, target } of inputTypes) {
    const type = schema.getType(name);
    if (!isInputObjectType(type)) continue;
    // The nearest ancestor comes first, and what is already there stands.
    for (let owner: unknown = target; owner; owner = Object.getPrototypeOf(owner)) {
      for (const { fieldName, extensions } of fieldExtensions.filter((entry) => entry.target === owner)) {
        const field = type.getFields()[fieldName];
        field.extensions = { ...extensions, ...field.extensions };
      }
    }
  }
}

/** A result's lists of rows, in the order of their declaration. */
export function rowListsOf(resultType: GraphQLObjectType): GraphQLField<unknown, unknown>[] {
  return Object.values(resultType.getFields()).filter(
    ({ name, type }) =>
      name !== 'notes' && isListType(getNullableType(type)) && isObjectType(getNamedType(type)),
  );
}

export function mainRowsOf(method: Method, { resultType }: Signature): string | undefined {
  const names = rowListsOf(resultType).map(({ name }) => name);
  return method.mainRows ?? (names.includes('rows') ? 'rows' : names.at(0));
}
