// Installs the package outside the checkout and does the main job with it, by command and over HTTP.
// `main.ts` installs from `npm pack`, and `main.ts git` from the last commit, by a git+file:// URL.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { inProject, inShared } from '../paths';

const folder = mkdtempSync(join(tmpdir(), 'trama-smoke-'));
const env = { ...process.env, TRAMA_DATA: join(folder, 'data'), DATABASE_URL: '' };
const bin = join(folder, 'node_modules', '.bin', 'trama');

/** IBGE's inverse for 2015 gives this output multiplier for activity 0191. */
const FARMING = 1.72373265;
const IMPACT = { dataset: 'br', shocks: [{ sector: '0191', amount: 1 }], variables: ['output'] };

function run(command: string, args: string[], cwd = folder): string {
  return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 });
}

function assertFarming(what: string, answer: unknown): void {
  const total = Number(/"total":([\d.]+)/.exec(JSON.stringify(answer))?.[1]);
  assert.ok(Math.abs(total - FARMING) < 5e-9, `${what} gave ${JSON.stringify(answer)}`);
  console.log(`ok  ${what}`);
}

function install(fromGit: boolean): void {
  if (!fromGit) run('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], inProject());
  const source = fromGit ? `git+${pathToFileURL(inProject()).href}` : `./${readdirSync(folder)[0]}`;
  writeFileSync(join(folder, 'package.json'), '{"private": true, "type": "module"}');
  run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', source]);
  console.log(`ok  installed from ${fromGit ? 'git' : 'the tarball'}`);
}

function useCommands(): void {
  const files = ['Matriz_de_Insumo_Produto_2015_Nivel_67.xls', '68_tab2_2015.xls'];
  run(bin, ['import', ...files.map((file) => inShared('data', 'ibge', file)), '--name', 'br']);
  const query = '{ multipliers(dataset: "br", sectors: ["0191"]) { total } }';
  assertFarming('trama query', JSON.parse(run(bin, ['query', query])));
  assertFarming('trama run', JSON.parse(run(bin, ['run', 'io.impact', '--input', JSON.stringify(IMPACT)])));
  const script = 'import { defineMethod } from "trama/plugin"; console.log(typeof defineMethod);';
  assert.equal(run(process.execPath, ['--input-type=module', '--eval', script]).trim(), 'function');
}

async function useServer(url: string): Promise<void> {
  const ask = async (query: string, variables?: object): Promise<string> => {
    const request = { method: 'POST', headers: { 'content-type': 'application/json' } };
    return (await fetch(`${url}/graphql`, { ...request, body: JSON.stringify({ query, variables }) })).text();
  };
  const impact = 'query ($input: ImpactInput!) { io { impact(input: $input) { totals { total } } } }';
  assertFarming('a query on a worker', JSON.parse(await ask(impact, { input: IMPACT })));
  assert.match(await ask('{ timeSeries(keys: ["es-gdp/volume"]) { observations { period } } }'), /2009-Q2/);
  assert.match(await ask(impact, { input: { ...IMPACT, variables: ['job'] } }), /UNKNOWN_CODE/);

  const start =
    'mutation ($input: JSON!) { startRun(method: "io.impact", input: $input, saveAs: "shock") { id } }';
  await ask(start, { input: IMPACT });
  const deadline = Date.now() + 60_000;
  while (/QUEUED|RUNNING/.test(await ask('{ runs { status } }')) && Date.now() < deadline) await sleep(100);
  assertFarming('a background run', JSON.parse(await ask('{ runs { error { message } resultJson } }')));

  for (const page of ['/', '/graphql', '/graphiql/main.js', '/graphiql/graphql.worker.js']) {
    assert.equal((await fetch(url + page, { headers: { accept: 'text/html' } })).status, 200, page);
  }
  console.log('ok  the pages');
}

async function serve(): Promise<void> {
  const server = spawn(bin, ['serve', '--port', '0'], {
    cwd: folder,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  try {
    const greeting = String(await Promise.race([once(server.stdout, 'data'), exited]));
    await useServer(/http:\S+/.exec(greeting)?.[0] ?? assert.fail('The server did not start.'));
  } finally {
    server.kill('SIGTERM');
  }
  assert.deepEqual(await exited, [0, null]);
  console.log('ok  a clean stop');
}

try {
  install(process.argv[2] === 'git');
  useCommands();
  await serve();
} finally {
  rmSync(folder, { recursive: true, force: true });
}
