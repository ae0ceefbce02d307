// Saves versions of "shared", or writes a backup, from another process. Prints each outcome once it is acknowledged.
import { reportOf } from '@trama/model';
import { openStore } from '../index';

const { options, saves, length, backup } = JSON.parse(process.argv[2]);
const dataset = {
  name: 'shared',
  kind: 'table',
  kindVersion: 1,
  summary: '',
  notes: [],
  origin: { plugin: 'test', pluginVersion: '1.0.0' },
  data: new Float64Array(length).fill(0.1),
  catalogue: { sectors: [{ code: '01', name: 'Farming' }] },
};

const store = await openStore(options);
if (backup) {
  console.log(JSON.stringify(await store.backup(backup).catch(reportOf)));
  process.exit();
}
await store.datasets.saveOnce('sample', async () => [{ ...dataset, name: 'sample', data: null }]);
for (let count = 0; count < saves; count++) {
  const outcome = await store.datasets.save(dataset).then(({ version }) => version, reportOf);
  console.log(JSON.stringify(outcome));
}
await store.runs.create([{ method: 'test.finished', input: null, job: null }]);
await store.close();
