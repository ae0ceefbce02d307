import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request, type IncomingMessage } from 'node:http';
import { createInterface } from 'node:readline';
import { json } from 'node:stream/consumers';
import { inProject, inShared } from '../../paths';

const CLI = inProject('dist', 'cli.js');

export interface Query {
  <Data>(query: string, variables?: object): Promise<Data>;
  /** Receives the whole answer, and looks only at its status. */
  unread(query: string, variables?: object): Promise<void>;
}

/** The SQLite store in this folder, with no limit on the rate. Peers get the mode that Trama gives itself. */
function environmentFor(dataFolder: string): NodeJS.ProcessEnv {
  const settings = { NODE_ENV: 'production', TRAMA_MAX_REQUESTS_PER_MINUTE: '100000000' };
  return { ...process.env, ...settings, TRAMA_DATA: dataFolder, DATABASE_URL: undefined };
}

/** Runs the built command, and returns what it printed. */
export function trama(dataFolder: string, ...args: string[]): string {
  return execFileSync(process.execPath, [CLI, ...args], {
    env: environmentFor(dataFolder),
    encoding: 'utf8',
    stdio: 'pipe',
  });
}

/** Stores the 27 states of 2019 as `br`. */
export function loadBrazil(dataFolder: string): void {
  trama(dataFolder, 'load', 'brazil', '--year', '2019', '--name', 'br', '--from', inShared('data'));
}

/** Starts the built `trama serve`, with its log on. */
export function serve(dataFolder: string): Promise<Query> {
  return serveScript([CLI, 'serve', '--port', '0'], dataFolder);
}

/** Starts a server that prints its address, and that stops with the contender. Connections are kept. */
export async function serveScript(args: string[], dataFolder: string): Promise<Query> {
  const server = spawn(process.execPath, args, {
    env: environmentFor(dataFolder),
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const stop = (): boolean => server.kill();
  process.once('SIGTERM', stop).once('exit', stop).stdin.once('end', stop);
  server.once('exit', () => process.exit());
  const [greeting] = (await once(createInterface({ input: server.stdout }), 'line')) as [string];
  const url = `${/http:\S+/.exec(greeting)?.[0] ?? ''}/graphql`;
  const options = {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    agent: new Agent({ keepAlive: true, timeout: 600_000 }),
  };

  async function send(query: string, variables?: object): Promise<IncomingMessage> {
    const sent = request(url, options).end(JSON.stringify({ query, variables }));
    return ((await once(sent, 'response')) as [IncomingMessage])[0];
  }
  async function read<Data>(query: string, variables?: object): Promise<Data> {
    const { data, errors } = (await json(await send(query, variables))) as {
      data: Data;
      errors?: { message: string }[];
    };
    if (errors) throw new Error(errors[0].message);
    return data;
  }
  async function unread(query: string, variables?: object): Promise<void> {
    const response = await send(query, variables);
    if (response.statusCode !== 200) throw new Error(`The server answered ${response.statusCode}.`);
    await once(response.resume(), 'end');
  }
  return Object.assign(read, { unread });
}
