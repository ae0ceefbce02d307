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
import express, { Router, type Response } from 'express';
import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import { formatError, RowBudget, type Api } from '@trama/api';
import type { Log } from '@trama/runtime';
import { admission, type HttpContext } from './admission';
import { notesOf } from './exchange';
import { INTERNAL_MESSAGE } from './http-errors';

const LARGEST_REQUEST = '16mb';

/** How long requests may go on after a signal to stop. The runs' grace follows, and Docker kills after 10 seconds. */
const DRAIN_MS = 3000;

export interface Apollo {
  routes: Router;
  /** Also closes the HTTP server. */
  stop: () => Promise<void>;
}

export async function startApollo(api: Api, httpServer: Server): Promise<Apollo> {
  const apollo = new ApolloServer<HttpContext>({
    schema: api.schema,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    // `admission` reads and keeps the documents.
    documentStore: null,
    persistedQueries: false,
    logger: loggerOver(api.runtime.log),
    formatError: forClient,
    plugins: [
      admission(api),
      ApolloServerPluginDrainHttpServer({ httpServer, stopGracePeriodMillis: DRAIN_MS }),
      // It wraps every field's resolver, which is felt in lists of many thousand rows.
      ApolloServerPluginCacheControlDisabled(),
      // Nothing is fetched from, or reported to, an outside service.
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  const context = ({ res: response }: { res: Response }): Promise<HttpContext> => {
    const { viewer } = notesOf(response);
    if (!viewer) throw new Error('A request reached the API without passing the check of its key.');
    const rows = new RowBudget(api.runtime.limits);
    return Promise.resolve(Object.assign(api.newContext({ viewer, rows }), { response }));
  };
  const handlers = [express.json({ limit: LARGEST_REQUEST }), expressMiddleware(apollo, { context })];
  return { routes: Router().all('/graphql', handlers), stop: () => apollo.stop() };
}

function forClient(formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError {
  const apolloCode = String(formatted.extensions?.code);
  const requestCode = apolloCode === 'INTERNAL_SERVER_ERROR' ? 'INTERNAL_ERROR' : apolloCode;
  const own = formatError(
    error instanceof GraphQLError ? error : new GraphQLError(formatted.message),
    requestCode,
  );
  return own.extensions?.code === 'INTERNAL_ERROR' ? { ...own, message: INTERNAL_MESSAGE } : own;
}

function loggerOver(log: Log): Record<'debug' | 'info' | 'warn' | 'error', (message: unknown) => void> {
  return {
    debug: () => undefined,
    info: (message) => log.info({}, String(message)),
    warn: (message) => log.warn({}, String(message)),
    error: (message) => log.error({}, String(message)),
  };
}
