import type { Server } from 'node:http';
import { ApolloServer } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { ApolloServerPluginDrainHttpServer } from '@apollo/server/plugin/drainHttpServer';
import { expressMiddleware } from '@as-integrations/express5';
import express, { type RequestHandler } from 'express';
import { GraphQLError } from 'graphql';
import { formatError, type Api, type RequestContext } from '@trama/api';

const LARGEST_REQUEST = '16mb';

export interface Apollo {
  handlers: RequestHandler[];
  /** Also closes the HTTP server. */
  stop: () => Promise<void>;
}

export async function startApollo(api: Api, httpServer: Server): Promise<Apollo> {
  const apollo = new ApolloServer<RequestContext>({
    schema: api.schema,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    formatError: (formatted, error) =>
      error instanceof GraphQLError && error.path ? formatError(error, 'BAD_REQUEST') : formatted,
    plugins: [
      ApolloServerPluginDrainHttpServer({ httpServer }),
      // It wraps every field's resolver, which is felt in lists of many thousand rows.
      ApolloServerPluginCacheControlDisabled(),
      // Nothing is fetched from, or reported to, an outside service.
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  const context = (): Promise<RequestContext> => Promise.resolve(api.newContext());
  return {
    handlers: [express.json({ limit: LARGEST_REQUEST }), expressMiddleware(apollo, { context })],
    stop: () => apollo.stop(),
  };
}
