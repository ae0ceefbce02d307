import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { inShared } from '../paths';
import { ask, type Installation } from './installation';

/** IBGE's inverse for 2015 gives this output multiplier for activity 0191. */
const FARMING = 1.72373265;
const IMPACT = { dataset: 'br', shocks: [{ sector: '0191', amount: 1 }], variables: ['output'] };

function assertFarming(what: string, answer: string): void {
  const total = Number(/"total": ?([\d.]+)/.exec(answer)?.[1]);
  assert.ok(Math.abs(total - FARMING) < 5e-9, `${what} gave ${answer}`);
  console.log(`ok  ${what}`);
}

/** From IBGE's workbook to a multiplier, by command and over HTTP. */
export async function doMainJob(installed: Installation): Promise<void> {
  const files = ['Matriz_de_Insumo_Produto_2015_Nivel_67.xls', '68_tab2_2015.xls'];
  installed.trama('import', ...files.map((file) => inShared('data', 'ibge', file)), '--name', 'br');
  assertFarming(
    'trama query',
    installed.trama('query', '{ multipliers(dataset: "br", sectors: ["0191"]) { total } }'),
  );
  assertFarming('trama run', installed.trama('run', 'io.impact', '--input', JSON.stringify(IMPACT)));
  await installed.serve(useServer);
  console.log('ok  a clean stop');
}

async function useServer(url: string): Promise<void> {
  const impact = 'query ($input: ImpactInput!) { io { impact(input: $input) { totals { total } } } }';
  assertFarming('a query on a worker', await ask(url, impact, { input: IMPACT }));
  assert.match(
    await ask(url, '{ timeSeries(keys: ["es-gdp/volume"]) { observations { period } } }'),
    /2009-Q2/,
  );
  assert.match(await ask(url, impact, { input: { ...IMPACT, variables: ['job'] } }), /UNKNOWN_CODE/);

  const start =
    'mutation ($input: JSON!) { startRun(method: "io.impact", input: $input, saveAs: "shock") { id } }';
  await ask(url, start, { input: IMPACT });
  const deadline = Date.now() + 60_000;
  while (/QUEUED|RUNNING/.test(await ask(url, '{ runs { status } }')) && Date.now() < deadline)
    await sleep(100);
  assertFarming('a background run', await ask(url, '{ runs { error { message } resultJson } }'));

  for (const page of ['/', '/graphql', '/graphiql/main.js', '/graphiql/graphql.worker.js']) {
    assert.equal((await fetch(url + page, { headers: { accept: 'text/html' } })).status, 200, page);
  }
  console.log('ok  the pages');
}
