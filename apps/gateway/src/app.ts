import express, { Router, type Express, type RequestHandler } from 'express';
import type { Api, Keyring } from '@trama/api';
import { TramaError } from '@trama/model';
import { authorise, identify } from './access/credentials';
import { refuseOtherSites } from './access/guards';
import { limitRate } from './access/rate';
import { dashboardRoutes } from './dashboard';
import { sectionOf } from './exchange';
import { feedRoutes } from './feeds/routes';
import { graphiqlRoutes } from './graphiql';
import { answerErrors } from './http-errors';
import { healthRoutes } from './monitoring/health';
import { Metrics } from './monitoring/metrics';
import { observeRequests } from './monitoring/requests';
import { odataRoutes } from './odata/routes';
import { uploadRoutes } from './uploads';

export interface AppParts {
  keyring: Keyring;
  graphql: Router;
  assets: URL;
  publicUrl?: URL;
  stopping: AbortSignal;
}

export function createApp(api: Api, { keyring, graphql, assets, publicUrl, stopping }: AppParts): Express {
  const { runtime } = api;
  const { log, limits } = runtime;
  const metrics = new Metrics(runtime);
  const probes = healthRoutes(runtime, stopping);
  // A new route goes here, under its whole path. It needs `write` until `roleFor` says otherwise.
  const keyed = [
    graphql,
    feedRoutes(api),
    odataRoutes(api, publicUrl),
    uploadRoutes(runtime),
    metrics.routes(),
  ];

  // Feeds and static files set their own ETags. Express would hash every answer for one.
  return express()
    .disable('x-powered-by')
    .disable('etag')
    .use(observeRequests(sectionsOf([probes, ...keyed]), log, metrics))
    .use(forbidSniffing, refuseOtherSites(keyring, publicUrl))
    .use(probes, graphiqlRoutes(assets), dashboardRoutes(assets))
    .use(identify(keyring, log), limitRate(limits))
    .use(Router().use(authorise(sectionsOf(keyed)), ...keyed))
    .use(refuseUnknownPaths, answerErrors(log));
}

function sectionsOf(routers: Router[]): Set<string> {
  const paths = routers.flatMap(({ stack }) => stack.flatMap(({ route }) => route?.path ?? []));
  return new Set(paths.map((path) => sectionOf({ path })));
}

const forbidSniffing: RequestHandler = (_request, response, next) => {
  response.setHeader('X-Content-Type-Options', 'nosniff');
  next();
};

const refuseUnknownPaths: RequestHandler = ({ path }) => {
  throw new TramaError('NOT_FOUND', `Nothing is at ${path}. The API is at /graphql.`);
};
