import { join } from 'node:path';
import { extractionMethod, fieldOfInfluenceMethod, linkagesMethod } from '@trama/io-core';
import { sizeOf, type IoTable, type Labelled } from '@trama/model';
import {
  addScaled,
  columnSums,
  dot,
  identity,
  invert,
  rowSums,
  scaleColumns,
  seededRandom,
  type Matrix,
} from '@trama/numerics';
import type { Method, MethodContext } from '@trama/plugin-sdk';
import { readNumbers, writeNumbers } from '../harness/numbers-file';
import type { Comparison, Topic } from '../harness/topic';
import { generateCoefficients } from './economy';

const labels = (count: number): Labelled[] =>
  Array.from({ length: count }, (_, at) => ({ code: String(at), name: `Number ${at}` }));

const LABELS = { regions: labels(27), sectors: labels(68) };
const SIZE = sizeOf(LABELS);
const COEFFICIENTS = 'coefficients.f64';

const random = seededRandom(1);
const OUTPUT = new Float64Array(SIZE).map(() => 100 + 100 * random.uniform());

function readCoefficients(folder: string): Matrix {
  return { rows: SIZE, columns: SIZE, values: readNumbers(join(folder, COEFFICIENTS)) };
}

/** A context that remembers nothing, so that every run pays for its own inverse. */
function contextFor(folder: string): MethodContext {
  const matrix = scaleColumns(readCoefficients(folder), OUTPUT);
  const values = rowSums(matrix).map((sales, row) => OUTPUT[row] - sales);
  const data: IoTable = {
    ...LABELS,
    unit: '$',
    flows: { form: 'dense', matrix },
    output: OUTPUT,
    finalDemand: [{ code: 'other', name: 'Final demand', user: 'other', values }],
    accounts: [],
  };
  const memo = (_key: string, _bytes: number, make: () => object): object => make();
  return {
    dataset: () => Promise.resolve({ data, memo }),
    progress: () => undefined,
  } as unknown as MethodContext;
}

interface Analysis {
  work: string;
  method: Method;
  input?: object;
  /** The list, and the field of its rows, that is compared with `fromInverse`. */
  compared: readonly [list: string, field: string];
  fromInverse: (inverse: Matrix) => Float64Array;
}

/** The whole method, with every list built, against one bare inverse and the few sums that check the answer. */
function againstInverse({ work, method, input, compared: [list, field], fromInverse }: Analysis): Comparison {
  return {
    work,
    ours: {
      name: `io.${method.name}`,
      prepare(folder) {
        const context = contextFor(folder);
        return async () => {
          const result = await method.run(Object.assign(new method.input(), input), context);
          const built = new Map<string, unknown>(
            Object.entries(result).map(([name, value]) => [
              name,
              typeof value === 'function' ? (value as () => unknown)() : value,
            ]),
          );
          return Float64Array.from(built.get(list) as Record<string, number>[], (row) => row[field]);
        };
      },
    },
    peer: {
      name: `One inverse, beside io.${method.name}`,
      prepare(folder) {
        const matrix = identity(SIZE);
        addScaled(matrix.values, -1, readCoefficients(folder).values);
        return () => fromInverse(invert(matrix));
      },
    },
    target: { withinTimes: 3 },
    tolerance: 1e-12,
  };
}

export const ioAnalysis: Topic = {
  description: `structural analyses of a generated table of ${SIZE} rows, each against one inverse`,
  writeInputs(folder) {
    const { values } = generateCoefficients(LABELS.regions.length, LABELS.sectors.length, 1);
    writeNumbers(join(folder, COEFFICIENTS), values);
  },
  comparisons: [
    againstInverse({
      work: 'Linkages, with shares and classes',
      method: linkagesMethod,
      compared: ['rows', 'backward'],
      fromInverse: columnSums,
    }),
    againstInverse({
      work: 'All extractions, in three directions',
      method: extractionMethod,
      compared: ['rows', 'total'],
      fromInverse: (inverse) =>
        columnSums(inverse).map((total, k) => (total * OUTPUT[k]) / inverse.values[k * (SIZE + 1)]),
    }),
    againstInverse({
      work: 'The whole field of influence, and its top 1,000',
      method: fieldOfInfluenceMethod,
      input: { top: 1000 },
      compared: ['sectors', 'asBuyer'],
      fromInverse({ values }) {
        const rows = Array.from(OUTPUT, (_, row) => values.subarray(row * SIZE, (row + 1) * SIZE));
        const mean = dot(values, values) / SIZE;
        return Float64Array.from(rows, (cells) => dot(cells, cells) / mean);
      },
    }),
  ],
};
