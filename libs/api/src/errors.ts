import { GraphQLError, type GraphQLFormattedError, type SourceLocation } from 'graphql';
import { reportOf } from '@trama/model';

const MOST_LOCATIONS = 20;

/**
 * Gives an error its stable `extensions.code`, and its `place` if it has one. An error without a path is a fault of
 * the request itself, and gets `requestCode`.
 */
export function formatError(error: GraphQLError, requestCode: string): GraphQLFormattedError {
  const { originalError, message, path } = error;
  const locations = locationsOf(error);
  if (!path) return { message, ...(locations && { locations }), extensions: { code: requestCode } };
  // graphql-js finds some bad arguments only as it executes, such as a null variable where none may stand.
  const isArgument = originalError instanceof GraphQLError && originalError.nodes !== undefined;
  const { code, place } = reportOf(originalError, isArgument ? 'BAD_USER_INPUT' : 'INTERNAL_ERROR');
  return { message, locations, path, extensions: { code, ...(place && { place }) } };
}

/** From the nodes' tokens, since `readDocument` does not keep the text. */
function locationsOf({ nodes, locations }: GraphQLError): readonly SourceLocation[] | undefined {
  const tokens = nodes?.slice(0, MOST_LOCATIONS).flatMap(({ loc }) => loc?.startToken ?? []);
  return tokens?.map(({ line, column }) => ({ line, column })) ?? locations;
}
