// Writes the small store, its backup and its answers, which tests hold every later release to.
// `format-fixture.ts N` does so for format N. Run it before that format is released, and never after.
import { createHash } from 'node:crypto';
import { cp, mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { Api, Feeds } from '@trama/api';
import { plugins } from '@trama/cli/plugins';
import { referenceOf } from '@trama/model';
import { Runtime, type ImportJob } from '@trama/runtime';
import { inProject } from '../paths';
import { PROVIDERS, readMigrations } from './sources';

/** One of each kind. The kind that has no sample is made by a run. */
const SAMPLES = ['sample', 'sample-supply-use', 'sample-invoices-1', 'brazil-sam-2002', 'sample-consumption'];
const IMPACT = { dataset: 'sample', shocks: [{ region: 'COAST', sector: 'MAN', amount: 100 }] };
const FEED =
  'query ($dataset: String!) { multipliers(dataset: $dataset, limit: 3) { regionCode sectorCode total } }';

const STORED_QUERY = `{
  datasets { name version kind summary createdAt notes { code } origin { plugin method datasets files { name sha256 } } }
  prices: dataset(name: "prices@2024-05-01") { version }
  table: dataset(name: "sample-consumption") { columns { name type } }
  regions(dataset: "sample") { code name }
  sectors(dataset: "sample") { code name }
  multipliers(dataset: "sample", variable: "jobs", closure: HOUSEHOLDS, limit: 3) { regionCode sectorCode direct indirect induced total }
  timeSeries(dataset: "prices") { key frequency observations { period date value } }
  runs(status: SUCCEEDED) { id resultJson }
}`;

async function fill(api: Api, scratch: string): Promise<void> {
  const { runtime } = api;
  const { store } = runtime;
  async function prices(last: number, releaseDate: string): Promise<ImportJob> {
    const path = join(scratch, `${releaseDate}.csv`);
    await writeFile(path, `period,index\n2023-12,100\n2024-01,\n2024-02,101.25\n2024-03,${last}\n`);
    return {
      type: 'import',
      saveAs: 'prices',
      files: [{ path, name: 'prices.csv' }],
      options: {},
      releaseDate,
    };
  }
  await runtime.save(await prices(102.1, '2024-04-10'));
  const { saved: mistake } = await runtime.save(await prices(1023, '2024-05-10'));
  await runtime.save(await prices(102.3, '2024-06-10'));
  await store.datasets.delete([mistake]);

  const [made] = await api.methods.start([
    { method: 'equilibrium.calibrate', input: { dataset: 'sample' }, saveAs: 'economy' },
  ]);
  await runtime.runs.finished([made.id]);
  await new Feeds(api.schema, api.newContext()).save({
    name: 'top',
    query: FEED,
    variables: { dataset: 'sample' },
  });
  await store.keys.add({ name: 'reader', role: 'read', hash: sha256('not a key') });

  // No worker takes up the last two runs.
  store.runs.claim = () => Promise.resolve(undefined);
  await api.methods.start([{ method: 'io.impact', input: IMPACT }]);
  const job = await prices(102.4, '2024-07-10');
  await runtime.runs.start([{ request: { method: 'import', input: {}, saveAs: job.saveAs }, job }]);
}

async function answersOf(api: Api): Promise<unknown> {
  const { store, registry } = api.runtime;
  async function asked(query: string, variables?: Record<string, unknown>): Promise<unknown> {
    const { data, errors } = await api.query(query, variables);
    if (errors) throw new Error(errors[0].message);
    return { query, variables, data };
  }
  const versions = await store.datasets.versionsOf((await store.datasets.latest()).map(({ name }) => name));
  const lacking = registry.kinds.all().filter(({ item }) => !versions.some(({ kind }) => kind === item.name));
  if (lacking.length > 0) throw new Error(`Add a dataset of kind ${lacking[0].item.name}.`);
  const digests: Record<string, string> = {};
  for (const version of versions)
    digests[referenceOf(version)] = sha256(JSON.stringify(await store.datasets.load(version.id)));
  const checksums = PROVIDERS.map((provider) => [
    provider,
    readMigrations(provider).map(({ name, checksum }) => ({ name, checksum })),
  ]);
  return {
    migrations: Object.fromEntries(checksums) as unknown,
    digests,
    stored: await asked(STORED_QUERY),
    feed: await asked(FEED, { dataset: 'sample' }),
    impact: await asked(
      `query ($input: ${api.methods.signatureOf('io.impact').inputType.name}!) { io { impact(input: $input) { totals { variable total } } } }`,
      { input: IMPACT },
    ),
  };
}

function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

const [number] = process.argv.slice(2);
if (!/^[1-9]\d*$/.test(number ?? '')) {
  console.error('Usage: tsx tools/prisma/format-fixture.ts FORMAT');
  process.exit(2);
}
const target = inProject('apps', 'cli', 'src', '__tests__', 'formats', number);
const scratch = await mkdtemp(join(tmpdir(), 'trama-format-'));
try {
  const made = join(scratch, 'made');
  await mkdir(made);
  const runtime = await Runtime.open({
    plugins: plugins.map((plugin) => ({
      ...plugin,
      samples: plugin.samples?.filter(({ name }) => SAMPLES.includes(name)),
    })),
    store: { dataFolder: join(made, 'data') },
    samples: true,
  });
  try {
    const api = new Api(runtime);
    // A run records the process that did it, which would name this machine.
    const claim = runtime.store.runs.claim.bind(runtime.store.runs);
    runtime.store.runs.claim = (_worker, id) => claim('fixture', id);
    await fill(api, scratch);
    const style = { ...(await resolveConfig(target)), parser: 'json' };
    await writeFile(join(made, 'expected.json'), await format(JSON.stringify(await answersOf(api)), style));
    await runtime.store.backup(join(made, 'backup.trama'));
  } finally {
    await runtime.close({ graceSeconds: 0 });
  }
  await rm(target, { recursive: true, force: true });
  // Closing has emptied the log.
  await cp(made, target, { recursive: true, filter: (path) => !/-(wal|shm)$/.test(path) });
  // Git must not change their line endings.
  await writeFile(join(target, '.gitattributes'), 'backup.trama binary\ndata/** binary\n');
  console.error(`Wrote ${target}`);
} finally {
  await rm(scratch, { recursive: true, force: true });
}
