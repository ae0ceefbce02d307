import { Kind, OperationTypeNode, parse, validate, type DocumentNode, type GraphQLSchema } from 'graphql';
import { reportOf, TramaError } from '@trama/model';
import type { Operation } from './selection';
import { Variables } from './variables';

/** A document that can be a feed: valid, and with one operation, which only reads. */
export interface FeedQuery extends Omit<Operation, 'variableValues'> {
  variables: Variables;
}

export function parseFeedQuery(schema: GraphQLSchema, source: string): FeedQuery {
  const document = parsed(source);
  const operations = document.definitions.filter((node) => node.kind === Kind.OPERATION_DEFINITION);
  if (operations.length !== 1)
    throw new TramaError('BAD_INPUT', `A feed holds one query, and this text has ${operations.length}.`);
  const [operation] = operations;
  if (operation.operation !== OperationTypeNode.QUERY)
    throw new TramaError('BAD_INPUT', `A feed only reads, so it cannot be a ${operation.operation}.`);
  const faults = validate(schema, document);
  if (faults.length > 0) throw notValid(faults.map(({ message }) => message).join(' '));

  const fragments = document.definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
  return {
    schema,
    operation,
    fragments: Object.fromEntries(fragments.map((fragment) => [fragment.name.value, fragment])),
    variables: new Variables(schema, operation),
  };
}

function parsed(source: string): DocumentNode {
  try {
    return parse(source);
  } catch (error) {
    throw notValid(reportOf(error).message);
  }
}

function notValid(cause: string): TramaError {
  return new TramaError('BAD_INPUT', `The feed's query is not valid. ${cause}`);
}
