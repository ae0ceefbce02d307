import {
  astFromValue,
  buildSchema,
  findBreakingChanges,
  isInputObjectType,
  isInterfaceType,
  isNonNullType,
  isObjectType,
  print,
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLSchema,
} from 'graphql';

type Input = GraphQLArgument | GraphQLInputField;

/** What a query written for the released schema would lose, or silently get otherwise, with the current one. */
export function schemaBreaks(releasedSource: string, currentSource: string): string[] {
  const [released, current] = [buildSchema(releasedSource), buildSchema(currentSource)];
  const currentInputs = inputsOf(current);
  const changedDefaults = [...inputsOf(released)].flatMap(([name, before]) => {
    const after = currentInputs.get(name);
    // Nobody could leave a required input out, so it may gain a default.
    if (!after || isRequired(before) || defaultOf(before) === defaultOf(after)) return [];
    return [
      `The default of ${name} changed from ${defaultOf(before) ?? 'none'} to ${defaultOf(after) ?? 'none'}.`,
    ];
  });
  return [
    ...findBreakingChanges(released, current).map(({ description }) => description),
    ...changedDefaults,
  ];
}

export function isRequired({ type, defaultValue }: Input): boolean {
  return isNonNullType(type) && defaultValue === undefined;
}

/** As it is written in a query. */
export function defaultOf({ type, defaultValue }: Input): string | undefined {
  const node = defaultValue === undefined ? undefined : astFromValue(defaultValue, type);
  return node ? print(node) : undefined;
}

function inputsOf(schema: GraphQLSchema): Map<string, Input> {
  const inputs = new Map<string, Input>();
  for (const type of Object.values(schema.getTypeMap())) {
    if (isInputObjectType(type)) {
      for (const field of Object.values(type.getFields())) inputs.set(`${type.name}.${field.name}`, field);
    } else if (isObjectType(type) || isInterfaceType(type)) {
      for (const { name, args } of Object.values(type.getFields()))
        for (const argument of args) inputs.set(`${type.name}.${name}(${argument.name}:)`, argument);
    }
  }
  return inputs;
}
