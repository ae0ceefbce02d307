import { openSheets, textOf, type Cell, type InputFile } from '@trama/files';
import { TramaError } from '@trama/model';
import type { ImportOption, ImportOptions } from '@trama/plugin-sdk';
import type { Collector } from './collector';

/** One publisher's files: the exports of its site and the replies of its service. */
export interface Publisher {
  format: string;
  description: string;
  citation: string;
  options: readonly ImportOption[];
  /** `opening` is as `openingOf` gives it. */
  recognises(opening: string, file: InputFile): boolean;
  read(files: readonly InputFile[], options: ImportOptions, collector: Collector): Promise<void>;
}

export const FREQUENCY_OPTION: ImportOption = {
  name: 'frequency',
  description: 'annual, quarterly, monthly or daily, where the files leave it open',
};

const OPENING_BYTES = 16_384;
const OPENING_LINES = 16;

/**
 * The start of a text file, whatever its encoding: an accented letter comes out as one to three characters of
 * no meaning. A byte-order mark is dropped.
 */
export function headOf(file: InputFile): string {
  return Buffer.from(file.head(OPENING_BYTES))
    .toString('latin1')
    .replaceAll('\0', '')
    .replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)+/, '');
}

export function isJson(file: InputFile): boolean {
  return /^\s*[[{]/.test(headOf(file));
}

/** A heading or a label, without what a word processor does to spaces and hyphens. */
export function labelOf(cell: Cell | undefined): string {
  return textOf(cell).replace(/\s+/g, ' ').replaceAll('–', '-');
}

/** Enough of a file to know it by: the start of JSON, or the first lines of text or of a workbook. */
export async function openingOf(file: InputFile, options: ImportOptions): Promise<string> {
  const head = headOf(file);
  if (isJson(file)) return head.trimStart();
  if (!/^(?:PK|\xd0\xcf)/.test(head)) {
    return head
      .split(/[\r\n]+/, OPENING_LINES)
      .join('\n')
      .replace(/\xc2?\xa0/g, ' ')
      .replace(/\xe2\x80\x93|\x96/g, '-')
      .replace(/ +/g, ' ')
      .replace(/ ?([;,\t\n]) ?/g, '$1')
      .trimStart();
  }
  try {
    const rows = (await openSheets(file, options)).at(0)?.rows ?? [];
    return rows
      .slice(0, OPENING_LINES)
      .map((row) => row.slice(0, 8).map(labelOf).join(';'))
      .join('\n');
  } catch (error) {
    if (error instanceof TramaError) return '';
    throw error;
  }
}
