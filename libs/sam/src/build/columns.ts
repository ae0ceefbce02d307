import { codesOf, fold, listSome, TramaError, type Column, type Table } from '@trama/model';

/** `Direct taxes`, `direct_taxes` and `directTaxes` are one heading. */
export function headingKey(name: string): string {
  return fold(name).replace(/[^\p{L}\p{N}]/gu, '');
}

export function columnNamed({ columns }: Table, ...names: string[]): Column | undefined {
  const keys = names.map(headingKey);
  return columns.find(({ name }) => keys.includes(headingKey(name)));
}

/** The codes in the column with one of these names. `role` is the argument that named the table. */
export function codesIn(table: Table, role: string, ...names: string[]): string[] {
  const column = columnNamed(table, ...names);
  if (!column) {
    const present = listSome(table.columns.map(({ name }) => name));
    throw new TramaError(
      'MISSING_DATA',
      `${role} needs a column named ${names.join(' or ')}, and has ${present}.`,
    );
  }
  return codesOf(column).map((code, row) => {
    if (code !== null) return code;
    throw new TramaError('BAD_CELL', `In ${role}, record ${row + 1} has no ${column.name}.`);
  });
}

/** A blank is zero. */
export function amountsIn(column: Column, role: string): Float64Array {
  if (column.type === 'number') return column.values.map((value) => (Number.isNaN(value) ? 0 : value));
  if (column.values.every((value) => value === null)) return new Float64Array(column.values.length);
  throw new TramaError(
    'BAD_CELL',
    `In ${role}, the column "${column.name}" holds text, and numbers are needed.`,
  );
}
