import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { countingSeries, newSite, sumUpTo, until } from './__tests__/site';

const [SERIES, MONTHS, ROWS] = [20, 600, 20_000];
const CSV = countingSeries(SERIES, MONTHS);
// Multiplying scatters the generator's favourites, the ends of its range.
const MOMENTS = fc.sample(
  fc.integer({ min: 0, max: 1023 }).map((each) => (each * 389) % 1024),
  { seed: 10, numRuns: 20 },
);

// PostgreSQL gets fewer, since the cluster's drills also kill its workers.
test.each([
  [20, 'SQLite'],
  [6, 'PostgreSQL'],
])(
  'kill -9 at %d seeded moments loses nothing acknowledged and leaves nothing half written, on %s',
  async (moments, database) => {
    const site = await newSite(database);
    const file = join(site.folder, 'series.csv');
    writeFileSync(file, CSV);
    const acknowledged = { runs: [], commands: [] };

    for (const [round, milliseconds] of MOMENTS.slice(0, moments).entries()) {
      const server = await site.serve();
      const command = site.start('import', file, '--name', `series-command-${round}`);
      let isKilled = false;
      const asking = (async () => {
        for (let count = 0; ; count++) {
          acknowledged.runs.push(await server.upload(`series-${round}-${count}`, CSV));
          acknowledged.runs.push(
            ...(await server.startRuns({ count: ROWS, saveAs: `rows-${round}-${count}` })),
          );
          await until(
            'room',
            async () => (await server.runs()).filter(({ status }) => status === 'QUEUED').length < 2,
          );
        }
      })().catch((error) => (isKilled ? undefined : error));

      // The clock starts when a worker is well under way, so that the moments fall in reading, computing and saving.
      await until('a run to end', () => server.err.includes('run ended'));
      await sleep(milliseconds / 2);
      isKilled = true;
      // Every other time the server dies alone, and its workers are left to notice.
      if (round % 2) server.child.kill('SIGKILL');
      await Promise.all([round % 2 ? server.ended : server.killAll(), command.killAll()]);
      expect(await asking).toBeUndefined();
      if (command.out.includes('Stored')) acknowledged.commands.push(`series-command-${round}`);
    }

    const server = await site.serve();
    const runs = await server.allEnded();
    expect(runs.map(({ id }) => id)).toEqual(expect.arrayContaining(acknowledged.runs));
    expect(runs.filter(({ attempts }) => attempts > 1).length).toBeGreaterThanOrEqual(moments / 2);
    for (const { error } of runs.filter(({ status }) => status !== 'SUCCEEDED')) {
      expect(error).toEqual({ code: 'INTERRUPTED', message: expect.stringContaining('tried 3 times') });
    }

    const { datasets } = await server.query('{ datasets { name version } }');
    const names = datasets.map(({ name }) => name);
    const succeeded = runs.filter(({ status }) => status === 'SUCCEEDED');
    expect(names.filter((name) => !name.includes('command')).sort()).toEqual(
      succeeded.map(({ saveAs }) => saveAs).sort(),
    );
    expect(names).toEqual(expect.arrayContaining(acknowledged.commands));
    expect(new Set(datasets.map(({ version }) => version))).toEqual(new Set([1]));

    const stored = await site.sql(`SELECT d.name, SUM(o.value) AS total FROM datasets d
      JOIN series s ON s.dataset_id = d.id JOIN observations o ON o.series_id = s.id GROUP BY d.name`);
    expect(stored.map(({ name }) => name).sort()).toEqual(
      names.filter((name) => name.startsWith('series')).sort(),
    );
    expect(new Set(stored.map(({ total }) => total))).toEqual(new Set([sumUpTo(SERIES * MONTHS)]));
    for (const { id } of succeeded.filter(({ saveAs }) => saveAs.startsWith('rows'))) {
      const { run } = await server.query(
        `{ run(id: "${id}") { result { ... on DrillResult { count(of: "rows") } } } }`,
      );
      expect(run.result.count).toBe(ROWS);
    }
    // Exporting decodes a dataset and checks every chunk, which matters most for those whose save was cut short.
    const resumed = succeeded.filter(({ attempts, saveAs }) => attempts > 1 && saveAs.startsWith('rows'));
    for (const { saveAs } of resumed.slice(0, 2)) {
      expect((await site.trama('export', saveAs, '--to', join(site.folder, `${saveAs}.csv`))).code).toBe(0);
    }
    if (database === 'SQLite')
      expect(await site.sql('PRAGMA integrity_check')).toMatchObject([{ integrity_check: 'ok' }]);

    server.child.kill('SIGTERM');
    await server.ended;
    expect(readdirSync(site.scratch)).toEqual([]);
  },
);
