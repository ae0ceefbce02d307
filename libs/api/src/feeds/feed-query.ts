import { Kind, OperationTypeNode, type GraphQLSchema } from 'graphql';
import { TramaError, type Limits } from '@trama/model';
import { readDocument } from '../limits/documents';
import type { Operation } from './selection';
import { Variables } from './variables';

/** A document that can be a feed: valid, and with one operation, which only reads. */
export interface FeedQuery extends Omit<Operation, 'variableValues'> {
  variables: Variables;
}

export function parseFeedQuery(schema: GraphQLSchema, source: string, limits: Limits): FeedQuery {
  const reading = readDocument(schema, source, limits);
  if (reading.faults) {
    const causes = reading.faults.map(({ message }) => message).join(' ');
    throw new TramaError('BAD_INPUT', `The feed's query is not valid. ${causes}`);
  }
  const { document } = reading;
  const operations = document.definitions.filter((node) => node.kind === Kind.OPERATION_DEFINITION);
  if (operations.length !== 1)
    throw new TramaError('BAD_INPUT', `A feed holds one query, and this text has ${operations.length}.`);
  const [operation] = operations;
  if (operation.operation !== OperationTypeNode.QUERY)
    throw new TramaError('BAD_INPUT', `A feed only reads, so it cannot be a ${operation.operation}.`);

  const fragments = document.definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
  return {
    schema,
    operation,
    fragments: Object.fromEntries(fragments.map((fragment) => [fragment.name.value, fragment])),
    variables: new Variables(schema, operation),
  };
}
