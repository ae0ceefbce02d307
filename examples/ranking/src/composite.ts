import {
  CodeIndex,
  codesOf,
  columnOf,
  defineMethod,
  listSome,
  note,
  numberColumnOf,
  TABLE,
  TramaError,
  type Table,
} from 'trama/plugin';
import { rankIndexOf, ranksOf, scoreOf } from './score.js';
import { RankingInput, RankingResult, type RankingRow } from './types.js';

export const compositeMethod = defineMethod({
  name: 'composite',
  description:
    'Ranks items by several indices, which need not cover them all, and scores them from 0 to 100.',
  input: RankingInput,
  result: RankingResult,
  charts: [{ title: 'Scores', mark: 'BAR', rows: 'rows', x: 'item', y: ['score'] }],
  example: {
    dataset: 'es-municipalities',
    item: 'name',
    indices: [
      { column: 'gdpPerCapita2007', higherIsBetter: true },
      { column: 'growth', higherIsBetter: true },
    ],
  },
  async run(input, context) {
    const { data } = await context.dataset(TABLE, input.dataset);
    const items = itemsOf(data, input.item);
    const ranks = ranksByIndex(data, input, items);
    const standings = items.map((item, row) => {
      const own = ranks.map((column) => column[row]).filter((rank) => !Number.isNaN(rank));
      return { item, coverage: own.length, rankIndex: rankIndexOf(own) };
    });
    const covered = standings
      .filter(({ coverage }) => coverage > 0)
      .sort((a, b) => a.rankIndex - b.rankIndex);
    const classes = (input.classes ?? []).toSorted((a, b) => b.atLeast - a.atLeast);

    const rows: RankingRow[] = [];
    covered.forEach(({ item, coverage, rankIndex }, at) => {
      const score = scoreOf(rankIndex, covered[0].rankIndex);
      const rank = at > 0 && score === rows[at - 1].score ? rows[at - 1].rank : at + 1;
      rows.push({
        item,
        rank,
        score,
        coverage,
        class: classes.find(({ atLeast }) => score >= atLeast)?.name,
      });
    });
    const left = standings.filter(({ coverage }) => coverage === 0).map(({ item }) => item);
    return {
      rows,
      notes: left.length > 0 ? [note('NOT_COVERED', `No index covers ${listSome(left)}.`)] : [],
    };
  },
});

/** Every row must have a name of its own. */
function itemsOf(table: Table, column: string): string[] {
  const names = codesOf(columnOf(table, column)).map((name, row) => {
    if (name === null) throw new TramaError('BAD_CELL', `Row ${row + 1} has nothing in "${column}".`);
    return { code: name, name };
  });
  return new CodeIndex(names, 'item').labels.map(({ code }) => code);
}

function ranksByIndex(table: Table, { indices, weight }: RankingInput, items: string[]): Float64Array[] {
  if (indices.length === 0) throw new TramaError('BAD_INPUT', 'Give at least one index.');
  const weights = weight === undefined ? items.map(() => 1) : numberColumnOf(table, weight).values;
  const unweighted = items.filter((_, row) => !(weights[row] > 0));
  if (unweighted.length > 0)
    throw new TramaError('BAD_CELL', `"${weight}" is not positive for ${listSome(unweighted)}.`);

  return indices.map(({ column, higherIsBetter }) => {
    const merits = numberColumnOf(table, column).values.map((value) => (higherIsBetter ? value : -value));
    // A weight multiplies a merit and divides a demerit, so that it favours its item either way.
    return ranksOf(merits.map((merit, row) => (merit >= 0 ? merit * weights[row] : merit / weights[row])));
  });
}
