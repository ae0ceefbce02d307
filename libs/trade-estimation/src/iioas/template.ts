import {
  codesOf,
  columnOf,
  fold,
  listSome,
  note,
  numberColumnOf,
  TramaError,
  type Note,
  type Table,
} from '@trama/model';

/** A stored table whose headers are matched without regard to case, spaces or underscores. */
export class Template {
  private readonly used = new Set<string>();

  constructor(
    readonly table: Table,
    readonly role: string,
  ) {}

  /** The first of these headers that the table has. */
  find(...headers: string[]): string | undefined {
    const plain = (header: string): string => fold(header).replace(/[\s_-]/g, '');
    const [column] = headers.flatMap((header) =>
      this.table.columns.filter(({ name }) => plain(name) === plain(header)),
    );
    if (column) this.used.add(column.name);
    return column?.name;
  }

  require(...headers: string[]): string {
    const found = this.find(...headers);
    if (found !== undefined) return found;
    const present = listSome(this.table.columns.map(({ name }) => `"${name}"`));
    throw new TramaError('MISSING_DATA', `${this.role} needs a column "${headers[0]}", and has ${present}.`);
  }

  codes(...headers: string[]): string[] {
    const header = this.require(...headers);
    return codesOf(columnOf(this.table, header)).map((code, row) => {
      if (code !== null) return code;
      throw new TramaError('BAD_CELL', `Row ${row + 1} of ${this.role} has no "${header}".`);
    });
  }

  texts(...headers: string[]): (string | null)[] | undefined {
    const header = this.find(...headers);
    return header === undefined ? undefined : codesOf(columnOf(this.table, header));
  }

  numbers(...headers: string[]): Float64Array | undefined {
    const header = this.find(...headers);
    return header === undefined ? undefined : numberColumnOf(this.table, header).values;
  }

  notes(): Note[] {
    const unused = this.table.columns
      .filter(({ name }) => !this.used.has(name))
      .map(({ name }) => `"${name}"`);
    return unused.length > 0
      ? [note('COLUMNS_SKIPPED', `These columns of ${this.role} are not used: ${listSome(unused)}.`)]
      : [];
  }
}
