import type { GraphQLError, GraphQLFormattedError } from 'graphql';
import { reportOf } from '@trama/model';

/**
 * Gives an error its stable `extensions.code`, and its `place` if it has one. An error without a path is a fault of
 * the request itself, and gets `requestCode`.
 */
export function formatError(error: GraphQLError, requestCode: string): GraphQLFormattedError {
  const { originalError, message, locations, path } = error;
  if (!path) return { message, ...(locations && { locations }), extensions: { code: requestCode } };
  const { code, place } = reportOf(originalError);
  return { message, locations, path, extensions: { code, ...(place && { place }) } };
}
