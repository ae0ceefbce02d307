import {
  cellAt,
  columnLetters,
  columnTypeOf,
  isBlank,
  isDash,
  placeOf,
  splitDeclaredType,
  textOf,
  type ColumnType,
  type Sheet,
} from '@trama/files';
import { CodeIndex, TramaError } from '@trama/model';
import type { ImportOptions } from '@trama/plugin-sdk';
import { nameOf, type Header } from './header';
import { listOf } from './options';
import { labelOf } from './rows';

export interface FrameColumn {
  index: number;
  name: string;
  type: ColumnType;
  unit?: string;
}

type NamedColumn = Omit<FrameColumn, 'type'> & { declared?: ColumnType };

export function nameColumns(sheet: Sheet, header: Header, rows: readonly number[]): NamedColumn[] {
  const columns = new Map<string, NamedColumn>();
  for (let index = 0; index < sheet.width; index++) {
    const { name: written, declared } = splitDeclaredType(nameOf(sheet, header, index));
    if (written === '') {
      const used = rows.find((row) => !isBlank(cellAt(sheet, row, index)));
      if (used === undefined) continue;
      // Row labels often have no header. Elsewhere a value without one means that its row has slipped.
      if (columns.size > 0) {
        const cause = `"${textOf(cellAt(sheet, used, index))}" is under no header. Name its column, or quote text that holds the delimiter.`;
        throw new TramaError('BAD_CELL', cause, placeOf(sheet, used, index));
      }
    }
    const name = written || `column ${columnLetters(index)}`;
    const twin = columns.get(name);
    if (twin) {
      const cause = `The header "${name}" is also that of column ${columnLetters(twin.index)}.`;
      throw new TramaError('DUPLICATE_CODE', cause, placeOf(sheet, header.row, index));
    }
    const unitCell = header.unitRow === undefined ? null : cellAt(sheet, header.unitRow, index);
    const unit = isDash(unitCell) ? '' : labelOf(unitCell);
    columns.set(name, { index, name, declared, unit: unit.replace(/^[([](.*)[)\]]$/, '$1') || undefined });
  }
  return [...columns.values()];
}

export function typeColumns(
  sheet: Sheet,
  columns: readonly NamedColumn[],
  rows: readonly number[],
  totalLabels: ReadonlyMap<number, number>,
  options: ImportOptions,
): FrameColumn[] {
  const names = new CodeIndex(
    columns.map(({ name }) => ({ code: name, name })),
    'column',
  );
  const positions = (option?: string): number[] =>
    option && names.find(option) !== undefined ? names.select([option]) : names.select(listOf(option));
  const [texts, numbers] = [positions(options.textColumns), positions(options.numberColumns)];
  const missing = new Set(listOf(options.missing).map((mark) => mark.toLowerCase()));

  return columns.map(({ declared, ...column }, position) => {
    const stated = texts.includes(position) ? 'text' : numbers.includes(position) ? 'number' : declared;
    if (stated) return { ...column, type: stated };
    const untotalled = rows.filter((row) => totalLabels.get(row) !== column.index);
    const cells = (untotalled.length > 0 ? untotalled : rows).map((row) => cellAt(sheet, row, column.index));
    const judged =
      missing.size > 0 ? cells.filter((cell) => !missing.has(textOf(cell).toLowerCase())) : cells;
    return { ...column, type: columnTypeOf(column.name, judged) };
  });
}
