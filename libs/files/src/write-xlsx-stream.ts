// SheetJS holds a whole workbook in memory, so a long table is written here.
import { promisify } from 'node:util';
import { constants, crc32, deflateRaw } from 'node:zlib';
import type { Zip, ZipInputFile } from 'fflate';
import { TramaError } from '@trama/model';
import type { OutputCell } from './write-csv';
import type { OutputTable } from './write-table';
import { checkRow, legalName } from './write-xlsx';

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const SHEET = 'xl/worksheets/sheet1.xml';
const FROZEN_HEADER =
  '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView></sheetViews>';
/** The most that an entry of a zip file without the 64-bit extension can hold. */
const MOST_BYTES = 2 ** 32 - 1;
const DEFLATED = 8;

/** A workbook of one sheet. Text is stored as text, so none of it can run as a formula or lose its zeros. */
export async function* xlsxChunks(
  { columns, batches }: OutputTable,
  name: string,
): AsyncGenerator<Uint8Array> {
  const { Zip } = await import('fflate');
  const { utils } = await import('@e965/xlsx');
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  for (const [path, content] of packageParts(legalName(name, [])))
    await addEntry(zip, path)(XML + content, true);

  const letters = columns.map((_, at) => utils.encode_col(at));
  let count = 0;
  const rowXml = (row: readonly OutputCell[]): string => {
    checkRow(name, ++count, row);
    return `<row r="${count}">${row.map((cell, at) => cellXml(letters[at] + count, cell)).join('')}</row>`;
  };
  const write = addEntry(zip, SHEET);
  await write(
    `${XML}<worksheet ${MAIN}>${FROZEN_HEADER}<sheetData>${rowXml(columns.map((column) => column.name))}`,
  );
  for await (const rows of batches) {
    await write(rows.map(rowXml).join(''));
    yield* ready.splice(0);
  }
  await write('</sheetData></worksheet>', true);
  zip.end();
  yield* ready;
}

/** Compresses with zlib, which works off this thread. Pieces that end in a flush join into one stream. */
function addEntry(zip: Zip, filename: string): (text: string, isLast?: boolean) => Promise<void> {
  const entry: ZipInputFile = { filename, size: 0, crc: 0, compression: DEFLATED };
  zip.add(entry);
  return async (text, isLast = false) => {
    const bytes = Buffer.from(text);
    entry.size += bytes.length;
    if (entry.size > MOST_BYTES)
      throw new TramaError('TOO_LARGE', 'The sheet passes 4 GB. Write CSV instead.');
    entry.crc = crc32(bytes, entry.crc);
    const finishFlush = isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    const options = { level: 2, finishFlush, chunkSize: 2 ** 18 };
    entry.ondata?.(null, await promisify(deflateRaw)(bytes, options), isLast);
  };
}

function cellXml(address: string, cell: OutputCell): string {
  if (typeof cell === 'string')
    return `<c r="${address}" t="inlineStr"><is><t xml:space="preserve">${escaped(cell)}</t></is></c>`;
  if (typeof cell === 'boolean') return `<c r="${address}" t="b"><v>${Number(cell)}</v></c>`;
  return Number.isFinite(cell) ? `<c r="${address}"><v>${cell}</v></c>` : '';
}

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '\t',
  '\n': '\n',
  '\r': '&#13;',
};

/** What XML cannot hold is written _xHHHH_, as is the "_" of text that already looks like that. */
function escaped(text: string): string {
  return text.replace(
    /[&<>"\p{Cc}\p{Surrogate}\uFFFE\uFFFF]|_(?=x[\dA-Fa-f]{4})/gu,
    (sign) => ENTITIES[sign] ?? `_x${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

function packageParts(sheetName: string): [path: string, content: string][] {
  const relation = (type: string, target: string): string =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships"><Relationship Id="rId1" Type="${RELATIONS}/${type}" Target="${target}"/></Relationships>`;
  const part = (path: string, type: string): string =>
    `<Override PartName="/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  const types = [
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    part('xl/workbook.xml', 'sheet.main'),
    part(SHEET, 'worksheet'),
  ];
  const sheets = `<sheets><sheet name="${escaped(sheetName)}" sheetId="1" r:id="rId1"/></sheets>`;
  return [
    ['[Content_Types].xml', `<Types xmlns="${SCHEMAS}/package/2006/content-types">${types.join('')}</Types>`],
    ['_rels/.rels', relation('officeDocument', 'xl/workbook.xml')],
    [
      'xl/workbook.xml',
      `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews>${sheets}</workbook>`,
    ],
    ['xl/_rels/workbook.xml.rels', relation('worksheet', 'worksheets/sheet1.xml')],
  ];
}
