// A table from NCM customs codes to the products of the national accounts.
import { cellAt, isRemark, placeOf, span, textOf, type Sheet } from '@trama/files';
import { fold, TramaError } from '@trama/model';
import type { Found } from './find-inputs';
import type { Folder } from './folder';

export interface NcmTranslator {
  file: string;
  /** The products of a code of 2 to 8 digits, each with its share of the NCM codes that start with it. */
  productsOf(code: string): Map<string, number> | undefined;
}

const NCM_HEADING = /^(?:(?:codigo|cod|co)\.? )?ncm(?: code)?$/;
const PRODUCT_HEADING = /^(?:(?:codigo|cod|co)\.? (?:do )?)?(?:produto|product|scn)(?: scn| code)?$/;
const PREFIX_LENGTHS = [8, 6, 4, 2];

export async function findTranslator(folder: Folder): Promise<Found<NcmTranslator> | undefined> {
  for (const file of folder.rounds(['NCM'], { text: true }).flat()) {
    for (const sheet of await folder.sheetsOf(file)) {
      const value = translatorIn(sheet);
      if (value) return { value, files: folder.holdersOf([file.name]), notes: [] };
    }
  }
  return undefined;
}

function translatorIn(sheet: Sheet): NcmTranslator | undefined {
  for (const header of span(0, Math.min(20, sheet.rows.length - 2))) {
    const headings = sheet.rows[header].map((cell) => fold(textOf(cell).replaceAll('_', ' ')));
    const columnOf = (kind: RegExp, shape: RegExp): number =>
      headings.findIndex(
        (heading, at) => kind.test(heading) && shape.test(textOf(cellAt(sheet, header + 1, at))),
      );
    const [ncm, product] = [columnOf(NCM_HEADING, /^[\d.]{7,10}$/), columnOf(PRODUCT_HEADING, /^\d{4,5}$/)];
    if (ncm >= 0 && product >= 0)
      return { file: sheet.file, productsOf: lookUpIn(sheet, header, ncm, product) };
  }
  return undefined;
}

function lookUpIn(
  sheet: Sheet,
  header: number,
  ncmColumn: number,
  productColumn: number,
): NcmTranslator['productsOf'] {
  const byPrefix = new Map<string, string[]>();
  for (const row of span(header + 1, sheet.rows.length - 1)) {
    const [ncm, product] = [ncmColumn, productColumn].map((column) =>
      textOf(cellAt(sheet, row, column)).replaceAll('.', ''),
    );
    if (product === '' || isRemark(ncm)) continue;
    if (!/^\d{7,8}$/.test(ncm))
      throw new TramaError('BAD_CELL', `"${ncm}" is not an NCM code.`, placeOf(sheet, row, ncmColumn));
    for (const length of PREFIX_LENGTHS) {
      const prefix = ncm.padStart(8, '0').slice(0, length);
      if (!byPrefix.get(prefix)?.push(product)) byPrefix.set(prefix, [product]);
    }
  }
  return (code) => {
    // A code newer than the table goes with its subheading or heading, but a chapter is too wide a guess.
    const prefixes = PREFIX_LENGTHS.filter(
      (length) => length <= code.length && length >= Math.min(4, code.length),
    );
    const products = prefixes.map((length) => byPrefix.get(code.slice(0, length))).find(Boolean);
    if (!products) return undefined;
    const shares = new Map<string, number>();
    for (const product of products) shares.set(product, (shares.get(product) ?? 0) + 1 / products.length);
    return shares;
  };
}
