import {
  coerceInputValue,
  getNullableType,
  isEnumType,
  isInputType,
  isListType,
  isNonNullType,
  isSpecifiedScalarType,
  typeFromAST,
  valueFromAST,
  type GraphQLInputType,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import { didYouMean, reportOf, TramaError } from '@trama/model';

const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

/** The variables that a query declares. */
export class Variables {
  private readonly declared = new Map<string, { type: GraphQLInputType; byDefault: unknown }>();

  constructor(schema: GraphQLSchema, { variableDefinitions = [] }: OperationDefinitionNode) {
    for (const { variable, type: node, defaultValue } of variableDefinitions) {
      const type = typeFromAST(schema, node);
      if (isInputType(type))
        this.declared.set(variable.name.value, { type, byDefault: valueFromAST(defaultValue, type) });
    }
  }

  has(name: string): boolean {
    return this.declared.has(name);
  }

  /** The values in a query string, each read as its declared type. */
  read(parameters: URLSearchParams): Record<string, unknown> {
    const names = [...new Set(parameters.keys())];
    return Object.fromEntries(
      names.map((name) => [name, valueOf(name, this.typeOf(name), parameters.getAll(name))]),
    );
  }

  /** Checks the values given, and adds the query's defaults. */
  coerce(given: Record<string, unknown>): Record<string, unknown> {
    const values = Object.create(null) as Record<string, unknown>;
    for (const [name, { byDefault }] of this.declared) if (byDefault !== undefined) values[name] = byDefault;
    for (const [name, value] of Object.entries(given)) {
      values[name] = coerceInputValue(value, this.typeOf(name), (path, _value, { message }) => {
        throw new TramaError('BAD_INPUT', `The variable "${[name, ...path].join('.')}" is wrong: ${message}`);
      });
    }
    return values;
  }

  checkComplete(values: Record<string, unknown>): void {
    for (const [name, { type }] of this.declared) {
      if (!isNonNullType(type) || name in values) continue;
      throw new TramaError(
        'BAD_INPUT',
        `The feed has no default for "${name}". Add ${name}=… to its address.`,
      );
    }
  }

  private typeOf(name: string): GraphQLInputType {
    const variable = this.declared.get(name);
    if (variable) return variable.type;
    const hint = this.declared.size > 0 ? didYouMean(name, [...this.declared.keys()]) : ' It has none.';
    throw new TramaError('BAD_INPUT', `The query has no variable "${name}".${hint}`);
  }
}

function valueOf(name: string, declared: GraphQLInputType, texts: string[]): unknown {
  const type = getNullableType(declared);
  const [text] = texts;
  if (texts.length === 1 && text === '' && !isNonNullType(declared)) return null;
  if (isListType(type)) {
    if (texts.length === 1 && text.startsWith('[')) return jsonOf(name, text);
    // Numbers are not split, since 1,5 may be one and a half.
    const splits = texts.length === 1 && isText(getNullableType(type.ofType));
    return (splits ? text.split(',') : texts).map((item) => valueOf(name, type.ofType, [item]));
  }
  if (texts.length > 1)
    throw new TramaError('BAD_INPUT', `"${name}" takes one value, and has ${texts.length}.`);
  if (isText(type)) return text;
  if (!isSpecifiedScalarType(type)) return jsonOf(name, text);
  // Text that is neither is passed on, for the type to refuse in its own words.
  if (NUMBER.test(text)) return Number(text);
  return /^(?:true|false)$/i.test(text) ? text.toLowerCase() === 'true' : text;
}

function isText(type: GraphQLInputType): boolean {
  return isEnumType(type) || ['String', 'ID'].includes(String(type));
}

function jsonOf(name: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new TramaError('BAD_INPUT', `"${name}" is not valid JSON: ${reportOf(error).message}`);
  }
}
