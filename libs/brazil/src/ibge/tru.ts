// IBGE's yearly supply and use tables (Tabelas de recursos e usos).
import type { InputFile } from '@trama/files';
import { checkSupplyUse, SUPPLY_USE } from '@trama/io-core';
import { note, TramaError, type Note, type SupplyUse } from '@trama/model';
import { columnSums } from '@trama/numerics';
import type { Draft } from '@trama/plugin-sdk';
import { FINAL_USES } from './columns';
import { chooseEdition, filesOf, sheetOf, sheetsIn, type EditionOptions } from './edition';
import { goByName, productRows, vectorOf } from './join';
import { columnsIn, readPrintedTable, type PrintedTable } from './printed-table';
import { isAtPreviousPrices, isMip, TRU_CAPTIONS, type IbgeSheet, type TruPart } from './sheets';
import { checkSums, type Sum } from './sums';
import { notesOf, supplyUseOf, type Blocks } from './supply-use';
import { accountsOf } from './value-added';

const BOTH_TABLES =
  'Give Tabela 1 (recursos) and Tabela 2 (usos) of one year together, or the zip that holds them.';

/**
 * Reads the supply and use tables of one year, at current prices, from workbooks or archives of them. Where the
 * files hold several years or levels, the options choose.
 */
export async function readTru(
  files: readonly InputFile[],
  options: EditionOptions = {},
): Promise<Draft<SupplyUse>> {
  const { sheets, notes } = await sheetsIn(files, options);
  const edition = chooseEdition(atCurrentPrices(sheets.filter((sheet) => !isMip(sheet))), options);
  const [{ year }] = edition;
  const read = (part: TruPart): PrintedTable => {
    const source = sheetOf(edition, part);
    if (source) return readPrintedTable(source, options);
    const cause = `There is no sheet of "${TRU_CAPTIONS[part]}" for ${year}, at current prices. ${BOTH_TABLES}`;
    throw new TramaError('MISSING_DATA', cause, { file: filesOf(edition) });
  };
  const [supply, make, imports] = [read('supply'), read('make'), read('imports')];
  const [intermediate, final, valueAdded] = [read('intermediate'), read('final'), read('valueAdded')];
  const blocks = { supply, make, imports, intermediate, final };
  const tables = supplyUseOf(blocks, year);
  for (const table of [supply, make, intermediate, final]) checkSums(table);
  checkSums(imports, importSums(blocks, tables));
  checkSupplyUse(tables);
  const added = accountsOf(valueAdded, tables);
  return {
    kind: SUPPLY_USE,
    data: { ...tables, accounts: added.accounts },
    notes: [
      ...notesOf([...Object.values(blocks), valueAdded]),
      ...notes,
      ...added.notes,
      ...notesOnLayout(blocks, tables),
    ],
    citation: `IBGE, Sistema de Contas Nacionais, Tabelas de recursos e usos, ${year}, nível ${tables.sectors.length}`,
  };
}

function atCurrentPrices(sheets: readonly IbgeSheet[]): IbgeSheet[] {
  if (sheets.length === 0) {
    throw new TramaError(
      'UNRECOGNISED_LAYOUT',
      `No sheet has the title and header of IBGE's supply or use table. ${BOTH_TABLES}`,
    );
  }
  const current = sheets.filter((sheet) => !isAtPreviousPrices(sheet));
  if (current.length > 0) return current;
  const cause = `These tables are at the previous year's prices, and have no value added. ${BOTH_TABLES}`;
  throw new TramaError('BAD_INPUT', cause, { file: filesOf(sheets) });
}

/** The sheet of imports has no totals by product, but the other two sheets of the supply table imply them. */
function importSums({ supply, imports }: Blocks, { products, make }: SupplyUse): Sum[] {
  const supplied = vectorOf(supply, products, 'basicSupply', 'Oferta total a preço básico');
  const output = columnSums(make);
  return productRows(imports, products).map((row, at) => ({
    of: `row "${products[at].code}", with the product's output,`,
    parts: columnsIn(imports, 'imports').map((column) => [row, column.at]),
    output: output[at],
    total: { value: supplied[at], source: 'its supply at basic prices' },
  }));
}

function notesOnLayout({ imports, final }: Blocks, { products }: SupplyUse): Note[] {
  const notes = [columnsIn(imports, 'imports'), ...FINAL_USES.map(({ code }) => columnsIn(final, code))]
    .filter((columns) => columns.length > 1)
    .map((columns) =>
      note('COLUMNS_ADDED', `Added together: ${columns.map(({ name }) => `"${name}"`).join(', ')}.`),
    );
  if (goByName(products)) {
    notes.push(
      note(
        'NAMES_AS_CODES',
        'IBGE prints no codes at this level, so products and activities go by their names.',
      ),
    );
  }
  return notes;
}
