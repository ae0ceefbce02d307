import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Keyring, type Api } from '@trama/api';
import { reportOf, TramaError } from '@trama/model';
import { HOW_TO_MAKE_A_KEY, isLoopback } from './access/guards';
import { startApollo } from './apollo';
import { createApp } from './app';
import { newHttpServer } from './http-server';

export interface GatewayOptions {
  host: string;
  port: number;
  /** The folder of the built pages. */
  assets: URL;
  /** The address at which clients reach the server through a proxy. */
  publicUrl?: URL;
}

export interface Gateway {
  url: string;
  /** Stops listening, and gives requests in progress a few seconds to finish. */
  close(): Promise<void>;
}

export async function startGateway(api: Api, options: GatewayOptions): Promise<Gateway> {
  const { host, assets, publicUrl } = options;
  const keyring = new Keyring(api.runtime.store.keys);
  if (!(await keyring.isRequired()) && (publicUrl || !isLoopback(host))) {
    throw new TramaError(
      'BAD_INPUT',
      `Anyone who can reach ${publicUrl?.href ?? host} could read and change the data, so the server needs a key first. ${HOW_TO_MAKE_A_KEY}`,
    );
  }
  const { server, mount } = newHttpServer();
  const stopping = new AbortController();
  const apollo = await startApollo(api, server);
  const parts = { keyring, graphql: apollo.routes, assets, publicUrl, stopping: stopping.signal };
  mount(createApp(api, parts));

  const url = await listen(server, options).catch(async (error: unknown) => {
    await apollo.stop();
    throw error;
  });
  const close = (): Promise<void> => {
    stopping.abort();
    return apollo.stop();
  };
  return { url, close };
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
