import { correlationPValue, correlationsMethod, rankSizeMethod } from '@trama/econometrics';
import { tableOfRows } from '@trama/model';
import { TABLE } from '@trama/plugin-sdk';
import { inShared } from '../../paths';
import { sharedRecords } from '../published';
import { worstOf, type Topic } from '../topic';

/** The second and fourth are not printed, and follow from the printed mean and standard deviation. */
const LARGEST_PROJECTS = [10078.63, 5808.23, 2306.51, 1972.13, 1963.9];

export const regionalTopic: Topic = {
  source: 'IJSN (2011), paper 8, on the largest investment projects; Chagas (2017), on correlations',
  async *checks(product) {
    await product.save('projects', TABLE, tableOfRows(LARGEST_PROJECTS.map((size) => ({ size }))));
    const [ours] = (await product.run(rankSizeMethod, { dataset: 'projects', variable: 'size' })).strata;
    const strata = await sharedRecords('published', 'ijsn-2011', 'investment-strata.csv');
    const printed = strata.find((row) => row.largest_n === '5');
    // The paper's headings say White and adjusted, but its figures are the classical error and the plain R².
    for (const [label, column, figure, tolerance] of [
      ['primacy', 'primacy', ours.primacy, 0.0005],
      ['skewness', 'skewness', ours.skewness, 0.005],
      ['kurtosis', 'kurtosis', ours.kurtosis, 0.005],
      ['rank-size slope', 'rank_size_slope', -ours.exponent, 0.0005],
      ['its standard error', 'slope_white_se', ours.standardError, 0.0005],
      ['R²', 'adjusted_r2', ours.rSquared, 0.0005],
    ] as const) {
      yield {
        label: `five largest projects: ${label}`,
        expected: Number(printed?.[column]),
        ours: figure,
        tolerance,
      };
    }

    const pairs = await sharedRecords('published', 'chagas-2017', 'correlations.csv');
    yield worstOf(
      "p-values of Spearman's coefficient",
      pairs.map((row) => Number(row.spearman_p)),
      pairs.map((row) => correlationPValue(Number(row.spearman), Number(row.observations))),
      0.0005,
    );
    await product.import('journals', [inShared('published', 'chagas-2017', 'table12-journal-scores.csv')], {
      format: 'table',
    });
    const [pair] = (
      await product.run(correlationsMethod, { dataset: 'journals', variables: ['score', 'clh'] })
    ).rows;
    const scores = pairs.find((row) => row.index_b === 'CLh');
    yield {
      label: 'journals with a score and CLh',
      expected: Number(scores?.observations),
      ours: pair.observations,
      tolerance: 0,
    };
    yield {
      label: 'their correlation',
      expected: Number(scores?.pearson),
      ours: pair.pearson,
      tolerance: 0.0005,
    };
  },
};
