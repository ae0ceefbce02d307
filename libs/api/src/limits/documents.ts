import {
  ExecutableDefinitionsRule,
  GraphQLError,
  parse,
  Source,
  validate,
  type DocumentNode,
  type GraphQLSchema,
} from 'graphql';
import { counted, reportOf, TramaError, type Limits } from '@trama/model';
import { checkCost } from './cost';

const MOST_CHARACTERS = 1_000_000;
const MOST_TOKENS = 100_000;

/** Either a valid document, or the faults of the text with the code of the step that found them. */
export type Reading =
  | { document: DocumentNode; faults?: undefined }
  | { faults: readonly GraphQLError[]; code: 'GRAPHQL_PARSE_FAILED' | 'GRAPHQL_VALIDATION_FAILED' };

/** Parses and validates. With `limits`, each step takes bounded time, and too much is thrown as TOO_LARGE. */
export function readDocument(schema: GraphQLSchema, text: string, limits?: Limits): Reading {
  if (limits && text.length > MOST_CHARACTERS) throw tooLong(counted(MOST_CHARACTERS, 'character'));
  try {
    const source = new Source(text);
    const document = parse(source, { maxTokens: limits && MOST_TOKENS });
    // An error scans the text once for each node that it names. `formatError` asks the nodes' tokens instead.
    source.body = '';
    if (limits) checkCost(schema, document, limits);
    // Other rules would compare each unknown name with every type that the text defines.
    const definitions = validate(schema, document, [ExecutableDefinitionsRule]);
    const faults = definitions.length > 0 ? definitions : validate(schema, document);
    return faults.length > 0 ? { faults, code: 'GRAPHQL_VALIDATION_FAILED' } : { document };
  } catch (error) {
    if (error instanceof GraphQLError) {
      if (error.message.includes(`${MOST_TOKENS} tokens`)) throw tooLong(counted(MOST_TOKENS, 'token'));
      return { faults: [error], code: 'GRAPHQL_PARSE_FAILED' };
    }
    if (!reportOf(error).message.includes('call stack size')) throw error;
    throw new TramaError('TOO_LARGE', 'The query nests its brackets too deeply to be read.');
  }
}

function tooLong(limit: string): TramaError {
  return new TramaError(
    'TOO_LARGE',
    `The query's text is longer than ${limit}. Send large inputs as variables.`,
  );
}
