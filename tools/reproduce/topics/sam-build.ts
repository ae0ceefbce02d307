import { IO_TABLE } from '@trama/io-core';
import { tableOfRows, type FinalUser, type IoTable, type Table } from '@trama/model';
import { columnSums, matrixOf, rowSums, zeros } from '@trama/numerics';
import { TABLE } from '@trama/plugin-sdk';
import { SAM, samBuildMethod } from '@trama/sam';
import type { TestTrama } from '@trama/cli/testing';
import { worstOf, type Check, type Topic } from '../topic';
import { ibgeFile, matricesFile } from './ibge-files';
import { CLASSES, columnOf, thesis } from './sam-thesis';

export const samBuildTopic: Topic = {
  source: "IBGE's integrated economic accounts of 2015, and Grijó (2005), Tables 9, 11 and 16",
  async *checks(product) {
    yield* brazil2015(product);
    yield* brazil2002(product);
  },
};

async function* brazil2015(product: TestTrama): AsyncIterable<Check> {
  await product.import('mip', [matricesFile(2015), ibgeFile('68_tab2_2015.xls')]);
  await product.import('cei', [ibgeFile('CEI2015_extract.csv')]);
  await product.save('survey', TABLE, await surveyTable());
  const { checks } = await product.run(
    samBuildMethod,
    { dataset: 'mip', institutions: 'cei', survey: 'survey' },
    'sam-2015',
  );
  const { flows } = await product.data(SAM, 'sam-2015');
  yield worstOf('2015: row totals against column totals', columnSums(flows), rowSums(flows), 1e-6);
  for (const { item, stated, built } of checks)
    yield { label: `2015: ${item}`, expected: stated, ours: built, tolerance: 1e-6 };
}

/** The thesis's construction, with its 42 activities as one. */
async function* brazil2002(product: TestTrama): AsyncIterable<Check> {
  await product.save('io-2002', IO_TABLE, oneSectorTable());
  await product.save('accounts-2002', TABLE, await accounts2002());
  await product.run(
    samBuildMethod,
    { dataset: 'io-2002', institutions: 'accounts-2002', survey: 'survey' },
    'sam-2002',
  );
  const { accounts, flows } = await product.data(SAM, 'sam-2002');
  const codes = accounts.map(({ code }) => code);
  const paid = (payer: string, payee: string): number =>
    flows.values[codes.indexOf(payee) * flows.columns + codes.indexOf(payer)];
  const income = await thesis('household-income');
  // Each printed term is within 2 of the survey's shares, so the bound grows with the terms that a cell adds up.
  for (const [payer, terms] of [
    ['labour', ['w']],
    ['capital', ['k', 'pp', 'rp']],
    ['gov', ['pg', 'rg']],
  ] as const) {
    const ours = CLASSES.map((payee) => paid(payer, payee));
    yield worstOf(`2002: class incomes from ${payer}`, columnOf(income, ...terms), ours, 2 * terms.length);
  }
  const transfers = await thesis('household-transfers');
  yield worstOf(
    '2002: transfers between classes',
    CLASSES.flatMap((payer) => columnOf(transfers, payer)),
    CLASSES.flatMap((payer) => CLASSES.map((payee) => paid(payer, payee))),
    1,
  );
  yield {
    label: '2002: net transfers abroad by firms',
    expected: 15_168,
    ours: paid('capital', 'row'),
    tolerance: 1,
  };
  yield {
    label: '2002: net transfers abroad by government',
    expected: 29_837,
    ours: paid('gov', 'row'),
    tolerance: 1,
  };
}

async function surveyTable(): Promise<Table> {
  const [income, outlays] = [await thesis('survey-income'), await thesis('survey-outlays')];
  const incomes = [
    'labour',
    'operating_surplus',
    'public_pensions',
    'private_pensions',
    'property_and_transfers',
  ];
  return tableOfRows(
    income.map((record, at) => ({
      class: record.class,
      ...Object.fromEntries(incomes.map((name) => [name, Number(record[name])])),
      transfersReceived: Number(record.inter_household),
      transfersPaid: Number(outlays[at].inter_household),
      directTaxes: Number(outlays[at].direct_taxes),
      consumption: Number(outlays[at].consumption),
    })),
  );
}

/** The production account of the sample SAM. */
function oneSectorTable(): IoTable {
  const unit = 'R$ million';
  const sectors = [{ code: 'production', name: 'Production' }];
  const users: [FinalUser, number][] = [
    ['households', 762_295],
    ['government', 271_006],
    ['investment', 226_822],
    ['exports', 205_006],
  ];
  const costs = { valueAdded: 548_074 + 639_654, income: 548_074, productTaxes: 153_075, imports: 124_326 };
  const none = zeros(1, 5);
  const layers = {
    imports: matrixOf([[124_326, 28_779, 0, 27_166, 300]]),
    taxes: matrixOf([[153_075, 65_431, 0, 11_966, 3_201]]),
    domestic: none,
    tradeMargin: none,
    transportMargin: none,
  };
  return {
    regions: [{ code: 'BR', name: 'Brasil' }],
    sectors,
    unit,
    flows: { form: 'dense', matrix: matrixOf([[1_078_130]]) },
    output: Float64Array.of(2_543_259),
    finalDemand: users.map(([user, value]) => ({
      code: user,
      name: user,
      user,
      values: Float64Array.of(value),
    })),
    accounts: Object.entries(costs).map(([code, value]) => ({
      code,
      name: code,
      unit,
      values: Float64Array.of(value),
    })),
    productDetail: { products: sectors, make: matrixOf([[2_543_259]]), use: none, layers },
  };
}

/** Tables 28 and 29, with the items that section 2.4 quotes. Pensions are net already, and B.2 has the financial dummy. */
async function accounts2002(): Promise<Table> {
  const transfers = (await thesis('institutional-transfers')).map(({ code, label, ...amounts }) => ({
    code,
    label,
    ...Object.fromEntries(Object.entries(amounts).map(([name, amount]) => [name, Number(amount)])),
  }));
  return tableOfRows([
    ...transfers,
    { code: 'D.1', received_households: 548_402, paid_rest_of_world: 328 },
    { code: 'B.2', received_households: 336_745 },
    { code: 'D.5', paid_firms: 68_985, paid_households: 56_042, received_government: 125_027 },
    { code: 'D.61' },
    { code: 'D.62', paid_firms: -662, paid_government: 31_908, received_households: 31_246 },
    { code: 'P.3', paid_households: 762_295 + 28_779 + 65_431 + 2_682, paid_government: 271_006 },
    { code: 'B.8', paid_firms: 166_074, paid_government: -7_840, paid_households: 90_978 },
    { code: 'B.12', paid_rest_of_world: 16_742 },
  ]);
}
