import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { countingSeries, newSite, restartPostgres, sumUpTo, until } from './__tests__/site';

/** Two gateways that do no runs, and two workers, all started at once on an empty database. */
async function newCluster() {
  const site = await newSite('PostgreSQL');
  const gateway = () => site.serve('--concurrency', '0');
  const worker = () => site.worker('--concurrency', '1');
  const [first, second, ...workers] = await Promise.all([gateway(), gateway(), worker(), worker()]);
  return { site, gateways: [first, second], workers };
}

async function startWork({ gateways }, name) {
  for (const [index, gateway] of gateways.entries()) {
    await gateway.startRuns(
      ...[1, 2, 3].map((each) => ({ seconds: 1, count: 5000, saveAs: `${name}-${index}-${each}` })),
    );
    await gateway.upload(`${name}-${index}-series`, countingSeries(10, 240));
  }
}

const bothAtWork = ({ gateways }) =>
  until(
    'both workers',
    async () => (await gateways[0].runs()).filter(({ step }) => step?.startsWith('In')).length === 2,
  );

async function expectOneResultEach({ site, gateways }, count) {
  const runs = await gateways[1].allEnded();
  expect(runs.map(({ status }) => status)).toEqual(Array(count).fill('SUCCEEDED'));
  const stored = await site.sql('SELECT name, version FROM datasets');
  expect(stored.map(({ name, version }) => `${name}@${version}`).sort()).toEqual(
    runs.map(({ saveAs }) => `${saveAs}@1`).sort(),
  );
  expect(await site.sql('SELECT run_id FROM run_result_chunks WHERE position = 0')).toHaveLength(count);
  const totals = await site.sql(
    'SELECT SUM(value) AS total FROM observations JOIN series ON id = series_id GROUP BY dataset_id',
  );
  expect(totals).toEqual(Array(count / 4).fill({ total: sumUpTo(2400) }));
  expect(await site.sql('SELECT id FROM trama_queue.job')).toEqual([]);
  return runs;
}

test('every run ends with one result, though PostgreSQL crashes and then a worker is killed', async () => {
  const cluster = await newCluster();
  const { site, gateways, workers } = cluster;
  const migrations = (await site.sql('SELECT migration_name FROM _prisma_migrations')).map(
    (row) => row.migration_name,
  );
  expect(migrations).toEqual([...new Set(migrations)]);

  // Holding the table of results keeps both workers inside their saves when the database goes.
  const holding = site
    .sql('DO $$ BEGIN LOCK run_result_chunks; PERFORM pg_sleep(300); END $$')
    .catch(() => 'lost');
  await startWork(cluster, 'restart');
  const blocked = "SELECT 1 FROM pg_locks WHERE NOT granted AND relation = 'run_result_chunks'::regclass";
  await until('two saves', async () => (await site.sql(blocked)).length === 2);
  await restartPostgres();
  expect(await holding).toBe('lost');
  await sleep(200);
  const afterRestart = await expectOneResultEach(cluster, 8);
  expect(afterRestart.filter(({ attempts }) => attempts > 1).length).toBeGreaterThanOrEqual(2);

  await startWork(cluster, 'kill');
  await bothAtWork(cluster);
  await workers[0].killAll();
  const afterKill = (await expectOneResultEach(cluster, 16)).slice(8);
  expect(afterKill.some(({ attempts }) => attempts === 2)).toBe(true);
  expect([...gateways, workers[1]].map(({ child }) => child.exitCode)).toEqual([null, null, null]);
});

test('a run whose worker went silent on another machine is taken over, and that worker stores nothing', async () => {
  const cluster = await newCluster();
  const { site, gateways, workers } = cluster;
  await gateways[0].startRuns({ seconds: 3, saveAs: 'once' });
  const [, pid] = await until('the run', async () => /of (\d+)/.exec((await gateways[0].runs())[0].step));
  const silent = workers.find(({ child }) => child.pid === Number(pid));
  process.kill(-silent.child.pid, 'SIGSTOP');
  // It may have been stopped inside a beat, with the row locked; a lost machine's connections end too.
  await site.sql(
    "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND state = 'idle in transaction'",
  );
  await site.sql("UPDATE runs SET worker = 'elsewhere-1-1', beat_at = beat_at - interval '31 seconds'");
  await until('the second attempt', async () => (await gateways[1].runs())[0].attempts === 2);
  process.kill(-silent.child.pid, 'SIGCONT');

  const [{ id }] = await gateways[1].allEnded();
  await until('the first attempt to end', () => silent.err.includes('run ended'));
  const { run, dataset } = await gateways[0].query(
    `{ run(id: "${id}") { resultJson } dataset(name: "once") { version } }`,
  );
  expect([run.resultJson.parent, dataset.version]).toEqual([
    workers.find((each) => each !== silent).child.pid,
    1,
  ]);
});

test('batches and parts of invoices spread over the workers', async () => {
  const { site, gateways, workers } = await newCluster();
  const batch = [1, 2, 3, 4].map((count) => ({ method: 'drill.work', input: { seconds: 1.5, count } }));
  const outcomes = JSON.parse((await site.trama('batch', JSON.stringify(batch), '--concurrency', '0')).out);
  expect(outcomes.map(({ result }) => result.rows.length)).toEqual([1, 2, 3, 4]);
  expect(new Set(outcomes.map(({ result }) => result.parent))).toEqual(
    new Set(workers.map(({ child }) => child.pid)),
  );

  const regions = ['ES', 'MG', 'RJ', 'SP', 'BA', 'PR'];
  const files = regions.map((region, part) => {
    const items = Array.from(
      { length: 500 },
      (_, item) => `${region},${regions[item % 6]},72081000,6101,${500 * part + item + 1},2019-03-15`,
    );
    const file = join(site.folder, `${region}.csv`);
    writeFileSync(file, ['uf_emitente,uf_destinatario,NCM,CFOP,vProd,dhEmi', ...items].join('\n'));
    return file;
  });
  expect(await site.trama('import', ...files, '--parts', '--name', 'nfe')).toMatchObject({ code: 0 });
  const { trade } = await gateways[0].query(
    '{ trade { invoiceLedger(input: {dataset: "nfe"}) { valueRead } } }',
  );
  expect(trade.invoiceLedger.valueRead).toBe(sumUpTo(3000));
  expect((await site.sql("SELECT DISTINCT worker FROM runs WHERE method = 'import'")).length).toBeGreaterThan(
    1,
  );
  expect(await site.sql('SELECT run_id FROM run_file_chunks')).toEqual([]);
});
