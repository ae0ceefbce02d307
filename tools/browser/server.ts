import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { zipSync } from 'fflate';
import { inProject, inShared } from '../paths';

export const IBGE_FILES = {
  national: ['68_tab1_2019.xls', '68_tab2_2019.xls'].map((name) => inShared('data', 'ibge', name)),
  regional: inShared('data', 'ibge-contas-regionais', 'contas_regionais_2021.zip'),
};

export interface Served {
  url: string;
  stop: () => Promise<void>;
}

export interface Server extends Served {
  /** Runs a command on the server's store, and gives what it prints. */
  trama: (...args: string[]) => Promise<string>;
}

/** Stands in for IBGE's site, from the real files. */
async function startMirror(): Promise<Served> {
  const mirror = createServer(({ url = '' }, response) => {
    if (url.endsWith('/Conta_da_Producao_2010_2021_xls.zip'))
      return response.end(readFileSync(IBGE_FILES.regional));
    if (!url.endsWith('/nivel_68_2010_2021_xls.zip')) return response.writeHead(404).end();
    return response.end(
      zipSync(Object.fromEntries(IBGE_FILES.national.map((path) => [basename(path), readFileSync(path)]))),
    );
  });
  await once(mirror.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(mirror.address() as AddressInfo).port}`,
    stop: () => mirror[Symbol.asyncDispose](),
  };
}

/** The built server on a free port, with a new data folder, and with no way to download but from the mirror. */
export async function startServer(): Promise<Server> {
  const mirror = await startMirror();
  const folder = mkdtempSync(join(tmpdir(), 'trama-browser-'));
  const cli = inProject('dist', 'cli.js');
  const env = { PATH: process.env.PATH, TRAMA_DATA: folder, TRAMA_IBGE_URL: mirror.url, TRAMA_LOG: 'warn' };
  const server = spawn(process.execPath, [cli, 'serve', '--port', '0'], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const trama = async (...args: string[]): Promise<string> =>
    (await promisify(execFile)(process.execPath, [cli, ...args], { env })).stdout.trim();
  const exited = once(server, 'exit');
  const stop = async (): Promise<void> => {
    server.kill('SIGTERM');
    await Promise.all([exited, mirror.stop()]);
    rmSync(folder, { recursive: true, force: true });
  };
  const url = /http:\S+/.exec(String(await Promise.race([once(server.stdout, 'data'), exited])))?.[0];
  if (!url) await stop();
  return { url: url ?? assert.fail('The server did not start.'), stop, trama };
}
