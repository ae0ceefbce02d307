import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request, type IncomingMessage } from 'node:http';
import { createInterface } from 'node:readline';
import { json } from 'node:stream/consumers';
import { inProject } from '../../paths';

export type Query = <Data>(query: string, variables?: object) => Promise<Data>;

/** The environment of a `trama` command that uses the SQLite store in this folder. */
export function environmentFor(dataFolder: string): NodeJS.ProcessEnv {
  return { ...process.env, TRAMA_DATA: dataFolder, DATABASE_URL: undefined };
}

/** Starts the built `trama serve`, which stops with the contender. Queries share one connection. */
export async function serve(dataFolder: string): Promise<Query> {
  const server = spawn(process.execPath, [inProject('dist', 'cli.js'), 'serve', '--port', '0'], {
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

  return async <Data>(query: string, variables?: object): Promise<Data> => {
    const sent = request(url, options).end(JSON.stringify({ query, variables }));
    const [response] = (await once(sent, 'response')) as [IncomingMessage];
    const { data, errors } = (await json(response)) as { data: Data; errors?: { message: string }[] };
    if (errors) throw new Error(errors[0].message);
    return data;
  };
}
