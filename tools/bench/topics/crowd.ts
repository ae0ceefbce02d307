import { setTimeout as sleep } from 'node:timers/promises';
import { seededRandom } from '@trama/numerics';
import { loadBrazil, serve, type Query } from '../harness/served';
import type { Comparison, Contender, Topic } from '../harness/topic';

const CLIENTS = 50;
const SECONDS = 15;
const WARM_UP_SECONDS = 5;

const LIGHT_QUERIES = [
  '{ datasets { name version kind } }',
  '{ multipliers(dataset: "br", regions: ["ES"]) { sectorName total } }',
  '{ timeSeries(dataset: "es-gdp") { key observations { period value } } }',
  '{ io { impact(input: {dataset: "br", shocks: [{region: "ES", sector: "2491", amount: 100}]}) { totals { total } } } }',
  '{ runs(limit: 5) { status progress } }',
];

const HEAVY_RUN =
  'mutation { startRun(method: "io.uncertainty", input: {dataset: "br", draws: 1000}) { id } }';

/** The 99th percentile of the waits, in seconds. A request that fails ends the benchmark. */
async function slowWait(query: Query, seconds: number, meanPause: number): Promise<number> {
  const end = performance.now() + 1000 * seconds;
  const waits: number[] = [];
  const client = async (_: unknown, seed: number): Promise<void> => {
    const random = seededRandom(seed);
    for (let count = seed; performance.now() < end; count++) {
      if (meanPause > 0) await sleep(2 * meanPause * random.uniform());
      const asked = performance.now();
      await query(LIGHT_QUERIES[count % LIGHT_QUERIES.length]);
      waits.push(performance.now() - asked);
    }
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
  console.error(`${waits.length} requests in ${seconds} s`);
  return Float64Array.from(waits).sort()[Math.floor(0.99 * waits.length)] / 1000;
}

async function duringHeavyRun<Value>(query: Query, measure: () => Promise<Value>): Promise<Value> {
  const { id } = (await query<{ startRun: { id: string } }>(HEAVY_RUN)).startRun;
  const value = await measure();
  const { run } = await query<{ run: { status: string; progress: number } }>(
    `{ run(id: "${id}") { status progress } }`,
  );
  if (run.status !== 'RUNNING' || run.progress === 0)
    throw new Error(`The heavy run is ${JSON.stringify(run)}.`);
  await query(`mutation { cancelRun(id: "${id}") { id } }`);
  return value;
}

function contender(name: string, meanPause: number, isBusy: boolean): Contender {
  return {
    name,
    runs: 1,
    threads: 2,
    async prepare(folder) {
      const query = await serve(folder);
      await slowWait(query, WARM_UP_SECONDS, 0);
      return async () => {
        const measure = (): Promise<number> => slowWait(query, SECONDS, meanPause);
        const seconds = await (isBusy ? duringHeavyRun(query, measure) : measure());
        const { multipliers } = await query<{ multipliers: { total: number }[] }>(LIGHT_QUERIES[1]);
        return { seconds, result: Float64Array.from(multipliers, ({ total }) => total) };
      };
    },
  };
}

function comparison(pace: string, meanPause: number): Comparison {
  return {
    work: `99th percentile, ${pace}`,
    ours: contender(`during a heavy run, ${pace}`, meanPause, true),
    peer: contender(`idle, ${pace}`, meanPause, false),
    target: { withinTimes: 3 },
    tolerance: 0,
  };
}

export const crowd: Topic = {
  description: `the waits of ${CLIENTS} clients with light queries, with and without a heavy run`,
  writeInputs: loadBrazil,
  comparisons: [comparison('without pause', 0), comparison('4 queries a second each', 250)],
};
