// The article prints no input-output or energy table, so its levels cannot be rebuilt. Its ratios can.
import { complexFigures } from '@trama/io-core';
import { sharedRecords } from '../published';
import { worstOf, type Check, type Topic } from '../topic';

type Printed = Record<string, string>;
type Figures = ReturnType<typeof complexFigures>;

const tableOf = (file: string): Promise<Printed[]> => sharedRecords('published', 'montoya-2017', file);

function levelIn(records: Printed[], aggregate: string, year: number): { value: number; economy: number } {
  const of = (name: string): number =>
    Number(records.find((each) => each.aggregate === name)?.[`level_${year}`]);
  return { value: of(aggregate), economy: of('total') };
}

function* checkLevels(name: string, records: Printed[]): Iterable<Check> {
  const check = (
    label: string,
    columns: [string, number, number, keyof Figures][],
    tolerance: number,
  ): Check => {
    const pairs = records.flatMap((record) =>
      columns.map(([column, from, to, field]) => {
        const base = { ...levelIn(records, record.aggregate, from), years: to - from };
        return [
          Number(record[column]),
          complexFigures(levelIn(records, record.aggregate, to), undefined, base)[field],
        ];
      }),
    );
    const [expected, ours] = [0, 1].map((side) => pairs.map((pair) => pair[side] ?? NaN));
    return worstOf(`${name}: ${label}, from the printed levels`, expected, ours, tolerance);
  };
  yield check(
    'shares',
    [2000, 2005, 2009].map((year) => [`share_${year}_pct`, year, year, 'percent']),
    0.02,
  );
  yield check(
    'yearly growth',
    [
      [2000, 2005],
      [2005, 2009],
      [2000, 2009],
    ].map(([from, to]) => [`growth_${from}_${to}_pct`, from, to, 'growthPercent']),
    0.01,
  );
  yield check(
    'changes and contributions',
    [
      ['change_pct', 2000, 2009, 'changePercent'],
      ['contribution_pct', 2000, 2009, 'contributionPercent'],
    ],
    0.02,
  );
}

function checkIntensities(name: string, printed: Printed[], levels: Printed[], gdp: Printed[]): Check {
  const years = [2000, 2005, 2009].filter((year) => `total_${year}` in printed[0]);
  const ours = printed.flatMap(({ aggregate }) =>
    years.map((year) =>
      complexFigures(levelIn(levels, aggregate, year), levelIn(gdp, aggregate, year).value),
    ),
  );
  return worstOf(
    `${name} per R$ million of GDP, from the printed levels`,
    printed.flatMap((record) => years.map((year) => Number(record[`total_${year}`]))),
    // The levels are in thousands.
    ours.map(({ intensity }) => 1000 * (intensity ?? NaN)),
    0.07,
  );
}

export const complexTopic: Topic = {
  source:
    'Montoya, Pasqual, Lopes and Guilhoto (2017): the ratios of tables 2, 3, 5, 6 and 8, not their levels',
  async *checks() {
    const [gdp, energy, co2] = await Promise.all(
      ['table2-gdp.csv', 'table3-energy.csv', 'table6-co2.csv'].map(tableOf),
    );
    yield* checkLevels('GDP', gdp);
    yield* checkLevels('Energy', energy);
    yield* checkLevels('CO2', co2);
    yield checkIntensities('Energy in toe', await tableOf('table5-energy-intensity.csv'), energy, gdp);
    yield checkIntensities('CO2 in tonnes', await tableOf('table8-co2-intensity.csv'), co2, gdp);
  },
};
