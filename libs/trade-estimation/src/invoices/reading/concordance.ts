import { createHash } from 'node:crypto';
import {
  isBlank,
  isRemark,
  numberReader,
  openSheets,
  placeOf,
  textOf,
  type InputFile,
  type Sheet,
} from '@trama/files';
import { counted, figure, fold, listSome, note, TramaError, type Labelled, type Note } from '@trama/model';
import { sum } from '@trama/numerics';

export interface Share {
  target: Labelled;
  weight: number;
}

/** Maps codes by their longest listed prefix. */
export interface PrefixMap {
  sharesOf(code: string): Share[] | undefined;
  /** Those of every prefix. */
  shares: Share[];
  /** The same for files that say the same, in whatever order or format. */
  digest: string;
  notes: Note[];
}

export interface PrefixColumns {
  flag: string;
  source: RegExp;
  target: RegExp;
}

const NAME = /name|nome|descri|denomina/;
const WEIGHT = /weight|share|peso/;

/** Reads rows of a code or prefix, its target, and optionally the target's name and a weight. */
export async function readPrefixMap(files: readonly InputFile[], wanted: PrefixColumns): Promise<PrefixMap> {
  if (files.length !== 1) throw new TramaError('BAD_INPUT', `${wanted.flag} takes one file.`);
  const layout = (await openSheets(files[0])).flatMap((sheet) => layoutOf(sheet, wanted) ?? []).at(0);
  if (!layout) {
    const [source, target] = [wanted.source, wanted.target].map((pattern) =>
      pattern.source.replaceAll('|', ' or '),
    );
    const cause = `${wanted.flag} needs a column of codes headed ${source}, and another headed ${target}.`;
    throw new TramaError('UNRECOGNISED_LAYOUT', cause, { file: files[0].name });
  }
  const { sheet, rows, source, target, name, weight } = layout;
  const notes: Note[] = [];
  const textAt = (row: number, column: number): string => textOf(sheet.rows[row][column]);
  const prefixes = withLeadingZeros(
    rows.map((row) => textAt(row, source).replace(/[\s./-]/g, '')),
    wanted.flag,
    notes,
  );
  const readWeight =
    weight < 0 ? undefined : numberReader(sheet, { rows, columns: [weight] }, { percent: 'fraction' });
  const listed = new Map<string, { row: number; shares: Map<string, Share> }>();
  rows.forEach((row, at) => {
    const code = textAt(row, target);
    const entry = listed.get(prefixes[at]) ?? { row, shares: new Map<string, Share>() };
    listed.set(prefixes[at], entry);
    const given = (readWeight?.(row, weight) ?? NaN) + (entry.shares.get(code)?.weight ?? 0);
    entry.shares.set(code, { target: { code, name: textAt(row, name) || code }, weight: given });
  });

  const map = new Map<string, Share[]>();
  const evenlySplit: string[] = [];
  for (const [prefix, entry] of listed) {
    const shares = [...entry.shares.values()];
    if (shares.every((share) => Number.isNaN(share.weight))) {
      for (const share of shares) share.weight = 1 / shares.length;
      if (shares.length > 1) evenlySplit.push(prefix);
    }
    const total = sum(shares.map((share) => share.weight));
    if (!(Math.abs(total - 1) <= 1e-3) || shares.some((share) => share.weight < 0)) {
      const weights = shares.map((share) => (Number.isNaN(share.weight) ? 'blank' : figure(share.weight)));
      const cause = `The weights of ${prefix} (${weights.join(', ')}) must add up to 1, and none may be negative.`;
      throw new TramaError('UNBALANCED', cause, placeOf(sheet, entry.row, weight));
    }
    const used = shares.filter((share) => share.weight > 0);
    map.set(
      prefix,
      used.map((share) => ({ ...share, weight: share.weight / total })),
    );
  }
  if (evenlySplit.length > 0) {
    const message = `${wanted.flag} gives several targets and no weights for ${counted(evenlySplit.length, 'code')}, split evenly: ${listSome(evenlySplit)}.`;
    notes.push(note('EVEN_SPLIT', message));
  }
  const lines = [...map].flatMap(([prefix, shares]) =>
    shares.map((share) => [prefix, share.target.code, figure(share.weight)].join(' ')),
  );
  return {
    sharesOf(code) {
      for (let length = code.length; length > 0; length--) {
        const shares = map.get(code.slice(0, length));
        if (shares) return shares;
      }
      return undefined;
    },
    shares: [...map.values()].flat(),
    digest: createHash('sha256').update(lines.sort().join('\n')).digest('base64url').slice(0, 16),
    notes,
  };
}

interface Layout extends Record<'source' | 'target' | 'name' | 'weight', number> {
  sheet: Sheet;
  rows: number[];
}

function layoutOf(sheet: Sheet, wanted: PrefixColumns): Layout | undefined {
  for (const [top, cells] of sheet.rows.slice(0, 30).entries()) {
    const headers = cells.map((cell) => fold(textOf(cell)));
    const below = sheet.rows.slice(top + 1, top + 200);
    const holdsCodes = (column: number): boolean =>
      !NAME.test(headers[column]) &&
      below.filter((row) => /\p{L} \p{L}/u.test(textOf(row[column]))).length <= below.length / 4;
    const source = headers.findIndex((header, at) => wanted.source.test(header) && holdsCodes(at));
    const target = headers.findIndex(
      (header, at) => at !== source && wanted.target.test(header) && holdsCodes(at),
    );
    if (source < 0 || target < 0) continue;
    const weight = headers.findIndex((header) => WEIGHT.test(header));
    const hasName =
      target + 1 < headers.length && ![source, weight].includes(target + 1) && !holdsCodes(target + 1);
    const rows = [...sheet.rows.keys()].slice(top + 1).filter((row) => {
      const { [source]: code, [target]: mapped } = sheet.rows[row];
      return (
        !isBlank(code) &&
        !isBlank(mapped) &&
        !isRemark(textOf(code)) &&
        fold(textOf(code)) !== headers[source]
      );
    });
    if (rows.length > 0) return { sheet, rows, source, target, weight, name: hasName ? target + 1 : -1 };
  }
  return undefined;
}

/** A spreadsheet turns 0111 into 111, which as a prefix would claim other codes. */
export function withLeadingZeros(codes: string[], flag: string, notes: Note[]): string[] {
  const full = codes.reduce((longest, code) => Math.max(longest, code.length), 0);
  const short = codes.filter((code) => code.length < full);
  const lostZeros =
    full >= 4 &&
    short.length > 0 &&
    short.length <= codes.length / 2 &&
    codes.every((code) => /^[1-9]\d*$/.test(code) && code.length >= full - 1);
  if (!lostZeros) return codes;
  notes.push(
    note(
      'LEADING_ZEROS',
      `In ${flag}, codes one digit short were given a leading zero: ${listSome(short, 3)}.`,
    ),
  );
  return codes.map((code) => code.padStart(full, '0'));
}
