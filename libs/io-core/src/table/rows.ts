import { CodeIndex, sizeOf, TramaError, type IoTable } from '@trama/model';

type Labels = Pick<IoTable, 'regions' | 'sectors'>;

/** Finds a table's rows by the codes that users type. */
export class RowIndex {
  readonly regions: CodeIndex;
  readonly sectors: CodeIndex;

  constructor(private readonly table: Labels) {
    this.regions = new CodeIndex(table.regions, 'region');
    this.sectors = new CodeIndex(table.sectors, 'sector');
  }

  /** The region may be left out when the table has only one. */
  rowOf({ region, sector }: { region?: string; sector: string }): number {
    const { regions, sectors } = this.table;
    const column = this.sectors.positionOf(sector);
    if (region !== undefined) return this.regions.positionOf(region) * sectors.length + column;
    if (regions.length === 1) return column;
    throw new TramaError(
      'BAD_INPUT',
      `The table has ${regions.length} regions, so sector "${sector}" needs a region, such as "${regions[0].code}".`,
    );
  }

  /** The rows of these regions and sectors, in the table's order. A list that is absent selects all. */
  select({ regions, sectors }: { regions?: readonly string[]; sectors?: readonly string[] }): number[] {
    const columns = this.sectors.select(sectors);
    const width = this.table.sectors.length;
    return this.regions.select(regions).flatMap((region) => columns.map((column) => region * width + column));
  }
}

/** The rows for which `test` holds. */
export function rowsWhere(table: Labels, test: (row: number) => boolean): number[] {
  const rows: number[] = [];
  for (let row = 0, size = sizeOf(table); row < size; row++) if (test(row)) rows.push(row);
  return rows;
}

/** The position of the region that a row belongs to. */
export function regionOfRow(table: Labels, row: number): number {
  return Math.floor(row / table.sectors.length);
}

export function sumByRegion(table: Labels, values: Float64Array): Float64Array {
  const sums = new Float64Array(table.regions.length);
  values.forEach((value, row) => (sums[regionOfRow(table, row)] += value));
  return sums;
}

export function sumBySector(table: Labels, values: Float64Array): Float64Array {
  const sums = new Float64Array(table.sectors.length);
  values.forEach((value, row) => (sums[row % table.sectors.length] += value));
  return sums;
}
