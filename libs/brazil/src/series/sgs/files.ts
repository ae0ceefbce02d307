// The Banco Central's SGS: replies of its service, in JSON or CSV, and exports of its site.
import {
  cellAt,
  decimalCandidates,
  openSheets,
  parseJson,
  span,
  textOf,
  type InputFile,
  type Sheet,
  type WrittenPeriod,
} from '@trama/files';
import { isRecord, note, TramaError } from '@trama/model';
import type { ImportOptions } from '@trama/plugin-sdk';
import type { Collector, SeriesHeading } from '../collector';
import { bodyRows, dateHeaderOf, readDatedColumns } from '../dated-sheet';
import { dateIn, numberIn, recordsIn, textIn } from '../json';
import { baseNameOf, namedAfterFile } from '../keys';
import { FREQUENCY_OPTION, isJson, type Publisher } from '../publisher';
import { SGS_CODE, sgsHeading } from './known-series';

const CODE_IN_NAME = /bcdata[._]sgs[._](\d+)/i;

const MARKS = [
  /^\[\s*\{(?=[^}]*"data"\s*:\s*"\d\d\/)(?=[^}]*"valor"\s*:)/,
  /^\{[^]*(?:br\.gov\.bcb|bcdata\.sgs)/,
  /^"data";(?:"datafim";)?"valor"$/m,
  /^"?Dat[ae]"?[;,\t]"?\d+ - .+ - /im,
];

export const SGS: Publisher = {
  format: 'sgs',
  description: "Series of the Banco Central's SGS, from its site (CSV) or its service (CSV or JSON).",
  citation: 'Banco Central do Brasil, Sistema Gerenciador de Séries Temporais (SGS)',
  options: [
    { name: 'series', description: 'the code of the series, if the files do not say' },
    FREQUENCY_OPTION,
  ],
  recognises: (opening, file) =>
    MARKS.some((mark) => mark.test(opening)) ||
    (CODE_IN_NAME.test(baseNameOf(file)) && /valor/i.test(opening)),
  async read(files, options, collector) {
    for (const file of files) {
      if (isJson(file)) {
        const rows = rowsOf(parseJson(file, options.encoding), file);
        const heading = headingOfFile(file, options, collector);
        for (const { date, value } of rows) collector.add(heading, date, value, { file: file.name });
      } else {
        readSheet((await openSheets(file, options))[0], file, options, collector);
      }
    }
  },
};

/** What the service said, if a reply is one of its two kinds of error. */
export function complaintIn(reply: unknown): string | undefined {
  if (!isRecord(reply)) return undefined;
  const said = textIn(isRecord(reply.erro) ? reply.erro.detail : reply.error);
  return said.replace(/^[\w.]+Exception: /, '').slice(0, 300) || undefined;
}

export function rowsOf(reply: unknown, file: InputFile): { date: WrittenPeriod; value: number }[] {
  const at = { file: file.name };
  const complaint = complaintIn(reply);
  if (complaint) throw new TramaError('MISSING_DATA', `SGS sent an error, not values: "${complaint}".`, at);
  return recordsIn(reply, 'dates and values', at).map(({ data, valor }) => ({
    date: dateIn(data, at),
    value: numberIn(valor, textIn(data), at),
  }));
}

function headingOfFile(file: InputFile, { series }: ImportOptions, collector: Collector): SeriesHeading {
  if (series !== undefined && !SGS_CODE.test(series)) {
    throw new TramaError('BAD_INPUT', `--series takes the code of one series, such as 433, not "${series}".`);
  }
  const code = CODE_IN_NAME.exec(baseNameOf(file))?.[1] ?? series;
  if (code) return sgsHeading(code);
  const { note: remark, ...heading } = namedAfterFile(file);
  collector.note(remark);
  return heading;
}

function readSheet(sheet: Sheet, file: InputFile, options: ImportOptions, collector: Collector): void {
  const headingOf = (text: string): SeriesHeading | undefined => {
    if (/^datafim$/i.test(text)) return undefined;
    if (/^valor$/i.test(text)) return headingOfFile(file, options, collector);
    const match = /^(\d+) - (.+?)(?: - ((?:(?! - ).)+))?$/.exec(text);
    if (match) return { ...sgsHeading(match[1]), name: match[2], unit: match[3] };
    const cause = `The heading "${text.slice(0, 80)}" is neither "valor" nor "code - name - unit".`;
    throw new TramaError('UNRECOGNISED_LAYOUT', cause, { file: file.name });
  };
  const decimal = options.decimal ?? decimalOfSite(sheet, collector);
  readDatedColumns(sheet, headingOf, { ...options, decimal }, collector);
}

/** The site groups thousands, so `1.234` may be all that a file shows. Its language then decides. */
function decimalOfSite(sheet: Sheet, collector: Collector): string | undefined {
  const header = dateHeaderOf(sheet);
  const block = { rows: bodyRows(sheet, header), columns: span(1, sheet.width - 1) };
  const isFromSite = sheet.text?.delimiter === ';' && /^\d+ - /.test(textOf(cellAt(sheet, header, 1)));
  if (!isFromSite || textOf(cellAt(sheet, header, 0)) !== 'Data') return undefined;
  if (decimalCandidates(sheet, block).length === 1) return undefined;
  const message = `${sheet.file} was read with a decimal comma, as SGS writes in Portuguese (see --decimal).`;
  collector.note(note('DECIMAL_ASSUMED', message));
  return 'comma';
}
