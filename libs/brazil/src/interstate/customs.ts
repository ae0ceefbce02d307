// Exports by state and customs code, as Comex Stat gives them, translated to IBGE's products.
import {
  cellAt,
  numberReader,
  openSheets,
  placeOf,
  textOf,
  type FileOptions,
  type InputFile,
  type Sheet,
} from '@trama/files';
import { CodeIndex, figure, fold, listSome, note, TramaError, type Labelled, type Note } from '@trama/model';
import { zeros, type Matrix } from '@trama/numerics';
import { STATES } from '../states/states';
import { amountAt, bodyRowsOf, longHeaderOf, stateOf } from './state-layouts';
import type { NcmTranslator } from './translator';

const CODE_HEADING = /^(?:(?:codigo|cod|co)\.? )?(?:ncm|(?:sh|hs) ?([2468]))(?: code)?$/;
const VALUE_HEADING = /\bfob\b|^(?:valor|value|exports?)$/;
const YEAR_HEADING = /^(?:co )?(?:ano|year)$/;
/** What Comex Stat writes where no state made the goods. */
const NO_STATE =
  /^(?:nao declarad|exterior|consumo de bordo|mercadoria nacionalizada|reexportacao|estados diversos|zona nao declarada|(?:nd|ex|cb|mn|re|ed|zn)$)/;
/** A file of which less can be placed is of something else, or needs another translator. */
const LEAST_SHARE_PLACED = 0.5;

export interface CustomsRecords {
  records: { state?: number; code: string; value: number }[];
  notes: Note[];
}

/** Undefined if the file has no column of customs codes. Of several years, the nearest to `year` is read. */
export async function readCustoms(
  file: InputFile,
  year: number,
  options: FileOptions,
): Promise<CustomsRecords | undefined> {
  const sheets = await openSheets(file, options);
  for (const sheet of sheets) {
    const header = longHeaderOf(sheet, (headings) =>
      [CODE_HEADING, VALUE_HEADING].every((kind) => headings.some((heading) => kind.test(heading))),
    );
    if (!header) continue;
    const { headings, stateColumn } = header;
    const columnsOf = (kind: RegExp): number[] =>
      [...headings.keys()].filter((at) => kind.test(headings[at]));
    const digitsOf = (column: number): number => Number(CODE_HEADING.exec(headings[column])?.[1] ?? 8);
    const [codeColumn] = columnsOf(CODE_HEADING).sort((a, b) => digitsOf(b) - digitsOf(a));
    const [yearColumn, flowColumn] = [columnsOf(YEAR_HEADING).at(0), columnsOf(/^(?:fluxo|flow)$/).at(0)];
    const isImport = (text: string): boolean => /^import/i.test(text);
    const rows = bodyRowsOf(sheet, header.row).filter(
      (row) => flowColumn === undefined || !isImport(textOf(cellAt(sheet, row, flowColumn))),
    );
    const columns = columnsOf(VALUE_HEADING).filter((column) => !isImport(headings[column]));
    if (columns.length === 0 || headings.includes('vl frete') || sheets.some(describesImports)) {
      throw new TramaError('BAD_INPUT', 'These are imports, and exports are needed.', placeOf(sheet));
    }

    const yearOf = (row: number, column: number): number =>
      Number(
        /\b(?:19|20)\d\d\b/.exec(
          yearColumn === undefined ? headings[column] : textOf(cellAt(sheet, row, yearColumn)),
        )?.[0] ?? year,
      );
    const cells = rows.flatMap((row) =>
      columns.map((column) => ({ row, column, year: yearOf(row, column) })),
    );
    const nearest = cells.reduce(
      (best, cell) => (Math.abs(cell.year - year) < Math.abs(best - year) ? cell.year : best),
      Infinity,
    );
    const read = numberReader(sheet, { rows, columns }, { ...options, dash: 'zero' });
    const states = new Map<string, number | undefined>();
    const records = cells
      .filter((cell) => cell.year === nearest)
      .map(({ row, column }) => {
        const name = textOf(cellAt(sheet, row, stateColumn));
        if (!states.has(name)) states.set(name, stateOf(name));
        const refuse = (code: string, cause: string, at: number): TramaError =>
          new TramaError(code, cause, placeOf(sheet, row, at));
        if (states.get(name) === undefined && !NO_STATE.test(fold(name)))
          throw refuse('UNKNOWN_CODE', `"${name}" is not a state.`, stateColumn);
        const [code, digits] = [
          textOf(cellAt(sheet, row, codeColumn)).replaceAll('.', ''),
          digitsOf(codeColumn),
        ];
        // A spreadsheet drops the one leading zero of chapters 01 to 09.
        if (!/^\d+$/.test(code) || ![digits, digits - 1].includes(code.length))
          throw refuse('BAD_CELL', `"${code}" is not a code of ${digits} digits.`, codeColumn);
        const value = amountAt(sheet, read, row, column);
        return { state: states.get(name), code: code.padStart(digits, '0'), value };
      });
    const otherYear = note(
      'CUSTOMS_YEAR',
      `The customs data are of ${nearest}. Their shares by state are applied to the exports of ${year}.`,
    );
    return { records, notes: [...(nearest === year ? [] : [otherYear]), ...sheet.notes, ...read.notes] };
  }
  return undefined;
}

/** Comex Stat describes its query in a short second sheet. */
function describesImports({ rows }: Sheet): boolean {
  return (
    rows.length < 10 &&
    rows.flat().some((cell) => fold(textOf(cell)) === 'importacao') &&
    !rows.flat().some((cell) => fold(textOf(cell)) === 'exportacao')
  );
}

/** The customs value of each product in each state, products × states. */
export function customsByProduct(
  { records }: CustomsRecords,
  translator: NcmTranslator,
  products: readonly Labelled[],
  file: string,
): { values: Matrix; notes: Note[] } {
  const index = new CodeIndex(products, 'product');
  const values = zeros(products.length, STATES.length);
  const unknown = new Set<string>();
  let [total, stateless, untranslated] = [0, 0, 0];
  for (const { state, code, value } of records) {
    total += value;
    const matches = translator.productsOf(code);
    if (state === undefined) {
      stateless += value;
    } else if (!matches) {
      untranslated += value;
      unknown.add(code);
    } else {
      for (const [product, share] of matches)
        values.values[index.positionOf(product, { file: translator.file }) * STATES.length + state] +=
          value * share;
    }
  }
  const percent = (value: number): string => `${figure((100 * value) / total, 2)}%`;
  const lost = `${percent(stateless)} names no state, and ${percent(untranslated)} has codes that ${translator.file} lacks${unknown.size > 0 ? ` (${listSome([...unknown], 5)})` : ''}`;
  if (total === 0) throw new TramaError('MISSING_DATA', 'There are no exports.', { file });
  if (total - stateless - untranslated < LEAST_SHARE_PLACED * total) {
    throw new TramaError('MISSING_DATA', `Too little of the value can be placed: ${lost}.`, { file });
  }
  return {
    values,
    notes: [
      note(
        'CUSTOMS_COVERAGE',
        `Of the value in ${file}, ${lost}. That part does not count in the states' shares.`,
      ),
    ],
  };
}
