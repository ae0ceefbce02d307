import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Api, Feeds } from '@trama/api';
import { plugins } from '@trama/cli/plugins';
import { startGateway } from '@trama/gateway';
import { sum } from '@trama/numerics';
import { locationsUnder, Runtime } from '@trama/runtime';
import type { Comparison, Contender, Topic } from '../harness/topic';
import { readText, Tally } from './feed-clients';

const MONTHS = 300;
const OBSERVATIONS = '{ timeSeries(dataset: "d") { key observations { period value } } }';

/** Sets up work of some size on a new store. The work returns a figure that does not depend on the size. */
type Work = (
  api: Api,
  folder: string,
  size: number,
) => Promise<() => Promise<number>> | (() => Promise<number>);

function fileOf(folder: string, rows: (string | number)[][]): string {
  const path = join(folder, 'input.csv');
  writeFileSync(path, rows.join('\n'));
  return path;
}

function seriesFile(folder: string, count: number): string {
  const keys = Array.from({ length: count }, (_, at) => `s${at}`);
  const rowOf = (_: unknown, month: number): (string | number)[] => [
    `${2000 + Math.floor(month / 12)}-${String(1 + (month % 12)).padStart(2, '0')}`,
    ...keys.map((_key, at) => month + (at % 10) / 4),
  ];
  return fileOf(folder, [['month', ...keys], ...Array.from({ length: MONTHS }, rowOf)]);
}

async function importAs({ runtime }: Api, saveAs: string, path: string): Promise<void> {
  await runtime.save({ type: 'import', saveAs, files: locationsUnder(path), options: {} });
}

async function ask<Data>(api: Api, query: string): Promise<Data> {
  const { data, errors } = await api.query(query);
  if (errors) throw new Error(errors[0].message);
  return data as Data;
}

const series: Work = (api, folder, count) => {
  const path = seriesFile(folder, count);
  return async () => {
    await importAs(api, 'd', path);
    const { timeSeries } = await ask<{ timeSeries: { observations: { value: number }[] }[] }>(
      api,
      OBSERVATIONS,
    );
    return sum(timeSeries.map(({ observations }) => sum(observations.map(({ value }) => value)))) / count;
  };
};

const tableRows: Work = (api, folder, length) => {
  const rowOf = (_: unknown, at: number): (string | number)[] => [
    `id${at}`,
    at % 100,
    (at * at) % 125,
    2 * (at % 100) + (at % 8),
  ];
  const path = fileOf(folder, [['id', 'x1', 'x2', 'y'], ...Array.from({ length }, rowOf)]);
  return async () => {
    await importAs(api, 'd', path);
    const input = { dataset: 'd', response: 'y', predictors: ['x1', 'x2'] };
    const { coefficients } = await api.methods.call('econometrics.ols', input, { wanted: ['coefficients'] });
    return (coefficients as { estimate: number }[])[1].estimate;
  };
};

const datasets: Work = (api, folder, count) => {
  const path = seriesFile(folder, 1);
  let round = 0;
  return async () => {
    round++;
    for (let at = 0; at < count; at++) await importAs(api, `d${round}-${at}`, path);
    const listing = '{ datasets { name versions { version } } regions { code } timeSeries { key } }';
    return (await ask<{ datasets: unknown[] }>(api, listing)).datasets.length / count;
  };
};

const feedRows: Work = async (api, folder, rows) => {
  await importAs(api, 'd', seriesFile(folder, rows / MONTHS));
  await new Feeds(api.schema, api.newContext()).save({ name: 'feed', query: OBSERVATIONS });
  const { url } = await startGateway(api, { host: '127.0.0.1', port: 0, assets: pathToFileURL(folder) });
  return async () => {
    const tally = new Tally();
    await readText(`${url}/feeds/feed.csv`, /,([\d.e-]+)\n/g, tally);
    return tally.sum / rows;
  };
};

function comparison(noun: string, work: Work, usual: number): Comparison {
  const contender = (size: number): Contender => ({
    name: `${size.toLocaleString('en-US')} ${noun}`,
    runs: 3,
    async prepare(inputs) {
      const folder = mkdtempSync(join(inputs, 'store-'));
      const api = new Api(await Runtime.open({ plugins, store: { dataFolder: folder }, samples: false }));
      const job = await work(api, folder, size);
      return async () => Float64Array.of(await job());
    },
  });
  return {
    work: `Ten times the ${noun}`,
    ours: contender(10 * usual),
    peer: contender(usual),
    target: { withinTimes: 12 },
    tolerance: 1e-9,
  };
}

export const scale: Topic = {
  description: 'the usual size and ten times that, from the file through the store to the answer',
  writeInputs: () => undefined,
  comparisons: [
    comparison('series', series, 200),
    comparison('table rows', tableRows, 50_000),
    comparison('datasets', datasets, 100),
    comparison('feed rows', feedRows, 90_000),
  ],
};
