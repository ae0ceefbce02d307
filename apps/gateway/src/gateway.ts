import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import express from 'express';
import type { Api } from '@trama/api';
import { reportOf, TramaError } from '@trama/model';
import { startApollo } from './apollo';
import { dashboardRoutes } from './dashboard';
import { feedRoutes } from './feeds/routes';
import { graphiqlRoutes } from './graphiql';
import { answerError, answerNotFound } from './http-errors';
import { isLoopback, refuseForeignHosts } from './loopback';
import { odataRoutes } from './odata/routes';
import { uploadRoutes } from './uploads';

export interface GatewayOptions {
  host: string;
  port: number;
  /** The folder of the built pages. */
  assets: URL;
}

export interface Gateway {
  url: string;
  isLoopback: boolean;
  /** Stops listening, and lets requests in progress finish. */
  close(): Promise<void>;
}

export async function startGateway(api: Api, options: GatewayOptions): Promise<Gateway> {
  const app = express().disable('x-powered-by');
  const server = createServer(app);
  const apollo = await startApollo(api, server);

  if (isLoopback(options.host)) app.use(refuseForeignHosts);
  app.use((_request, response, next) => {
    response.set('X-Content-Type-Options', 'nosniff');
    next();
  });
  app.use(graphiqlRoutes(options.assets));
  app.use('/graphql', apollo.handlers);
  app.use('/feeds', feedRoutes(api));
  app.use('/odata', odataRoutes(api));
  app.use(uploadRoutes(api.runtime));
  app.use(dashboardRoutes(options.assets));
  app.use(answerNotFound, answerError);

  const url = await listen(server, options).catch(async (error: unknown) => {
    await apollo.stop();
    throw error;
  });
  return { url, isLoopback: isLoopback(options.host), close: apollo.stop };
}

async function listen(server: Server, { host, port }: GatewayOptions): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const cause = isTaken ? 'the port is in use. Choose another with --port.' : reportOf(error).message;
    throw new TramaError('BAD_INPUT', `Cannot listen on ${host}:${port}: ${cause}`);
  }
  return `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
}
