import { join } from 'node:path';
import { addScaled, identity, invert, type Matrix } from '@trama/numerics';
import { writeNumbers } from '../harness/numbers-file';
import type { Comparison, Contender, Topic } from '../harness/topic';
import { COEFFICIENTS, multipliersOn, numpyOn, readCoefficients, threadsText } from './dense-contenders';
import { generateCoefficients } from './economy';

const REGIONS = 27;
const SECTORS = 68;
const SIZE = REGIONS * SECTORS;

function readLeontiefMatrix(folder: string): Matrix {
  const matrix = identity(SIZE);
  addScaled(matrix.values, -1, readCoefficients(folder).values);
  return matrix;
}

function inverseOn(threads: number): Contender {
  return {
    name: `Trama, inverse, ${threadsText(threads)}`,
    threads,
    prepare(folder) {
      const matrix = readLeontiefMatrix(folder);
      return () => invert(matrix).values;
    },
  };
}

const mlMatrixInverse: Contender = {
  name: 'ml-matrix, inverse',
  runs: 1,
  async prepare(folder) {
    const library = await import('ml-matrix');
    const matrix = library.Matrix.from1DArray(SIZE, SIZE, readLeontiefMatrix(folder).values);
    return () => Float64Array.from(library.inverse(matrix).to1DArray());
  },
};

function comparisonsOn(threads: number, inverse: Contender): Comparison[] {
  const multipliers = multipliersOn(threads);
  return [
    {
      work: `Output multipliers, against numpy's inverse, ${threadsText(threads)}`,
      ours: multipliers,
      peer: numpyOn(threads, 'multipliers_by_inverse'),
      target: { timesFaster: 10 },
      tolerance: 1e-12,
    },
    {
      work: `Output multipliers, against numpy's solve, ${threadsText(threads)}`,
      ours: multipliers,
      peer: numpyOn(threads, 'multipliers_by_solve'),
      target: { timesFaster: 1 },
      tolerance: 1e-12,
    },
    {
      work: `Full inverse, against numpy, ${threadsText(threads)}`,
      ours: inverse,
      peer: numpyOn(threads, 'inverse'),
      target: { withinTimes: 1.5 },
      tolerance: 1e-13,
    },
  ];
}

const inverseAlone = inverseOn(1);

export const dense: Topic = {
  description: `a generated economy of ${REGIONS} regions × ${SECTORS} sectors (${SIZE} rows)`,
  writeInputs(folder) {
    writeNumbers(join(folder, COEFFICIENTS), generateCoefficients(REGIONS, SECTORS, 1).values);
  },
  comparisons: [
    ...comparisonsOn(1, inverseAlone),
    ...comparisonsOn(2, inverseOn(2)),
    {
      work: 'Full inverse, against ml-matrix, 1 thread',
      ours: inverseAlone,
      peer: mlMatrixInverse,
      target: { timesFaster: 25 },
      tolerance: 1e-13,
    },
  ],
};
