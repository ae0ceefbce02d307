import { betaConvergenceMethod, inequalityMethod, sigmaConvergenceMethod } from '@trama/econometrics';
import { inShared } from '../../paths';
import { sharedRecords } from '../published';
import { worstOf, type Topic } from '../topic';

const INCOMES = {
  dataset: 'municipalities',
  regionColumn: 'municipality',
  variables: ['gdp_per_capita_1999', 'gdp_per_capita_2007'],
};
/** The paper counts 1999 to 2007 as nine years. */
const GROWTH = { ...INCOMES, years: 9 };
/** Their printed means for 2007 include a municipality that the table lacks. */
const INCOMPLETE = ['Polo Colatina', 'Noroeste'];

const printed = (name: string): Promise<Record<string, string>[]> =>
  sharedRecords('published', 'ijsn-2011', `${name}.csv`);
const halfOfLastDigit = (text: string): number => 0.5 * 10 ** -(text.split('.').at(1)?.length ?? 0);

export const convergenceTopic: Topic = {
  source: 'IJSN (2011), paper 9: the municipalities of Espírito Santo, 1999-2007',
  async *checks(product) {
    await product.import(
      INCOMES.dataset,
      [inShared('published', 'ijsn-2011', 'municipal-gdp-per-capita.csv')],
      { format: 'table' },
    );
    const { rows } = await product.run(betaConvergenceMethod, GROWTH);
    const municipalities = await printed('municipal-gdp-per-capita');
    yield worstOf(
      'growth, % a year',
      municipalities.map((row) => Number(row.growth_pct)),
      rows.map(({ logGrowth }) => 100 * logGrowth),
      0.05,
    );

    const meanGrowth = rows.reduce((total, { logGrowth }) => total + logGrowth, 0) / rows.length;
    const fast = rows.filter(({ logGrowth }) => logGrowth > meanGrowth).map(({ regionCode }) => regionCode);
    const without = (...names: string[]): object => ({ column: 'municipality', notIn: names });
    // The paper's labels "above" and "below" are swapped, and it leaves one municipality out of Sudoeste Serrana.
    const exceptions = new Map([
      ['without Presidente Kennedy', without('Presidente Kennedy')],
      ['growth above state', without(...fast)],
      ['growth below state', { column: 'municipality', in: fast }],
      ['Sudoeste Serrana', without('Venda Nova do Imigrante')],
    ]);
    for (const { level, sample, beta, white_se, adjusted_r2, n } of await printed('beta-convergence')) {
      const filters = [
        level === 'group' ? undefined : { column: level, in: [sample] },
        exceptions.get(sample),
      ].filter(Boolean);
      // Its macroregions' errors are classical, whatever their heading says.
      const covariance = level === 'macroregion' ? 'CLASSICAL' : 'HC1';
      const { coefficients, fit } = await product.run(betaConvergenceMethod, {
        ...GROWTH,
        filters,
        covariance,
      });
      const name = `${level} ${sample}`;
      yield {
        label: `${name}: beta`,
        expected: Number(beta),
        ours: coefficients[1].estimate,
        tolerance: 0.0006,
      };
      yield {
        label: `${name}: standard error`,
        expected: Number(white_se),
        ours: coefficients[1].standardError,
        tolerance: halfOfLastDigit(white_se),
      };
      yield {
        label: `${name}: adjusted R²`,
        expected: Number(adjusted_r2),
        ours: fit[0].adjustedRSquared,
        tolerance: 0.001,
      };
      yield {
        label: `${name}: municipalities`,
        expected: Number(n),
        ours: fit[0].observations,
        tolerance: 0,
      };
    }

    const [dispersion] = (await product.run(sigmaConvergenceMethod, INCOMES)).rows;
    const [first] = await printed('municipal-inequality');
    yield {
      label: 'coefficient of variation, 1999',
      expected: Number(first.coefficient_of_variation),
      ours: dispersion.coefficientOfVariation,
      tolerance: 0.0006,
    };
    yield {
      label: 'richest over poorest, 1999',
      expected: Number(first.max_over_min),
      ours: dispersion.rangeRatio,
      tolerance: 0.002,
    };

    for (const groupColumn of ['macroregion', 'microregion']) {
      const { groups } = await product.run(inequalityMethod, { ...INCOMES, groupColumn });
      const means = (await printed('regional-gdp-per-capita'))
        .filter(({ level, region }) => level === groupColumn && !INCOMPLETE.includes(region))
        .flatMap((row) =>
          INCOMES.variables.map((column) => [
            Number(row[column]),
            groups.find(({ group, period }) => group === row.region && period === column)?.mean ?? NaN,
          ]),
        );
      yield worstOf(
        `mean GDP per capita by ${groupColumn}`,
        means.map(([theirs]) => theirs),
        means.map(([, ours]) => ours),
        1,
      );
    }
  },
};
