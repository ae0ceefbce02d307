import { join } from 'node:path';
import { columnSums, identity, invert, rowSums, seededRandom, zeros, type Matrix } from '@trama/numerics';
import {
  addBlocks,
  joinBlocks,
  loopTerms,
  multipliersOf,
  openDecomposition,
  openSamModel,
  SamGroup,
  type Sam,
  type SamModel,
} from '@trama/sam';
import { readNumbers, writeNumbers } from '../harness/numbers-file';
import type { Comparison, Topic } from '../harness/topic';

const SIZE = 2000;
const GROUPS = [SamGroup.ACTIVITY, SamGroup.FACTOR, SamGroup.HOUSEHOLD];

interface Shape {
  name: string;
  /** Of activities, factors and households. */
  sizes: number[];
  /** Whether a group pays another, by their positions. */
  pays(payer: number, payee: number): boolean;
}

const SHAPES: Shape[] = [
  {
    name: 'circuit',
    sizes: [1800, 20, 180],
    pays: (payer, payee) => payee === (payer + 1) % 3 || (payer === payee && payer !== 1),
  },
  { name: 'full', sizes: [667, 667, 666], pays: () => true },
];

function groupsOf({ sizes }: Shape): number[] {
  return sizes.flatMap((size, group) => Array.from({ length: size }, () => group));
}

/** The last account is exogenous. Each of the others has a total of 1.25 times its larger side, and leaks the rest. */
function generateFlows(shape: Shape): Matrix {
  const [groups, random, flows] = [groupsOf(shape), seededRandom(1), zeros(SIZE + 1, SIZE + 1)];
  for (let i = 0; i < SIZE; i++) {
    for (let j = 0; j < SIZE; j++)
      if (shape.pays(groups[j], groups[i])) flows.values[i * (SIZE + 1) + j] = random.uniform();
  }
  const [receipts, outlays] = [rowSums(flows), columnSums(flows)];
  for (let i = 0; i < SIZE; i++) {
    const total = 1.25 * Math.max(receipts[i], outlays[i]);
    flows.values[i * (SIZE + 1) + SIZE] = total - receipts[i];
    flows.values[SIZE * (SIZE + 1) + i] = total - outlays[i];
  }
  return flows;
}

function readSam(folder: string, shape: Shape): Sam {
  const groups = [...groupsOf(shape).map((group) => GROUPS[group]), SamGroup.EXOGENOUS];
  return {
    accounts: groups.map((group, at) => ({ code: `${at}`, name: `${at}`, group })),
    unit: 'units',
    flows: { rows: SIZE + 1, columns: SIZE + 1, values: readNumbers(join(folder, shape.name)) },
  };
}

function modelOf(data: Sam): SamModel {
  return openSamModel({ data, memo: (_key, _bytes, make) => make() }, {});
}

function comparisonOf(shape: Shape): Comparison {
  return {
    work: `Both decompositions of a SAM (${shape.name}), against one inverse`,
    ours: {
      name: `Trama, decomposition (${shape.name})`,
      runs: 3,
      prepare(folder) {
        const sam = readSam(folder, shape);
        return () => {
          const model = modelOf(sam);
          const { decomposition } = openDecomposition(model);
          const { within, partition } = decomposition;
          const { closedLoop, crossGroup } = loopTerms(decomposition, 'CLOSED_LOOP_FIRST', () =>
            multipliersOf(model),
          );
          return joinBlocks(addBlocks(addBlocks(within, closedLoop), crossGroup), partition).values;
        };
      },
    },
    peer: {
      name: `Trama, inverse (${shape.name})`,
      runs: 3,
      prepare(folder) {
        const { coefficients } = modelOf(readSam(folder, shape));
        const system = {
          ...coefficients,
          values: identity(SIZE).values.map((one, cell) => one - coefficients.values[cell]),
        };
        return () => invert(system).values;
      },
    },
    target: { withinTimes: 6 },
    tolerance: 1e-12,
  };
}

export const sam: Topic = {
  description: `generated social accounting matrices of ${SIZE} endogenous accounts, one thread each`,
  writeInputs(folder) {
    for (const shape of SHAPES) writeNumbers(join(folder, shape.name), generateFlows(shape).values);
  },
  comparisons: SHAPES.map(comparisonOf),
};
