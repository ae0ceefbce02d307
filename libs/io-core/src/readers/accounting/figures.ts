import { cellAt, isBlank, numberReader, textOf, type FileOptions, type Grid, type Sheet } from '@trama/files';
import { counted, listSome, note, TramaError, type Note, type Place } from '@trama/model';
import { zeros, type Matrix } from '@trama/numerics';
import { ABSENT, type Heading, type Layout, type Source } from '../layout/layout';

/** Figures that go with the table's rows. */
export interface Amounts {
  values: Float64Array;
  /** The most by which printing can have moved one of them. */
  rounding: number;
}

/** A row or column beside the flows, read. */
export interface Line extends Heading, Amounts {
  placeAt(row: number): Place;
  /** It comes from another file or sheet than the flows. */
  isCompanion?: boolean;
}

export interface Figures {
  layout: Layout;
  flows: Matrix;
  /** The most by which printing can have moved one flow. */
  rounding: number;
  rows: Line[];
  columns: Line[];
  notes: Note[];
}

const SHORT_LINE = 5;

export function readFigures(layout: Layout, options: FileOptions): Figures {
  const { source, rows, columns, sideRows, sideColumns } = layout;
  const all = (sectors: number[], sides: Heading[]): number[] => [...sectors, ...sides.map(({ at }) => at)];
  const cells = new CellReader(
    source,
    { rows: all(rows, sideRows), columns: all(columns, sideColumns) },
    options,
  );
  const flows = zeros(rows.length, rows.length);
  let [rounding, blanks] = [Infinity, 0];
  rows.forEach((row, at) => {
    const amounts = cells.amounts(columns.length, (index) => [row, columns[index]]);
    blanks += columns.filter(
      (column) => row !== ABSENT && column !== ABSENT && isBlank(cellAt(source.sheet, row, column)),
    ).length;
    flows.values.set(amounts.values, at * columns.length);
    if (amounts.values.some(Boolean)) rounding = Math.min(rounding, amounts.rounding);
  });
  if (rounding === Infinity) rounding = 0;
  // A short line may hold whole numbers by chance, so it is taken to be printed as finely as the flows.
  const fine = (line: Line): Line =>
    rounding > 0 && rows.length <= SHORT_LINE
      ? { ...line, rounding: Math.min(line.rounding, rounding) }
      : line;
  const readRows = sideRows.map((heading) => cells.line(heading, columns, 'row')).map(fine);
  const readColumns = sideColumns.map((heading) => cells.line(heading, rows, 'column')).map(fine);
  const notes = cells.notes();
  if (blanks > 0)
    notes.push(
      note('BLANK_AS_ZERO', `Blanks among the flows were read as zero: ${counted(blanks, 'cell')}.`),
    );
  return { layout, flows, rounding, rows: readRows, columns: readColumns, notes };
}

/** Beyond this many decimals, a figure is taken to be exact. */
const MOST_DECIMALS = 7;

/** Reads the numbers of one sheet. A blank or a dash is zero; a mark such as "n/a" is an error. */
export class CellReader {
  private readonly read: ReturnType<typeof numberReader>;
  private readonly sheet: Sheet;
  private readonly gappy: string[] = [];

  constructor(
    private readonly source: Source,
    grid: Grid,
    options: FileOptions,
  ) {
    this.sheet = source.sheet;
    this.read = numberReader(this.sheet, grid, { ...options, dash: 'zero' });
  }

  line(heading: Heading, positions: readonly number[], noun: 'row' | 'column'): Line {
    const cellOf = (index: number): [number, number] =>
      noun === 'row' ? [heading.at, positions[index]] : [positions[index], heading.at];
    const hasBlank = positions.some(
      (position, index) => position !== ABSENT && isBlank(cellAt(this.sheet, ...cellOf(index))),
    );
    if (hasBlank && noun === 'row') this.gappy.push(`"${heading.name}"`);
    return {
      ...heading,
      ...this.amounts(positions.length, cellOf),
      placeAt: (index) =>
        positions[index] === ABSENT ? this.source.placeAt() : this.source.placeAt(...cellOf(index)),
    };
  }

  amounts(length: number, cellOf: (index: number) => [row: number, column: number]): Amounts {
    const values = new Float64Array(length);
    let decimals = 0;
    for (let index = 0; index < length; index++) {
      const [row, column] = cellOf(index);
      const cell = cellAt(this.sheet, row, column);
      if (isBlank(cell)) continue;
      const value = this.read(row, column);
      if (value === null) {
        const cause = `"${textOf(cell)}" marks a missing value, and a table needs every figure. Write 0 if there is none.`;
        throw new TramaError('BAD_CELL', cause, this.source.placeAt(row, column));
      }
      values[index] = value;
      while (decimals < MOST_DECIMALS && Math.round(value * 10 ** decimals) / 10 ** decimals !== value)
        decimals++;
    }
    return {
      values,
      rounding: decimals === MOST_DECIMALS || !values.some(Boolean) ? 0 : 0.5 / 10 ** decimals,
    };
  }

  notes(): Note[] {
    const blanks = note('BLANK_AS_ZERO', `Blank cells were read as zero in ${listSome(this.gappy)}.`);
    return [...this.read.notes, ...(this.gappy.length > 0 ? [blanks] : [])];
  }
}
