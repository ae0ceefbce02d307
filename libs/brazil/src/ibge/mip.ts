// IBGE's input-output matrices. The symmetric table is computed from the flows; the printed coefficients go unread.
import type { InputFile } from '@trama/files';
import { byLayer, checkSupplyUse, industryTable, IO_TABLE, type Layer } from '@trama/io-core';
import { note, TramaError, type IoTable, type Labelled } from '@trama/model';
import { addScaled } from '@trama/numerics';
import type { Draft } from '@trama/plugin-sdk';
import { chooseEdition, filesOf, levelOf, sheetOf, sheetsIn, type EditionOptions } from './edition';
import { JOINED_TRADE, useBlock } from './join';
import { checkLayers } from './mip-layers';
import { readPrintedTable, type PrintedTable } from './printed-table';
import { isAtPreviousPrices, isMip, MIP_TITLES, TRU_CAPTIONS, type IbgeSheet, type MipPart } from './sheets';
import { checkSums } from './sums';
import { notesOf, supplyUseOf } from './supply-use';
import { accountsOf } from './value-added';

/** Taxes and margins are printed apart for domestic and imported products. */
const SHEETS_OF_LAYER: Record<Layer, MipPart[]> = {
  domestic: ['domestic'],
  imports: ['imported'],
  taxes: ['domesticTaxes', 'importedTaxes'],
  tradeMargin: ['domesticTrade', 'importedTrade'],
  transportMargin: ['domesticTransport', 'importedTransport'],
};

/** As a share of output. IBGE's matrices for 2015 move a few millions of one product between activities. */
const VALUE_ADDED_ALLOWANCE = 0.001;

const RESIDUAL_NOTE = note(
  'VALUE_ADDED_AS_RESIDUAL',
  "Value added is output less intermediate use at purchasers' prices. For income and jobs, import the matrices " +
    'together with the use table (Tabela 2) of the same year and level.',
);

export async function readMip(files: readonly InputFile[], options: EditionOptions): Promise<Draft<IoTable>> {
  const { sheets, notes } = await sheetsIn(files, options);
  if (!sheets.some(isMip)) {
    throw new TramaError(
      'UNRECOGNISED_LAYOUT',
      `No sheet has a title such as "${MIP_TITLES.domestic} - 2015".`,
    );
  }
  const edition = chooseEdition(sheets.filter(isMip), options);
  const [{ year }] = edition;
  const printed: PrintedTable[] = [];
  const read = (part: MipPart): PrintedTable => {
    const source = sheetOf(edition, part);
    if (!source) {
      const cause = `No sheet has the title "${MIP_TITLES[part]} - ${year}" over IBGE's header.`;
      throw new TramaError('MISSING_DATA', cause, { file: filesOf(edition) });
    }
    const table = readPrintedTable(source, options);
    printed.push(table);
    return table;
  };
  const [resources, uses] = [read('resources'), read('uses')];
  const layerSheets = byLayer((layer) => SHEETS_OF_LAYER[layer].map(read));
  const tables = supplyUseOf(
    { supply: resources, make: resources, imports: resources, intermediate: uses, final: uses },
    year,
  );
  const layers = byLayer((layer) =>
    layerSheets[layer]
      .map((table) => useBlock(table, table, tables))
      .reduce((total, part) => {
        addScaled(total.values, 1, part.values);
        return total;
      }),
  );
  printed.forEach((table) => checkSums(table));
  checkSupplyUse(tables);
  checkLayers(tables, layers, layerSheets, uses);

  const level = tables.sectors.length;
  const valueAddedSheet = findValueAdded(sheets, year, tables.sectors);
  let citation = `IBGE, Matriz de insumo-produto: Brasil, ${year}, nível ${level}`;
  if (valueAddedSheet) {
    const table = readPrintedTable(valueAddedSheet, options);
    const added = accountsOf(table, tables, VALUE_ADDED_ALLOWANCE);
    tables.accounts = added.accounts;
    printed.push(table);
    notes.push(...added.notes);
    citation += `; IBGE, Sistema de Contas Nacionais, Tabelas de recursos e usos, ${year}`;
  } else {
    notes.push(RESIDUAL_NOTE);
  }
  return {
    kind: IO_TABLE,
    data: industryTable(tables, layers),
    notes: [...notesOf(printed), ...notes],
    citation,
  };
}

/** The value added sheet that goes with the matrices. If use tables were given, one of them must have it. */
function findValueAdded(
  sheets: readonly IbgeSheet[],
  year: number,
  sectors: readonly Labelled[],
): IbgeSheet | undefined {
  const uses = sheets.filter(({ part }) => ['intermediate', 'final', 'valueAdded'].includes(part));
  if (uses.length === 0) return undefined;
  const keep = (
    from: IbgeSheet[],
    test: (sheet: IbgeSheet) => boolean,
    say: (first: IbgeSheet) => string,
  ): IbgeSheet[] => {
    if (from.some(test)) return from.filter(test);
    throw new TramaError('BAD_INPUT', say(from[0]), { file: from[0].sheet.file });
  };
  const ofYear = keep(
    uses,
    (sheet) => sheet.year === year,
    (first) =>
      `This use table is of ${first.year}, and the matrices are of ${year}. Give that year's use table.`,
  );
  const current = keep(
    ofYear,
    (sheet) => !isAtPreviousPrices(sheet),
    () => "This use table is at the previous year's prices. Give Tabela 2, which is at current prices.",
  );
  const withValueAdded = keep(
    current,
    ({ part }) => part === 'valueAdded',
    () => `This use table has no sheet of "${TRU_CAPTIONS.valueAdded}".`,
  );
  const level = sectors.length;
  const yearlyLevel = sectors.some(({ code }) => code === JOINED_TRADE) ? level + 1 : level;
  const ofLevel = keep(
    withValueAdded,
    (sheet) => levelOf(sheet, [sheet]) === level || levelOf(sheet, [sheet]) === yearlyLevel,
    (first) =>
      `This use table is at level ${levelOf(first, [first])}, and the matrices are at level ${level}. ` +
      `Give the use table of level ${yearlyLevel}.`,
  );
  return sheetOf(ofLevel, 'valueAdded');
}
