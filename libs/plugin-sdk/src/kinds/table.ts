import { cellOf, CodeIndex, counted, rowCountOf, TramaError, type Table } from '@trama/model';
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
  catalogue: ({ regions }) => ({ regions }),
  exports: [{ name: 'table', description: 'The columns under their names.', rows: rowsOf }],
});

function* rowsOf(table: Table): Iterable<ExportCell[]> {
  yield table.columns.map(({ name }) => name);
  for (let row = 0; row < rowCountOf(table); row++) yield table.columns.map((column) => cellOf(column, row));
}
