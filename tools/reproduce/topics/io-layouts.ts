import { cellAt, fileAt, openSheets, sheetNamed, span, textOf, type Sheet } from '@trama/files';
import { IO_TABLE, openModel } from '@trama/io-core';
import type { IoTable } from '@trama/model';
import { sum } from '@trama/numerics';
import { inShared } from '../../paths';
import type { TestTrama } from '@trama/cli/testing';
import { sharedRecords } from '../published';
import { worstOf, type Check, type Topic } from '../topic';

/** Half a unit of the fourth decimal, to which the Eurostat manual prints. */
const PRINTED = 5e-5;
/** For results that a workbook or CSV file holds in full. */
const FULL = 1e-10;

export const ioLayoutsTopic: Topic = {
  source:
    "The multipliers, inverses and totals in each publisher's own files: Eurostat's manual (2008), ONS, NEREUS, Vale and Perobelli (2020), Goiás, OECD, WIOD and pymrio",
  async *checks(product) {
    for (const checks of [germany, unitedKingdom, nereus, nedur, goias, totals]) yield* checks(product);
  },
};

async function imported(product: TestTrama, name: string, paths: string[], options = {}): Promise<IoTable> {
  await product.import(
    name,
    paths.map((path) => inShared('data', path)),
    options,
  );
  return product.data(IO_TABLE, name);
}

async function multipliers(
  product: TestTrama,
  dataset: string,
  variable = 'output',
  closure = 'OPEN',
): Promise<number[]> {
  const data = await product.query<{ multipliers: { total: number }[] }>(
    'query ($dataset: String!, $variable: String!, $closure: Closure!) { multipliers(dataset: $dataset, variable: $variable, closure: $closure) { total } }',
    { dataset, variable, closure },
  );
  return data.multipliers.map(({ total }) => total);
}

/** The Leontief inverse, row after row: row i is what is embodied of sector i's output. */
function inverseOf(data: IoTable): number[] {
  const model = openModel({ data });
  const unit = (row: number): Float64Array => data.output.map((_, at) => Number(at === row));
  return span(0, model.size - 1).flatMap((row) => [...model.embodied(unit(row))]);
}

async function sheetOf(path: string, sheet?: string): Promise<Sheet> {
  return (await openSheets(fileAt(inShared('data', path)), { sheet }))[0];
}

/** The figures of a rectangle, row after row. Rows and columns count from 0. */
function figures(sheet: Sheet, top: number, left: number, rows: number, columns: number): number[] {
  return span(top, top + rows - 1).flatMap((row) =>
    span(left, left + columns - 1).map((column) => Number(textOf(cellAt(sheet, row, column)) || NaN)),
  );
}

function totalOf({ accounts }: IoTable, code: string): number {
  return sum(accounts.find((account) => account.code === code)?.values ?? [NaN]);
}

async function* germany(product: TestTrama): AsyncIterable<Check> {
  const published = {
    output: [1.7048, 1.8413, 1.8136, 1.6035, 1.5951, 1.3782],
    valueAdded: [0.845, 0.7647, 0.8615, 0.9019, 0.9393, 0.9199],
    jobs: [0.0326, 0.0162, 0.0207, 0.0237, 0.0112, 0.0242],
  };
  await imported(product, 'wide', ['eurostat-manual/Beutel_15_4.csv']);
  const long = await imported(product, 'long', [
    'eurostat-manual/germany_1995.csv',
    'eurostat-manual/germany_airpol.csv',
  ]);
  for (const form of ['wide', 'long']) {
    for (const [variable, expected] of Object.entries(published)) {
      yield worstOf(
        `Germany 1995, ${form}: ${variable}`,
        expected,
        await multipliers(product, form, variable),
        PRINTED,
      );
    }
  }
  // The file's total less its households, each rounded to a whole number.
  yield {
    label: "Germany 1995: industries' CO2",
    expected: 904_158 - 217_137,
    ours: totalOf(long, 'CO2'),
    tolerance: 4,
  };
}

async function* unitedKingdom(product: TestTrama): AsyncIterable<Check> {
  const table = await imported(product, 'uk', ['ons-uk-2010/iot_domestic_product_by_product.csv']);
  yield worstOf(
    'UK 2010: inverse',
    figures(await sheetOf('ons-uk-2010/leontief_inverse.csv'), 1, 2, 127, 127),
    inverseOf(table),
    FULL,
  );
  const records = await sharedRecords('data', 'ons-uk-2010', 'multipliers.csv');
  const columns = {
    output: 'Output multiplier',
    valueAdded: 'GVA effects',
    income: 'Employment cost effects',
  };
  for (const [variable, column] of Object.entries(columns)) {
    yield worstOf(
      `UK 2010: ${variable}`,
      records.map((record) => Number(record[column])),
      await multipliers(product, 'uk', variable),
      FULL,
    );
  }
}

async function* nereus(product: TestTrama): AsyncIterable<Check> {
  const books = [
    { name: 'salvador', file: 'IIOAS_APSAL_22SETORES_2015.xlsx', sheet: 'B', top: 3, size: 88 },
    { name: 'brazil-2017', file: 'MIP_2017.xlsx', sheet: 'Mat B Inv Leontief', top: 4, size: 68 },
  ];
  for (const { name, file, sheet, top, size } of books) {
    const table = await imported(product, name, [`nereus/${file}`]);
    const published = await sheetOf(`nereus/${file}`, sheet);
    yield worstOf(`NEREUS ${name}: inverse`, figures(published, top, 3, size, size), inverseOf(table), FULL);
    yield worstOf(
      `NEREUS ${name}: output`,
      figures(published, top + size + 1, 3, 1, size),
      await multipliers(product, name),
      FULL,
    );
  }
}

async function* nedur(product: TestTrama): AsyncIterable<Check> {
  const path = 'nedur/MIP2015_12s.xlsx';
  await imported(product, 'nedur', [path]);
  const sheets = await openSheets(fileAt(inShared('data', path)));
  // The closed output multiplier is the truncated one, which leaves out the households' own row.
  const results = [
    ['output', 'IP e MP', 64, 65],
    ['jobs', 'ME', 34, 34],
    ['income', 'MR', 34, 34],
  ] as const;
  for (const [variable, name, open, closed] of results) {
    const sheet = sheetNamed(sheets, name);
    yield worstOf(
      `NEDUR: ${variable}, open`,
      figures(sheet, open, 1, 1, 12),
      await multipliers(product, 'nedur', variable),
      FULL,
    );
    yield worstOf(
      `NEDUR: ${variable}, closed`,
      figures(sheet, closed, 15, 1, 12),
      await multipliers(product, 'nedur', variable, 'HOUSEHOLDS'),
      FULL,
    );
  }
}

async function* goias(product: TestTrama): AsyncIterable<Check> {
  const path = 'state-tables/MIP_GO_67S_2019.xlsx';
  const table = await imported(product, 'goias', [path]);
  yield worstOf(
    'Goiás 2019: inverse',
    figures(await sheetOf(path, '10 - Leontief_inversa'), 4, 2, 67, 67),
    inverseOf(table),
    FULL,
  );
}

async function* totals(product: TestTrama): AsyncIterable<Check> {
  const oecd = [
    ['oecd/BEL2020ttl.csv', 50, 53],
    ['pymrio/oecd_mock/ICIO2018_2010.CSV', 48, 53],
  ] as const;
  for (const [path, size, valueAddedRow] of oecd) {
    const [table, sheet] = [await imported(product, 'oecd', [path]), await sheetOf(path)];
    const ours = [...(table.accounts.at(0)?.values ?? []), ...table.output];
    yield worstOf(`${path}: value added and output`, figures(sheet, valueAddedRow + 1, 1, 2, size), ours, 0);
  }

  const wiodPath = 'wiod/AUS_NIOT_nov16.xlsx';
  const wiod = await sheetOf(wiodPath, 'National IO-tables');
  for (const [year, options] of [
    [2000, { year: '2000' }],
    [2014, {}],
  ] as const) {
    const table = await imported(product, 'wiod', [wiodPath], options);
    const top = 2 + 120 * (year - 2000);
    yield worstOf(`WIOD ${year}: output`, figures(wiod, top + 119, 4, 1, 56), table.output, 0);
    yield {
      label: `WIOD ${year}: imported inputs`,
      expected: sum(figures(wiod, top + 56, 4, 56, 56)),
      ours: totalOf(table, 'imports'),
      tolerance: 1e-6,
    };
  }

  // The saved folder holds the same system as the loose files, as coefficients of 12 digits.
  const part = (name: string): Promise<Sheet> => sheetOf(`pymrio/test_mrio/${name}.txt`);
  const output = sum([
    ...figures(await part('trade_flows_Z'), 2, 3, 48, 48),
    ...figures(await part('finald_demand_Y'), 2, 3, 48, 42),
  ]);
  const emissions = sum(figures(await part('emissions'), 2, 3, 1, 48));
  for (const [folder, account] of [
    ['test_mrio', 'emission_type1 air'],
    ['exio3_mock', 'emission_type1'],
  ]) {
    const table = await imported(product, 'pymrio', [`pymrio/${folder}`]);
    yield {
      label: `pymrio ${folder}: output`,
      expected: output,
      ours: sum(table.output),
      tolerance: 1e-10 * output,
    };
    yield {
      label: `pymrio ${folder}: emissions`,
      expected: emissions,
      ours: totalOf(table, account),
      tolerance: 1e-10 * emissions,
    };
  }
}
