import { IO_TABLE, sumBySector, wholeFlowsOf } from '@trama/io-core';
import { columnSums, sum } from '@trama/numerics';
import { demandOriginMethod, selfSufficiencyMethod, suitMethod } from '@trama/trade-estimation';
import { inShared } from '../../paths';
import { sharedRecords } from '../published';
import { worstOf, type Topic } from '../topic';
import { correlation, meanError } from './brazil-measures';
import { ibgeFile } from './ibge-files';

export const tradeTopic: Topic = {
  source: "Haddad et al. (2017), at the fits that numpy found for 2019; SUIT against IBGE's national totals",
  async *checks(product) {
    const files = { from: inShared('data'), jobs: inShared('data', 'employment', 'Emprego_UF_2015.xlsx') };
    await product.load('br', 'brazil', { year: '2019' }, files);

    const { regions } = await product.run(selfSufficiencyMethod, { dataset: 'br' });
    const table2 = await sharedRecords('published', 'haddad-2017', 'table2-multiplier-shares.csv');
    const ours = table2.map(
      ({ state }) => 100 * (regions.find(({ regionCode }) => regionCode === state)?.localShare ?? NaN),
    );
    const error = meanError(
      ours,
      table2.map((row) => Number(row.total_intra_pct)),
    );
    yield {
      label: 'self-sufficiency against Table 2, mean error',
      expected: 1.7,
      ours: error,
      tolerance: 0.1,
    };
    const { region } = await product.query<{ region: { selfSufficiency: number } }>(
      '{ region(code: "SP") { selfSufficiency } }',
    );
    yield {
      label: "São Paulo's self-sufficiency, %",
      expected: 82.7,
      ours: 100 * region.selfSufficiency,
      tolerance: 0.1,
    };

    const { rows } = await product.run(demandOriginMethod, { dataset: 'br' });
    const table3 = await sharedRecords('published', 'haddad-2017', 'table3-output-by-demand-origin.csv');
    const printed = rows.map(({ regionCode, marketCode }) =>
      Number(table3.find((row) => row.producing_state === regionCode)?.[marketCode ?? 'ROW']),
    );
    const fit = correlation(
      printed,
      rows.map(({ share }) => share ?? NaN),
    );
    yield {
      label: 'origin of demand against Table 3, correlation',
      expected: 0.993,
      ours: fit,
      tolerance: 0.001,
    };

    await product.import('tru', [ibgeFile('68_tab1_2019.xls'), ibgeFile('68_tab2_2019.xls')]);
    await product.run('io.fromSupplyUse', { dataset: 'tru' }, 'nation');
    const nation = await product.data(IO_TABLE, 'nation');
    const goods = nation.sectors.map(({ code }) => code).filter((code) => code <= '3300');
    await product.run(
      suitMethod,
      { dataset: 'nation', interregional: 'br', goods, localSectors: ['8400', '9480', '9700'] },
      'suit',
    );
    const table = await product.data(IO_TABLE, 'suit');
    const costs = table.accounts.filter(({ code }) =>
      ['valueAdded', 'imports', 'productTaxes'].includes(code),
    );
    const paid = columnSums(wholeFlowsOf(table)).map(
      (inputs, row) => inputs + sum(costs.map(({ values }) => values[row])),
    );
    yield worstOf('SUIT: costs against output, R$ million', table.output, paid, 0.001);
    const [bought, national] = [table, nation].map((each) =>
      sumBySector(each, columnSums(wholeFlowsOf(each))),
    );
    yield worstOf(
      "SUIT: the states' domestic inputs against the nation's, R$ million",
      national,
      bought,
      0.001,
    );
  },
};
