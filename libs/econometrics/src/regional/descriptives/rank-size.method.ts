import { codesOf, note } from '@trama/model';
import { normalCdf, sum } from '@trama/numerics';
import { checkWhole, defineMethod } from '@trama/plugin-sdk';
import {
  checkObservations,
  checkVaries,
  covarianceOf,
  fitLinear,
  fitRowOf,
  Frame,
  interceptOf,
  isConstant,
  openTable,
  pick,
  shapeOf,
} from '../../common';
import { RankSizeInput, RankSizeResult, type RankSizeStratum } from './rank-size.types';

/** `sizes` are the largest ones, in descending order. */
function stratumOf(sizes: Float64Array, grandTotal: number, halfRank: boolean): RankSizeStratum {
  const largest = sizes.length;
  const total = sum(sizes);
  const ranks = { name: 'rank', values: sizes.map((_, at) => Math.log(at + (halfRank ? 0.5 : 1))) };
  const model = fitLinear(ranks, [interceptOf(largest), { name: 'size', values: sizes.map(Math.log) }]);
  const [intercept, slope] = model.coefficients;
  const { rSquared, adjustedRSquared } = fitRowOf(model);
  const rankStandardError = -slope * Math.sqrt(2 / largest);
  return {
    largest,
    total,
    share: total / grandTotal,
    primacy: sizes[0] / total,
    rangeRatio: sizes[0] / sizes[largest - 1],
    ...shapeOf(sizes),
    intercept,
    exponent: -slope,
    standardError: Math.sqrt(covarianceOf(model).matrix.values[3]),
    robustStandardError: Math.sqrt(covarianceOf(model, { kind: 'HC1' }).matrix.values[3]),
    rankStandardError,
    zipfPValue: 2 * normalCdf(-Math.abs(slope + 1) / rankStandardError),
    rSquared,
    adjustedRSquared,
  };
}

export const rankSizeMethod = defineMethod({
  name: 'rankSize',
  description:
    "How concentrated the sizes of cities, firms or projects are: top shares, primacy, and the rank-size regression beside Zipf's law.",
  input: RankSizeInput,
  result: RankSizeResult,
  mainRows: 'strata',
  charts: [
    {
      title: 'Rank against size',
      mark: 'SCATTER',
      rows: 'rows',
      x: 'logSize',
      y: ['logRank'],
      label: 'name',
    },
    { title: "Sizes beside Zipf's law", mark: 'LINE', rows: 'rows', x: 'rank', y: ['size', 'zipfSize'] },
  ],
  example: { dataset: 'es-municipalities', variable: 'gdpPerCapita2007', nameColumn: 'name' },
  async run(input, context) {
    const source = await openTable(context, input);
    const frame = new Frame(source, [input.variable], input);
    const { name, values } = frame.positive(input.variable);
    checkObservations(frame.size, 3, 'A rank-size regression');
    checkVaries(name, values);
    for (const count of input.largest) checkWhole('largest', count, 3);
    const names = input.nameColumn === undefined ? undefined : codesOf(source.column(input.nameColumn));
    const order = [...values.keys()].sort((a, b) => values[b] - values[a]);
    const sizes = pick(values, order);
    const total = sum(sizes);
    const counts = [...new Set([...input.largest.filter((count) => count < frame.size), frame.size])].sort(
      (a, b) => a - b,
    );
    const tied = counts.filter((count) => isConstant(sizes.subarray(0, count)));
    return {
      strata: counts
        .slice(tied.length)
        .map((count) => stratumOf(sizes.subarray(0, count), total, input.halfRank)),
      rows: () => {
        let running = 0;
        return Array.from(sizes, (size, at) => {
          const [rank, zipfSize] = [at + 1, sizes[0] / (at + 1)];
          return {
            rank,
            name: names?.[frame.rows[order[at]]] ?? frame.placeOf(order[at]),
            size,
            logRank: Math.log(rank),
            logSize: Math.log(size),
            cumulativeShare: (running += size) / total,
            zipfSize,
            gap: (size - zipfSize) / sizes[0],
          };
        });
      },
      notes: [
        ...frame.notes,
        ...tied.map((count) =>
          note('TIED', `The largest ${count} are all of one size, so they have no stratum.`),
        ),
      ],
    };
  },
});
