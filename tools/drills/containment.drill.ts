import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { newSite, until } from './__tests__/site';

const TIME = { TRAMA_MAX_QUERY_SECONDS: '1', TRAMA_MAX_RUN_SECONDS: '1' };
const MEMORY = { TRAMA_MAX_RUN_MB: '400' };

const work = (input) => `{ drill { work(input: {${input}}) { rows { value } } } }`;

function isRunning(pid) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

const busyWorkerOf = async (server) =>
  Number(await until('a worker', async () => /process (\d+)/.exec((await server.runs())[0].step)?.[1]));

describe('a method fails only its own query and its own run', () => {
  test.each([
    [
      'throws or crashes',
      {},
      ['throw', 'throwLater', 'exit'],
      'PLUGIN_ERROR',
      /A defect|crashed \(exit code/,
    ],
    ['hangs', TIME, ['spin', 'wait'], 'TIMED_OUT', /TRAMA_MAX_(QUERY|RUN)_SECONDS/],
    ['runs out of memory', MEMORY, ['fillHeap', 'fillArrays'], 'TOO_LARGE', /400 MB \(TRAMA_MAX_RUN_MB/],
    ['is killed each time', {}, ['die'], 'INTERRUPTED', /was killed/],
  ])('when it %s', async (_, limits, mischiefs, code, message) => {
    const server = await (await newSite('SQLite', limits)).serve();
    await server.startRuns(...mischiefs.map((mischief) => ({ mischief, saveAs: mischief })), {
      saveAs: 'sound',
    });
    for (const [index, mischief] of mischiefs.entries()) {
      const [bad, good] = await Promise.all([
        server.ask(work(`mischief: "${mischief}"`)),
        server.query(work(`count: ${index + 1}`)),
      ]);
      expect(bad.errors).toMatchObject([{ message: expect.stringMatching(message), extensions: { code } }]);
      expect(good.drill.work.rows).toHaveLength(index + 1);
    }
    const failed = {
      error: { code, message: expect.stringMatching(message) },
      attempts: code === 'INTERRUPTED' ? 3 : 1,
    };
    expect(await server.allEnded()).toMatchObject([...mischiefs.map(() => failed), { status: 'SUCCEEDED' }]);
    expect(await server.query('{ datasets { name } }')).toEqual({ datasets: [{ name: 'sound' }] });
  });
});

test('cancelling ends a run that reports no progress, whichever process is asked', async () => {
  const site = await newSite('SQLite');
  const server = await site.serve();
  const [id] = await server.startRuns({ mischief: 'spin' });
  const worker = await busyWorkerOf(server);
  expect((await site.trama('query', `mutation { cancelRun(id: "${id}") { id } }`)).code).toBe(0);
  await until('the worker to end', () => !isRunning(worker));
  expect(await server.runs()).toMatchObject([{ status: 'CANCELLED' }]);
});

test('a busy worker does not outlive its server, nor do its temporary files', async () => {
  const site = await newSite('SQLite');
  const server = await site.serve();
  await server.startRuns({ mischief: 'spin' });
  const worker = await busyWorkerOf(server);
  expect(isRunning(worker)).toBe(true);
  server.child.kill('SIGKILL');
  await server.ended;
  await until('the worker to end', () => !isRunning(worker));
  expect(readdirSync(site.scratch)).toEqual([]);
});

test('a server that is told to stop lets a short run end, and hands a long one to the next server', async () => {
  const site = await newSite('SQLite');
  const server = await site.serve();
  await server.startRuns({ mischief: 'wait' });
  await busyWorkerOf(server);
  await server.startRuns({ seconds: 1.5 });
  await until('the short run', async () => (await server.runs())[1].step);
  server.child.kill('SIGTERM');
  expect(await server.ended).toBe(0);
  expect(await site.sql('SELECT status FROM runs ORDER BY sequence')).toMatchObject([
    { status: 'QUEUED' },
    { status: 'SUCCEEDED' },
  ]);
  expect(readdirSync(site.scratch)).toEqual([]);
});

test('a full queue refuses runs, uploads and queries, and takes them again when there is room', async () => {
  const server = await (await newSite('SQLite', { TRAMA_MAX_QUEUE: '2' })).serve('--concurrency', '0');
  await expect(server.startRuns({}, {}, {})).rejects.toThrow(/TRAMA_MAX_QUEUE.*TOO_LARGE/);
  const [first] = await server.startRuns({}, {});
  await expect(server.startRuns({})).rejects.toThrow(/TRAMA_MAX_QUEUE.*BUSY/);
  await expect(server.upload('d', 'a\n1')).rejects.toThrow(/BUSY/);
  await server.query(`mutation { cancelRun(id: "${first}") { id } }`);
  expect(await server.startRuns({})).toHaveLength(1);

  const many = Array.from(
    { length: 12 },
    (_, index) => `w${index}: work(input: {count: ${index}, seconds: 0.1}) { parent }`,
  );
  const { errors } = await server.ask(`{ drill { ${many.join(' ')} } }`);
  expect(new Set(errors.map(({ extensions }) => extensions.code))).toEqual(new Set(['BUSY']));
  expect((await server.query(work('count: 20'))).drill.work.rows).toHaveLength(20);
});

test('with no room on the disk, an upload and a run say so and store nothing, and the server goes on', async () => {
  // 4,096 blocks of 512 bytes: no file may pass 2 MB.
  const server = await (await newSite('SQLite', {}, { fileBlocks: '4096' })).serve();
  await expect(server.upload('long', `a\n${'1\n'.repeat(2_000_000)}`)).rejects.toThrow(
    /disk is full.*STORE_ERROR/,
  );
  await server.startRuns({ count: 300_000, saveAs: 'large' });
  const full = { code: 'STORE_ERROR', message: expect.stringContaining('disk is full') };
  expect(await server.allEnded()).toMatchObject([{ status: 'FAILED', error: full }]);
  await server.startRuns({ saveAs: 'small' });
  await server.allEnded();
  expect(await server.query('{ datasets { name } }')).toEqual({ datasets: [{ name: 'small' }] });
});
