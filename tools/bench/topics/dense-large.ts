import { join } from 'node:path';
import type { IoTable, Labelled } from '@trama/model';
import { rowSums, scaleColumns, seededRandom } from '@trama/numerics';
import { writeNumbers } from '../harness/numbers-file';
import { serve, type Query } from '../harness/served';
import type { Comparison, Contender, Topic } from '../harness/topic';
import { COEFFICIENTS, multipliersOn, numpyOn, threadsText } from './dense-contenders';
import { generateCoefficients } from './economy';

const REGIONS = 49;
const SECTORS = 200;
const SIZE = REGIONS * SECTORS;
const MOST_BYTES = 1.5 * Float64Array.BYTES_PER_ELEMENT * SIZE ** 2;
/** Accounts that equal output. Each run asks for another, so that no cache holds its multipliers. */
const COPIES_OF_OUTPUT = ['first', 'second', 'third'];

const labels = (count: number): Labelled[] =>
  Array.from({ length: count }, (_, at) => ({ code: String(at), name: `Number ${at}` }));

async function writeInputs(folder: string): Promise<void> {
  const coefficients = generateCoefficients(REGIONS, SECTORS, 1);
  writeNumbers(join(folder, COEFFICIENTS), coefficients.values);
  const random = seededRandom(1);
  const output = new Float64Array(SIZE).map(() => 100 + 100 * random.uniform());
  const matrix = scaleColumns(coefficients, output);
  const values = rowSums(matrix).map((sales, row) => output[row] - sales);
  const data: IoTable = {
    regions: labels(REGIONS),
    sectors: labels(SECTORS),
    unit: '$',
    flows: { form: 'dense', matrix },
    output,
    finalDemand: [{ code: 'other', name: 'Final demand', user: 'other', values }],
    accounts: COPIES_OF_OUTPUT.map((code) => ({ code, name: code, unit: '$', values: output })),
  };
  // Loaded here, so that they do not count in a contender's memory.
  const { plugins } = await import('@trama/cli/plugins');
  const { IO_TABLE } = await import('@trama/io-core');
  const { prepareDataset, Runtime } = await import('@trama/runtime');
  const runtime = await Runtime.open({ plugins, store: { dataFolder: folder }, samples: false });
  const origin = { plugin: 'bench', pluginVersion: '0' };
  await runtime.store.datasets.save(
    prepareDataset(runtime.registry, 'world', { kind: IO_TABLE, data, notes: [] }, origin),
  );
  await runtime.close();
}

async function multipliersOf(
  query: Query,
  input: { variable: string; spillovers: boolean },
): Promise<Float64Array> {
  const { io } = await query<{ io: { multipliers: { rows: { total: number }[] } } }>(
    `query ($variable: String!, $spillovers: Boolean!) {
      io { multipliers(input: {dataset: "world", variable: $variable, spillovers: $spillovers}) { rows { total local } } }
    }`,
    input,
  );
  return Float64Array.from(io.multipliers.rows, ({ total }) => total);
}

/** A new server's first query, which starts a worker and reads the table from the store. */
function coldOn(threads: number, spillovers: boolean): Contender {
  return {
    name: `trama serve, cold${spillovers ? ', split by region' : ''}, ${threadsText(threads)}`,
    threads,
    runs: 1,
    async prepare(folder) {
      const query = await serve(folder);
      return () => multipliersOf(query, { variable: 'output', spillovers });
    },
  };
}

const warm: Contender = {
  name: 'trama serve, table in memory, 1 thread',
  runs: COPIES_OF_OUTPUT.length,
  async prepare(folder) {
    const query = await serve(folder);
    await multipliersOf(query, { variable: 'output', spillovers: false });
    let run = 0;
    return () => multipliersOf(query, { variable: COPIES_OF_OUTPUT[run++], spillovers: false });
  },
};

const peers = [1, 2].map((threads) => ({ ...numpyOn(threads, 'multipliers_by_inverse'), runs: 1 }));

function against(work: string, ours: Contender, timesFaster: number): Comparison {
  const { threads = 1 } = ours;
  return {
    work: `${work}, ${threadsText(threads)}`,
    ours,
    peer: peers[threads - 1],
    target: { timesFaster },
    tolerance: 1e-12,
    mostBytes: MOST_BYTES,
  };
}

export const denseLarge: Topic = {
  description: `all output multipliers of a generated economy of ${REGIONS} regions × ${SECTORS} sectors (${SIZE} rows)`,
  writeInputs,
  comparisons: [
    ...[1, 2].map((threads) => against('The solver alone', { ...multipliersOn(threads), runs: 3 }, 30)),
    against('Over HTTP, table in memory', warm, 30),
    against('Over HTTP, read from the store', coldOn(1, false), 5),
    ...[1, 2].map((threads) => against('The same, split by region', coldOn(threads, true), 1)),
  ],
};
