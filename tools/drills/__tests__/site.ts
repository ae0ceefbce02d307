import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach } from '@jest/globals';
import Libsql from 'libsql';
import pg from 'pg';
import { inProject } from '../../paths';

const postgresUrl = process.env.TRAMA_TEST_DATABASE_URL;
if (!postgresUrl) throw new Error('Run the drills with "npm run test:drills", which starts PostgreSQL.');

const cleanups: (() => unknown)[] = [];
afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
});

export async function until(what, holds, seconds = 180) {
  for (const end = Date.now() + 1000 * seconds; Date.now() < end; await sleep(25)) {
    const value = await holds();
    if (value) return value;
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

async function postgres(connectionString, statement) {
  const client = new pg.Client({ connectionString });
  client.on('error', () => undefined);
  await client.connect();
  try {
    return (await client.query(statement)).rows;
  } finally {
    await client.end();
  }
}

/** A new store, and the built command to run on it. On PostgreSQL its processes share no folder. */
export async function newSite(database, settings = {}, { fileBlocks = 'unlimited' } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'trama-drill-'));
  cleanups.push(() => rmSync(folder, { recursive: true, force: true }));
  const config = join(folder, 'trama.config.json');
  writeFileSync(
    config,
    JSON.stringify({ plugins: [inProject('tools/drills/__tests__/mischief-plugin.js')] }),
  );
  const scratch = join(folder, 'tmp');
  mkdirSync(scratch);

  let databaseUrl;
  if (database === 'PostgreSQL') {
    const name = `drill_${randomUUID().replaceAll('-', '')}`;
    await postgres(postgresUrl, `CREATE DATABASE ${name}`);
    databaseUrl = Object.assign(new URL(postgresUrl), { pathname: `/${name}` }).href;
  }

  function start(...args) {
    const command = [process.execPath, inProject('dist', 'cli.js'), ...args];
    const child = spawn('/bin/sh', ['-c', `ulimit -f ${fileBlocks}; exec "$@"`, 'sh', ...command], {
      // A group of its own, so that it can be killed with its workers, as when a machine is lost.
      detached: true,
      env: {
        TRAMA_DATA: join(folder, databaseUrl ? randomUUID() : 'data'),
        DATABASE_URL: databaseUrl,
        TRAMA_CONFIG: config,
        TRAMA_SAMPLE: 'off',
        TMPDIR: scratch,
        ...settings,
      },
    });
    const started = {
      child,
      out: '',
      err: '',
      ended: new Promise((resolve) => child.on('close', resolve)),
      killAll() {
        if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, 'SIGKILL');
        return started.ended;
      },
    };
    child.stdout.on('data', (text) => (started.out += text));
    child.stderr.on('data', (text) => (started.err += text));
    cleanups.push(started.killAll);
    return started;
  }

  const saying = (started, pattern) =>
    until(String(pattern), () => {
      if (started.child.exitCode !== null) throw new Error(started.err);
      return pattern.exec(started.out + started.err);
    });

  return {
    folder,
    scratch,
    start,
    async trama(...args) {
      const started = start(...args);
      return { code: await started.ended, out: started.out, err: started.err };
    },
    async serve(...flags) {
      const started = start('serve', '--port', '0', ...flags);
      const [url] = await saying(started, /http:\/\/127[\d.:]+/);
      return Object.assign(started, clientOf(url));
    },
    async worker(...flags) {
      const started = start('worker', ...flags);
      await saying(started, /worker ready/);
      return started;
    },
    async sql(statement) {
      if (databaseUrl) return postgres(databaseUrl, statement);
      const connection = new Libsql(join(folder, 'data', 'trama.db'), { timeout: 5000 });
      const rows = connection.prepare(statement).all();
      connection.close();
      return rows;
    },
  };
}

function clientOf(url) {
  async function ask(query, variables?) {
    const headers = { 'content-type': 'application/json' };
    const body = JSON.stringify({ query, variables });
    return (await fetch(`${url}/graphql`, { method: 'POST', headers, body })).json();
  }
  async function query(source, variables?) {
    const { data, errors } = await ask(source, variables);
    if (errors) throw new Error(JSON.stringify(errors));
    return data;
  }
  const runs = async () =>
    (await query('{ runs { id status step attempts saveAs error { code message } } }')).runs.reverse();
  return {
    url,
    ask,
    query,
    runs,
    async startRuns(...works) {
      const batch = works.map(({ saveAs, ...input }) => ({ method: 'drill.work', input, saveAs }));
      const source = 'mutation ($batch: [RunInput!]!) { startRuns(runs: $batch) { id } }';
      return (await query(source, { batch })).startRuns.map(({ id }) => id);
    },
    async upload(saveAs, text) {
      const body = new FormData();
      body.append('saveAs', saveAs);
      body.append('files', new File([text], 'file.csv'));
      const response = await fetch(`${url}/imports`, { method: 'POST', body });
      if (response.status !== 202) throw new Error(await response.text());
      return (await response.json()).id;
    },
    allEnded: () =>
      until('the runs to end', async () => {
        await sleep(100);
        const all = await runs();
        return all.every(({ status }) => status !== 'QUEUED' && status !== 'RUNNING') && all;
      }),
  };
}

/** Stops the temporary cluster as a crash would, and starts it again. */
export async function restartPostgres() {
  const [{ data_directory: data }] = await postgres(postgresUrl, 'SHOW data_directory');
  const [{ setting: bin }] = await postgres(
    postgresUrl,
    "SELECT setting FROM pg_config WHERE name = 'BINDIR'",
  );
  const { uid, gid } = statSync(data);
  const args = [
    'restart',
    '--pgdata',
    data,
    '--mode',
    'immediate',
    '--wait',
    '--log',
    join(data, '..', 'log'),
  ];
  execFileSync(join(bin, 'pg_ctl'), args, { uid, gid, cwd: data, stdio: 'ignore' });
}

/** Monthly series whose observations are 1, 2, 3 and so on. */
export function countingSeries(series, months) {
  const row = (month) => [
    `${1900 + Math.floor(month / 12)}-${String(1 + (month % 12)).padStart(2, '0')}`,
    ...Array.from({ length: series }, (_, column) => month * series + column + 1),
  ];
  const header = ['month', ...Array.from({ length: series }, (_, column) => `s${column}`)];
  return [header, ...Array.from({ length: months }, (_, month) => row(month))].join('\n');
}

export const sumUpTo = (count) => (count * (count + 1)) / 2;
