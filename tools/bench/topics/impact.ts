import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { rowLabelOf, type IoTable } from '@trama/model';
import { matrixOf, seededRandom } from '@trama/numerics';
import { writeNumbers } from '../harness/numbers-file';
import { loadBrazil, serve } from '../harness/served';
import type { Comparison, Topic } from '../harness/topic';
import { threadsText } from './dense-contenders';

const RUNS = 5;
const IMPACTS_PER_RUN = 20;
const WARM_UP_IMPACTS = 300;
const SHOCKS_PER_IMPACT = 3;
const SHOCKS = 'shocks.json';

type Impact = { row: number; region: string; sector: string; amount: number }[];

/** No two impacts are alike, so the cache of results never answers. */
interface Impacts {
  warmUp: Impact[];
  runs: Impact[][];
}

async function writeInputs(folder: string): Promise<void> {
  loadBrazil(folder);
  const { mainVariablesOf, wholeFlowsOf } = await import('@trama/io-core');
  const { openStore } = await import('@trama/store');
  const store = await openStore({ dataFolder: folder });
  const [{ id }] = await store.datasets.versionsOf(['br']);
  const table = (await store.datasets.load(id)) as IoTable;
  await store.close();
  writeNumbers(join(folder, 'flows.f64'), wholeFlowsOf(table).values);
  writeNumbers(join(folder, 'output.f64'), table.output);
  writeNumbers(
    join(folder, 'variables.f64'),
    matrixOf(mainVariablesOf(table).map(({ values }) => values)).values,
  );

  const random = seededRandom(1);
  const producers = [...table.output.keys()].filter((row) => table.output[row] > 0);
  const drawImpact = (): Impact =>
    Array.from({ length: SHOCKS_PER_IMPACT }, () => {
      const row = producers[Math.floor(random.uniform() * producers.length)];
      const { regionCode, sectorCode } = rowLabelOf(table, row);
      return { row, region: regionCode, sector: sectorCode, amount: 100 * random.uniform() };
    });
  const draw = (length: number): Impact[] => Array.from({ length }, drawImpact);
  const impacts: Impacts = {
    warmUp: draw(WARM_UP_IMPACTS),
    runs: Array.from({ length: RUNS }, () => draw(IMPACTS_PER_RUN)),
  };
  writeFileSync(join(folder, SHOCKS), JSON.stringify(impacts));
}

async function prepare(folder: string): Promise<() => Promise<Float64Array>> {
  const { warmUp, runs } = JSON.parse(readFileSync(join(folder, SHOCKS), 'utf8')) as Impacts;
  const query = await serve(folder);
  async function totalsOf(impacts: Impact[]): Promise<Float64Array> {
    const totals: number[] = [];
    for (const impact of impacts) {
      const { io } = await query<{ io: { impact: { totals: { total: number }[] } } }>(
        `query ($shocks: [Shock!]!) {
          io { impact(input: {dataset: "br", shocks: $shocks}) { totals { variable unit direct indirect total } } }
        }`,
        { shocks: impact.map(({ region, sector, amount }) => ({ region, sector, amount })) },
      );
      totals.push(...io.impact.totals.map(({ total }) => total));
    }
    return Float64Array.from(totals);
  }
  await totalsOf(warmUp);
  let run = 0;
  return () => totalsOf(runs[run++]);
}

function comparisonOn(threads: number): Comparison {
  const script = new URL('impact.py', import.meta.url);
  return {
    work: `The totals of ${IMPACTS_PER_RUN} new impacts, ${threadsText(threads)}`,
    ours: { name: `trama serve, ${threadsText(threads)}`, threads, runs: RUNS, prepare },
    peer: {
      name: `numpy, solve, ${threadsText(threads)}`,
      threads,
      runs: RUNS,
      script,
      function: 'totals_by_solve',
    },
    target: { timesFaster: 10 },
    tolerance: 1e-12,
  };
}

export const impact: Topic = {
  description: "new impacts on Brazil's 27 states in 2019 (1836 rows), one after another over HTTP",
  writeInputs,
  comparisons: [1, 2].map(comparisonOn),
};
