import { parseNumber, type Decimal } from './number-text';
import { choiceOf } from './options';
import { gridOf, type Block } from './ranges';
import { cellAt, type FileOptions, type Sheet } from './sheet';

/** A shortcut for most cells: a fraction that is not of three digits cannot be a group of thousands. */
const PLAINLY_DECIMAL = /^-?\d+[.,](?:\d\d?|\d{4,})(?:e-\d\d?)?$/i;

export interface DecimalVerdict {
  /** One convention, or both when nothing settles it. */
  candidates: Decimal[];
  /** A cell that reads both ways, when no cell of the block reads only one way. */
  doubtful?: { row: number; column: number; text: string };
}

/**
 * The conventions under which a block could have been written. A caller that has other evidence, such as totals
 * that must close, can try each as the `decimal` option of `numberReader`.
 */
export function decimalCandidates(sheet: Sheet, block: Block, options: FileOptions = {}): Decimal[] {
  return judgeDecimal(sheet, block, options).candidates;
}

export function judgeDecimal(sheet: Sheet, block: Block, options: FileOptions): DecimalVerdict {
  const stated = choiceOf<Decimal>('--decimal', options.decimal, ['point', 'comma']);
  if (stated) return { candidates: [stated] };

  const { rows, columns } = gridOf(block);
  const votes = { point: 0, comma: 0 };
  const marks = new Set<string>();
  let doubtful: DecimalVerdict['doubtful'];
  for (const row of rows) {
    for (const column of columns) {
      const text = cellAt(sheet, row, column);
      if (typeof text !== 'string' || !(text.includes('.') || text.includes(','))) continue;
      if (PLAINLY_DECIMAL.test(text)) {
        votes[text.includes('.') ? 'point' : 'comma']++;
        continue;
      }
      const [point, comma] = [parseNumber(text, 'point'), parseNumber(text, 'comma')];
      if (point === comma) continue;
      if (comma === undefined) votes.point++;
      else if (point === undefined) votes.comma++;
      else {
        doubtful ??= { row, column, text };
        marks.add(text.includes('.') ? '.' : ',');
      }
    }
  }
  // The cells of the losing side are then refused one by one, each with its place.
  if (votes.point + votes.comma > 0 || !doubtful)
    return { candidates: [votes.comma > votes.point ? 'comma' : 'point'] };

  // Programs that part fields with commas write decimal points; those that use semicolons do so to free the comma.
  const custom = `${sheet.text?.delimiter}${[...marks].join('')}`;
  const isCustomary =
    (custom === ',.' || custom === ';,') && !columns.some((column) => looksGrouped(sheet, rows, column));
  if (!isCustomary) return { candidates: ['point', 'comma'], doubtful };
  return { candidates: [custom === ',.' ? 'point' : 'comma'], doubtful };
}

/** `1.250` beside `987`: a writer that pads decimals with zeros would have written `987.000`. */
function looksGrouped(sheet: Sheet, rows: readonly number[], column: number): boolean {
  const has = (pattern: RegExp): boolean =>
    rows.some((row) => {
      const cell = cellAt(sheet, row, column);
      return typeof cell === 'string' && pattern.test(cell);
    });
  return has(/[.,]\d\d0$/) && has(/^-?[1-9]\d{1,2}$/);
}
