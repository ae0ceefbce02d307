import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loadBrazil, serve, serveScript, trama, type Query } from '../harness/served';
import type { Comparison, Contender, Topic } from '../harness/topic';

const CLIENTS = 10;
const ROWS = 'rows.json';
const MULTIPLIERS = `query ($dataset: String!) {
  multipliers(dataset: $dataset) { regionCode sectorCode sectorName direct total }
}`;

interface Answer {
  multipliers: { total: number }[];
}

function contender(
  name: string,
  start: (folder: string) => Promise<Query>,
  dataset: string,
  requests: number,
): Contender {
  return {
    name,
    async prepare(folder) {
      const query = await start(folder);
      return async () => {
        const client = async (): Promise<Answer> => {
          // Only the last answer is parsed, or the client's share of the time would hide the servers' difference.
          for (let count = 1; count < requests / CLIENTS; count++)
            await query.unread(MULTIPLIERS, { dataset });
          return query<Answer>(MULTIPLIERS, { dataset });
        };
        const [{ multipliers }] = await Promise.all(Array.from({ length: CLIENTS }, client));
        return Float64Array.from(multipliers, ({ total }) => total);
      };
    },
  };
}

const startBare = (folder: string): Promise<Query> =>
  serveScript(
    ['--import', 'tsx', fileURLToPath(new URL('bare-apollo.ts', import.meta.url)), join(folder, ROWS)],
    folder,
  );

function comparison(dataset: string, rows: number, requests: number): Comparison {
  return {
    work: `${requests} queries of ${rows} rows`,
    ours: contender(`trama serve, ${rows} rows`, serve, dataset, requests),
    peer: contender(`bare Apollo Server, ${rows} rows`, startBare, dataset, requests),
    // 70% of the throughput.
    target: { withinTimes: 1.428 },
    tolerance: 0,
  };
}

export const serving: Topic = {
  description: `a cached query for multipliers, from ${CLIENTS} clients at once`,
  writeInputs(folder) {
    loadBrazil(folder);
    const rowsOf = (dataset: string): unknown => {
      const printed = trama(folder, 'query', MULTIPLIERS, '--variables', JSON.stringify({ dataset }));
      return [dataset, (JSON.parse(printed) as { data: Answer }).data.multipliers];
    };
    writeFileSync(join(folder, ROWS), JSON.stringify(['sample', 'br'].map(rowsOf)));
  },
  comparisons: [comparison('sample', 40, 3000), comparison('br', 1836, 200)],
};
