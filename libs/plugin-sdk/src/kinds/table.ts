import { columnTypeOf, isRemark, looksNumeric, mayLabelTotal, splitDeclaredType } from '@trama/files';
import { cellOf, CodeIndex, counted, rowCountOf, TramaError, type Column, type Table } from '@trama/model';
import { defineKind, type ExportCell } from '../kind';

export const TABLE = defineKind<Table>({
  name: 'table',
  description: 'Named columns of numbers or text.',
  version: 1,
  check(table) {
    new CodeIndex(
      table.columns.map(({ name }) => ({ code: name, name })),
      'column',
    );
    const uneven = table.columns.find(({ values }) => values.length !== rowCountOf(table));
    if (uneven) throw new TramaError('BAD_INPUT', `The column "${uneven.name}" is not as long as the first.`);
    return [];
  },
  summarise: (table) => `${counted(rowCountOf(table), 'row')} × ${counted(table.columns.length, 'column')}`,
  catalogue: ({ regions, columns }) => ({
    regions,
    columns: columns.map(({ name, type }) => ({ name, type })),
  }),
  exports: [{ name: 'table', description: 'The columns under their names.', rows: rowsOf }],
});

function* rowsOf(table: Table): Iterable<ExportCell[]> {
  const { columns } = table;
  const isEmpty = rowCountOf(table) === 0;
  yield columns.map((column) =>
    isEmpty || wouldBeMisread(column) ? `${column.name} (${column.type})` : column.name,
  );
  const firstNumbers = columns.findIndex(({ type }) => type === 'number');
  for (let row = 0; row < rowCountOf(table); row++) {
    const cells = columns.map((column) => cellOf(column, row));
    // A blank row would be skipped on import.
    const isBlank = cells.every((cell) => cell === null);
    yield isBlank ? columns.map((_, at) => (at === firstNumbers ? 'NA' : null)) : cells;
  }
}

/** Whether an import would guess another type, rewrite the values or take rows for totals or notes. */
function wouldBeMisread({ name, type, values }: Column): boolean {
  if (splitDeclaredType(name).declared || looksNumeric(name)) return true;
  if (type === 'number') return columnTypeOf(name, values.filter(Number.isFinite)) !== 'number';
  const guess = columnTypeOf(name, values);
  if (guess === 'number') return true;
  const isRewritten = (text: string): boolean =>
    guess === 'period'
      ? !/^\d{4}-(?:Q\d|\d\d(?:-\d\d)?)$/.test(text)
      : guess === 'code' && /[.,]0$/.test(text);
  return values.some(
    (text) => text !== null && (isRewritten(text) || mayLabelTotal(text) || isRemark(`${text}:`)),
  );
}
