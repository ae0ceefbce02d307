import { fileAt, openSheets, textOf } from '@trama/files';
import { maxAbs } from '@trama/numerics';
import { SAM, samMultipliersMethod, samRedistributionMethod } from '@trama/sam';
import { brazilSam } from '@trama/sample';
import { inShared } from '../../paths';
import type { TestTrama } from '@trama/cli/testing';
import { worstOf, type Check, type Topic } from '../topic';
import { CLASSES, columnOf, thesis, thesisFile } from './sam-thesis';

const TRANSFER = {
  amount: 6569.5518,
  donors: [{ account: 'hh_I' }],
  recipients: [0.4, 0.3, 0.2, 0.1].map((weight, at) => ({ account: CLASSES[at], weight })),
};

export const samTopic: Topic = {
  source: 'Grijó (2005), Tables 20, 21, 24, 25 and 27, and the totals printed in three published SAMs',
  async *checks(product) {
    await product.import('reduced', [thesisFile('derived-sam-reduced-14')]);
    yield* thesisMultipliers(product);
    yield* thesisTransfer(product);
    yield* sampleSam(product);
    yield* publishedSams(product);
  },
};

async function* thesisMultipliers(product: TestTrama): AsyncIterable<Check> {
  const { cells } = await product.run(samMultipliersMethod, { dataset: 'reduced' });
  const ours = (row: string, column: string): number =>
    cells.find((cell) => cell.row === row && cell.column === column)?.value ?? NaN;
  const [households, factors] = [await thesis('multipliers-m33'), await thesis('multipliers-m23-transposed')];
  yield worstOf(
    'household multipliers',
    CLASSES.flatMap((column) => columnOf(households, column)),
    CLASSES.flatMap((column) => CLASSES.map((row) => ours(row, column))),
    1e-4,
  );
  yield worstOf(
    'factor multipliers (calibrated to them)',
    ['labour', 'capital'].flatMap((factor) => columnOf(factors, factor)),
    ['labour', 'capital'].flatMap((factor) => CLASSES.map((column) => ours(factor, column))),
    1e-4,
  );
}

async function* thesisTransfer(product: TestTrama): AsyncIterable<Check> {
  const { rows, groups } = await product.run(samRedistributionMethod, { dataset: 'reduced', ...TRANSFER });
  const [households, factors] = ['household', 'factor'].map((wanted) =>
    rows.filter(({ group }) => group === wanted),
  );
  const printed = async (file: string, column: string): Promise<number[]> =>
    columnOf(await thesis(file), column);
  yield worstOf(
    'factor incomes after the transfer',
    await printed('counterfactual-factors', 'scenario'),
    factors.map(({ scenario }) => scenario),
    1.5,
  );
  yield worstOf(
    'household incomes after it',
    await printed('counterfactual-households', 'scenario'),
    households.map(({ scenario }) => scenario),
    1.5,
  );
  yield {
    label: 'poorest class, percent',
    expected: 16.32,
    ours: households[0].percent ?? NaN,
    tolerance: 0.005,
  };
  yield {
    label: 'richest class, percent',
    expected: -0.44,
    ours: households[8].percent ?? NaN,
    tolerance: 0.005,
  };
  yield {
    label: 'growth that restores the richest, percent',
    expected: 0.45,
    ours: households[8].recoveryPercent ?? NaN,
    tolerance: 0.005,
  };
  yield worstOf(
    'closed loop, percent of scenario income',
    await printed('counterfactual-closed-loop-share', 'closed_loop_pct'),
    households.map(({ closedLoopPercent }) => closedLoopPercent ?? NaN),
    0.005,
  );
  const closedLoop = groups.find(({ group }) => group === 'household')?.closedLoop ?? NaN;
  yield {
    label: 'closed loop of all households, R$ billion',
    expected: 7.39,
    ours: closedLoop / 1000,
    tolerance: 0.005,
  };
}

async function* sampleSam(product: TestTrama): AsyncIterable<Check> {
  const { data } = brazilSam();
  await product.import('derived', [thesisFile('derived-sam-15')]);
  yield worstOf('sample: cells', (await product.data(SAM, 'derived')).flows.values, data.flows.values, 0);
  await product.save('sample', SAM, data);
  const { rows } = await product.run(samRedistributionMethod, { dataset: 'sample', ...TRANSFER });
  const derived = await thesis('derived-sam-15-counterfactual');
  yield worstOf(
    'sample: effects, against an independent calculation',
    ['within_group', 'closed_loop', 'cross_group', 'total_change'].flatMap((column) =>
      columnOf(derived, column),
    ),
    (['withinGroup', 'closedLoop', 'crossGroup', 'total'] as const).flatMap((effect) =>
      rows.map((row) => row[effect]),
    ),
    1e-3,
  );
}

/** The codes and totals are taken by cell address, unlike the reader. */
const PUBLISHED = [
  {
    name: 'Ethiopia',
    file: 'IFPRI_SAM_ETH_2022_SAM.csv',
    top: 1,
    code: 1,
    size: 107,
    exogenous: ['gov', 's-i', 'row'],
  },
  {
    name: 'Zimbabwe',
    file: 'WP2018-139-Data-for-a-2013-Zimbabwe-SAM_0.xlsx',
    top: 7,
    code: 0,
    size: 100,
    exogenous: ['gov', 's-i', 'row'],
  },
  {
    name: 'PEP-Brazil',
    file: 'brazil_2015_pep_sam.csv',
    top: 5,
    code: 1,
    size: 22,
    exogenous: ['AG.GVT', 'OTH.INV', 'AG.ROW'],
  },
];

async function* publishedSams(product: TestTrama): AsyncIterable<Check> {
  for (const { name, file, top, code, size, exogenous } of PUBLISHED) {
    const path = inShared('data', 'sam', file);
    await product.import(name, [path]);
    const [sheet] = await openSheets(fileAt(path), { sheet: 'SAM' });
    const isNested = name === 'PEP-Brazil';
    const totals = sheet.rows
      .slice(top, top + size)
      .filter(
        (cells) =>
          !exogenous.includes(
            cells
              .slice(isNested ? 0 : code, code + 1)
              .map(textOf)
              .join('.'),
          ),
      )
      .map((cells) => Number(cells[code + size + 1]));
    const { accounts } = await product.run(samMultipliersMethod, { dataset: name, exogenous, rows: [] });
    const reproduced = accounts.map((account) => account.reproduced);
    // The PEP file prints its totals as whole numbers.
    yield worstOf(
      `${name}: M x against the printed totals`,
      totals,
      reproduced,
      isNested ? 0.5 : 1e-8 * maxAbs(totals),
    );
  }
}
