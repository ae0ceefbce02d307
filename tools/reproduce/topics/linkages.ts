import { compareLinkagesMethod, linkagesMethod, type LinkageRow } from '@trama/io-core';
import { inShared } from '../../paths';
import type { TestTrama } from '@trama/cli/testing';
import { sharedRecords } from '../published';
import { worstOf, type Check, type Topic } from '../topic';
import { ibgeFile, matricesFile } from './ibge-files';

type Printed = Record<string, string>;

const FOLDER = ['published', 'passoni-freitas-2017'];

/** Our variables, by the names that the published files give them. */
const VARIABLES = new Map([
  ['output', 'output'],
  ['employment', 'jobs'],
  ['value_added', 'valueAdded'],
]);

/** The largest gaps in indices, and in shares (points), that the 2014 update is known to leave. */
const GAPS_2014 = new Map([
  ['output', [0.017, 0.41]],
  ['employment', [0.018, 1.15]],
  ['value_added', [0.031, 0.43]],
]);

const GROUPED = {
  sectorGroups: {
    dataset: 'map',
    memberColumn: 'activity_code',
    groupColumn: 'sector',
    nameColumn: 'sector_label',
  },
  grouping: 'BLOCK_SUM',
};

async function printed(file: string, variable: string, year: number): Promise<Printed[]> {
  const records = await sharedRecords(...FOLDER, file);
  return records.filter((record) => record.variable === variable && Number(record.year) === year);
}

/** Sets each published column beside the field that answers to it, joined by sector. */
function compare(
  label: string,
  records: Printed[],
  rows: LinkageRow[],
  fields: Record<string, (row: LinkageRow) => number>,
  tolerance: number,
): Check {
  const pairs = rows.flatMap((row) => {
    const record = records.find(({ sector }) => sector === row.sectorCode);
    return Object.entries(fields).map(([column, ours]) => [Number(record?.[column]), ours(row)]);
  });
  return worstOf(
    label,
    pairs.map(([expected]) => expected),
    pairs.map(([, ours]) => ours),
    tolerance,
  );
}

const INDICES = { power: (row: LinkageRow) => row.power, sensitivity: (row: LinkageRow) => row.sensitivity };
const RANKS = {
  power_rank: (row: LinkageRow) => row.powerRank,
  sensitivity_rank: (row: LinkageRow) => row.sensitivityRank,
};
const SHARES = {
  backward_own_pct: (row: LinkageRow) => 100 * (row.backwardOwnShare ?? NaN),
  forward_own_pct: (row: LinkageRow) => 100 * (row.forwardOwnShare ?? NaN),
};

function differing(label: string, expected: string[], ours: string[]): Check {
  const gaps = [
    ...expected.filter((each) => !ours.includes(each)),
    ...ours.filter((each) => !expected.includes(each)),
  ];
  return {
    label: `${label} that differ, of ${expected.length}`,
    expected: 0,
    ours: gaps.length,
    tolerance: 0,
  };
}

async function checkKeySectors(name: string, year: number, rows: LinkageRow[]): Promise<Check> {
  const records = await printed('derived-classification.csv', name, year);
  return differing(
    `${year} ${name}: key sectors`,
    records.filter((record) => record.class === 'key').map(({ sector }) => sector),
    rows.filter((row) => row.class === 'KEY').map(({ sectorCode }) => sectorCode),
  );
}

async function* checkOutput2010(product: TestTrama): AsyncIterable<Check> {
  const result = await product.run(linkagesMethod, { dataset: '2010', ...GROUPED });
  const { rows } = result;
  const [dispersion, shares, classes] = await Promise.all(
    ['dispersion.csv', 'decomposition.csv', 'derived-classification.csv'].map((file) =>
      printed(file, 'output', 2010),
    ),
  );
  yield compare('2010 output: power and sensitivity, as printed', dispersion, rows, INDICES, 0.0005);
  yield compare('2010 output: ranks, as printed', dispersion, rows, RANKS, 0);
  yield compare('2010 output: own shares in %, as printed', shares, rows, SHARES, 0.005);
  const means = shares.find(({ sector }) => sector === 'mean');
  yield worstOf(
    '2010 output: mean others shares in %, as printed',
    [Number(means?.backward_others_pct), Number(means?.forward_others_pct)],
    [result.meanBackwardOthersShare, result.meanForwardOthersShare].map((share) => 100 * (share ?? NaN)),
    0.005,
  );
  yield differing(
    '2010 output: cells',
    classes.map((each) =>
      `${each.sector} ${each.class}/${each.backward_reach}/${each.forward_reach}`.toUpperCase(),
    ),
    rows.map(({ sectorCode, cell }) => `${sectorCode} ${cell}`),
  );
}

export const linkagesTopic: Topic = {
  source: "Passoni and Freitas (2017), from IBGE's 2010 table and its update to 2014",
  async *checks(product) {
    const useTables = (year: number): string[] =>
      [1, 2].map((table) => ibgeFile(`68_tab${table}_${year}.xls`));
    await product.import('map', [inShared(...FOLDER, 'sector-map.csv')]);
    await product.import('2010', [matricesFile(2010), ...useTables(2010)]);
    await product.import('use-2014', useTables(2014));
    await product.run('io.fromSupplyUse', { dataset: 'use-2014', benchmark: '2010' }, '2014');
    yield* checkOutput2010(product);

    for (const [name, variable] of VARIABLES) {
      // The paper's 2010 jobs and value added merge two activities wrongly, so they are checked as recomputed.
      const { rows } = await product.run(linkagesMethod, { dataset: '2010', variable, ...GROUPED });
      const recomputed = await printed('derived-2010-recomputed.csv', name, 2010);
      yield compare(
        `2010 ${name}: indices and shares, recomputed`,
        recomputed,
        rows,
        { ...INDICES, ...SHARES },
        5e-7,
      );
      yield await checkKeySectors(name, 2010, rows);

      // derived-classification.csv has the printed indices, with the two years of value-added sensitivity put back.
      const later = (await product.run(linkagesMethod, { dataset: '2014', variable, ...GROUPED })).rows;
      const [indexGap, shareGap] = GAPS_2014.get(name) ?? [];
      const indices = await printed('derived-classification.csv', name, 2014);
      yield compare(`2014 ${name}: power and sensitivity`, indices, later, INDICES, indexGap);
      yield compare(
        `2014 ${name}: own shares in %`,
        await printed('decomposition.csv', name, 2014),
        later,
        SHARES,
        shareGap,
      );
      yield await checkKeySectors(name, 2014, later);
    }

    const { rows } = await product.run(compareLinkagesMethod, { dataset: '2014', base: '2010', ...GROUPED });
    const [before, after] = await Promise.all(
      [2010, 2014].map((year) => printed('dispersion.csv', 'output', year)),
    );
    const powerIn = (records: Printed[], code: string): number =>
      Number(records.find(({ sector }) => sector === code)?.power);
    yield worstOf(
      '2010 to 2014 output: change in power',
      rows.map(({ sectorCode }) => powerIn(after, sectorCode) - powerIn(before, sectorCode)),
      rows.map(({ powerChange }) => powerChange),
      0.017,
    );
  },
};
