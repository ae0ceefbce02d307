import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { Api, Feeds } from '@trama/api';
import { startGateway } from '@trama/gateway';
import { readLimits } from '@trama/model';
import { definePlugin, TIME_SERIES } from '@trama/plugin-sdk';
import { prepareDataset, Runtime } from '@trama/runtime';
import type { Comparison, Contender, Topic } from '../harness/topic';
import { download, readGraphql, readOdata, readParquet, readText, readXlsx, Tally } from './feed-clients';

const SERIES = 1000;
const MONTHS = 1000;
const QUERY = `query($limit: Int, $offset: Int) {
  timeSeries(dataset: "long", limit: $limit, offset: $offset) { key name observations { period date value } }
}`;

const plugin = definePlugin({
  name: 'bench',
  version: '1.0.0',
  description: 'Series.',
  kinds: [TIME_SERIES],
});

function openRuntime(dataFolder: string): Promise<Runtime> {
  // One answer of a million rows is past the usual limit.
  const limits = readLimits({ TRAMA_MAX_ROWS: String(2 * SERIES * MONTHS) });
  return Runtime.open({ plugins: [plugin], store: { dataFolder }, samples: false, limits });
}

/** A gateway and its client, in one process. A second client asks a small question meanwhile. */
function contender(
  name: string,
  read: (url: string, tally: Tally, folder: string) => Promise<void>,
): Contender {
  return {
    name,
    runs: 1,
    async prepare(folder) {
      const api = new Api(await openRuntime(folder));
      const { url } = await startGateway(api, { host: '127.0.0.1', port: 0, assets: pathToFileURL(folder) });
      return async () => {
        const tally = new Tally();
        const waits: number[] = [];
        const reading = read(url, tally, folder).then(() => true);
        do {
          const asked = performance.now();
          await (await download(`${url}/odata/Datasets`)).toArray();
          waits.push(performance.now() - asked);
        } while (!(await Promise.race([reading, sleep(50, false)])));
        waits.sort((a, b) => a - b);
        const [median, longest] = [waits[waits.length >> 1], waits[waits.length - 1]].map(Math.round);
        console.error(`${name}: other requests took ${median} ms (median), and at most ${longest} ms`);
        return Float64Array.of(tally.rows, tally.sum);
      };
    },
  };
}

const CSV_VALUE = /,([\d.e-]+)\n/g;

const tenths = contender('CSV, ten feeds of 100,000', async (url, tally) => {
  for (let offset = 0; offset < SERIES; offset += SERIES / 10)
    await readText(`${url}/feeds/long.csv?limit=${SERIES / 10}&offset=${offset}`, CSV_VALUE, tally);
});
const csv = contender('CSV', (url, tally) => readText(`${url}/feeds/long.csv`, CSV_VALUE, tally));
const json = contender('JSON', (url, tally) =>
  readText(`${url}/feeds/long.json`, /value":([\d.e-]+)}/g, tally),
);
const parquet = contender('Parquet', (url, tally, folder) =>
  readParquet(`${url}/feeds/long.parquet`, join(folder, 'long.parquet'), tally),
);
const xlsx = contender('xlsx', (url, tally, folder) =>
  readXlsx(`${url}/feeds/long.xlsx`, join(folder, 'long.xlsx'), tally),
);
const odata = contender('OData, by next links', (url, tally) =>
  readOdata(`${url}/odata/Observations`, tally),
);
const graphql = contender('One GraphQL answer', (url, tally) => readGraphql(`${url}/graphql`, QUERY, tally));

function against(peer: Contender, ours: Contender, withinTimes: number): Comparison {
  return { work: `${ours.name} against ${peer.name}`, ours, peer, target: { withinTimes }, tolerance: 0 };
}

export const feeds: Topic = {
  description: 'a million observations over HTTP from SQLite; times and memory include the client',
  async writeInputs(folder) {
    const runtime = await openRuntime(folder);
    const series = Array.from({ length: SERIES }, (_, at) => ({
      key: `s${at}`,
      name: `Series number ${at}`,
      frequency: 'MONTHLY' as const,
      ordinals: Float64Array.from({ length: MONTHS }, (_, month) => 1940 * 12 + month),
      values: Float64Array.from({ length: MONTHS }, (_, month) => 2 + Math.sin(at * MONTHS + month)),
    }));
    const draft = { kind: TIME_SERIES, data: { series, regions: [] }, notes: [] };
    const origin = { plugin: plugin.name, pluginVersion: plugin.version };
    await runtime.store.datasets.save(prepareDataset(runtime.registry, 'long', draft, origin));
    const api = new Api(runtime);
    await new Feeds(api.schema, api.newContext()).save({ name: 'long', query: QUERY });
    await runtime.close();
  },
  comparisons: [
    against(tenths, csv, 1.5),
    against(graphql, csv, 1.5),
    against(csv, json, 2),
    against(csv, parquet, 2),
    against(csv, xlsx, 6),
    against(csv, odata, 3),
  ],
};
