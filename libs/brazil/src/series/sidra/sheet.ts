import { cellAt, numberReader, placeOf, textOf, type Sheet } from '@trama/files';
import { fold, note, TramaError, type Place } from '@trama/model';
import type { ImportOptions } from '@trama/plugin-sdk';
import type { Collector } from '../collector';
import { levelsIn } from '../territories';
import { blocksOf, type Label, type TableBlock } from './blocks';
import { LETTERS, type Category, type CellWriter, type Subject } from './cells';
import { namesTime, notAPeriod, periodNamed, type SidraPeriod } from './periods';

/** What the labels above a block, of a row or of a column settle. */
type Part = Partial<Subject> & { categories: Category[]; period?: SidraPeriod };

/** Gives the number of blocks that the sheet held. */
export function readSheet(
  sheet: Sheet,
  options: ImportOptions,
  writer: CellWriter,
  collector: Collector,
): number {
  const blocks = blocksOf(sheet);
  // One convention for the sheet: a block of whole numbers says nothing of its own.
  const everyRow = blocks.flatMap(({ rows }) => rows.map(({ index }) => index));
  const everyColumn = [...new Set(blocks.flatMap(({ columns }) => columns.map(({ index }) => index)))];
  const numberAt = numberReader(
    sheet,
    { rows: everyRow, columns: everyColumn },
    { ...options, dash: 'zero', missingMarks: LETTERS },
  );
  for (const block of blocks) {
    readBlock(sheet, block, writer, (row, column) => {
      const text = textOf(cellAt(sheet, row, column));
      if (text === '') collector.noteAbout(sheet.file, 'CELLS_BLANK', 'Blank cells were read as missing in');
      writer.noteSymbol(text);
      return text === '-' ? 0 : (numberAt(row, column) ?? NaN);
    });
  }
  if (blocks.at(-1)?.isClosed === false) {
    if (sheet.text?.endsWithLineBreak === false) {
      const cause =
        'The file ends without the line "Fonte: …", so it seems cut short. If it is whole, add a line break at its end.';
      throw new TramaError('UNREADABLE_FILE', cause, placeOf(sheet, sheet.rows.length - 1));
    }
    const message = `${sheet.file} ends without the line "Fonte: …", so rows may have been lost.`;
    collector.note(note('FOOTER_MISSING', message));
  }
  collector.note(...sheet.notes, ...numberAt.notes);
  return blocks.length;
}

function readBlock(
  sheet: Sheet,
  block: TableBlock,
  writer: CellWriter,
  valueAt: (row: number, column: number) => number,
): void {
  const { table, header } = block;
  const lacking = (what: string): never => {
    throw new TramaError(
      'UNRECOGNISED_LAYOUT',
      `The table does not give its ${what}.`,
      placeOf(sheet, header),
    );
  };
  const above = partOf(block.above, placeOf(sheet, header));
  const columns = repeatsIn(
    block.columns.map(({ index, labels }) => ({
      index,
      part: partOf(labels, placeOf(sheet, header, index)),
    })),
  );
  const rows = repeatsIn(
    block.rows.map(({ index, labels }) => ({ index, part: partOf(labels, placeOf(sheet, index)) })),
  );
  const mostAcross = columns.reduce((most, { repeat }) => Math.max(most, repeat), 1);
  for (const row of rows) {
    for (const column of columns) {
      const { period, variable, unit, territory } = { ...above, ...row.part, ...column.part };
      const subject = {
        table,
        variable: variable ?? lacking('variable'),
        unit,
        territory: territory ?? lacking('territory'),
        categories: [...above.categories, ...row.part.categories, ...column.part.categories],
      };
      const value = valueAt(row.index, column.index);
      const at = placeOf(sheet, row.index, column.index);
      writer.write(
        subject,
        period ?? lacking('period'),
        value,
        at,
        (row.repeat - 1) * mostAcross + column.repeat,
      );
    }
  }
}

/** Numbers, from 1, the lines that say the same: a municipality and a micro-region may share a name. */
function repeatsIn<Line extends { part: Part }>(lines: readonly Line[]): (Line & { repeat: number })[] {
  const counts = new Map<string, number>();
  return lines.map((line) => {
    const said = JSON.stringify(line.part);
    const repeat = (counts.get(said) ?? 0) + 1;
    counts.set(said, repeat);
    return { ...line, repeat };
  });
}

function partOf(labels: readonly Label[], at: Place): Part {
  const part: Part = { categories: [] };
  for (const { dimension, text, code, level } of labels) {
    // The heading of Brazil's own column is left blank.
    const levels = dimension === '' ? [] : levelsIn(dimension);
    if (namesTime(dimension)) part.period = periodNamed(text) ?? notAPeriod(text, at);
    else if (fold(dimension) === 'variavel') Object.assign(part, variableIn(text));
    else if (fold(dimension) === 'unidade de medida') part.unit = text;
    else if (levels) part.territory = { name: text, code, levels: level ? [level] : levels };
    else part.categories.push({ name: text, classification: dimension, code });
  }
  return part;
}

/** The unit is in the last brackets, which may hold brackets of their own. */
function variableIn(text: string): Pick<Part, 'variable' | 'unit'> {
  const match = /^(.+) \(((?:[^()]|\([^()]*\))*)\)$/.exec(text);
  if (match) return { variable: match[1], unit: match[2] };
  return /percentual do total/.test(text) ? { variable: text, unit: '%' } : { variable: text };
}
