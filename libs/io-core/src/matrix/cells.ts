// What the methods that return cells of a matrix have in common.
import { counted, rowLabelOf, TramaError, type IoTable } from '@trama/model';
import { Field, InputType, ObjectType } from '@trama/plugin-sdk';
import { ClosedVariableInput } from '../analysis/inputs';
import { RowIndex } from '../table/rows';

const MOST_CELLS = 250_000;

@InputType()
export abstract class CellsInput extends ClosedVariableInput {
  @Field(() => [String], {
    nullable: true,
    description: 'Only these selling regions. All of them by default.',
  })
  rowRegions?: string[];

  @Field(() => [String], {
    nullable: true,
    description: 'Only these selling sectors. All of them by default.',
  })
  rowSectors?: string[];

  @Field(() => [String], {
    nullable: true,
    description: 'Only these buying regions. All of them by default.',
  })
  columnRegions?: string[];

  @Field(() => [String], {
    nullable: true,
    description: 'Only these buying sectors. All of them by default.',
  })
  columnSectors?: string[];
}

@ObjectType()
export abstract class CellRow {
  @Field(() => String, { description: 'The code of the region that sells.' })
  rowRegionCode!: string;

  @Field(() => String, { description: 'The name of the region that sells.' })
  rowRegionName!: string;

  @Field(() => String, { description: 'The code of the sector that sells.' })
  rowSectorCode!: string;

  @Field(() => String, { description: 'The name of the sector that sells.' })
  rowSectorName!: string;

  @Field(() => String, { description: 'The code of the region that buys.' })
  columnRegionCode!: string;

  @Field(() => String, { description: 'The name of the region that buys.' })
  columnRegionName!: string;

  @Field(() => String, { description: 'The code of the sector that buys.' })
  columnSectorCode!: string;

  @Field(() => String, { description: 'The name of the sector that buys.' })
  columnSectorName!: string;
}

export interface CellSelection {
  rows: readonly number[];
  columns: readonly number[];
}

export function selectCells(table: IoTable, input: CellsInput): CellSelection {
  const index = new RowIndex(table);
  return {
    rows: index.select({ regions: input.rowRegions, sectors: input.rowSectors }),
    columns: index.select({ regions: input.columnRegions, sectors: input.columnSectors }),
  };
}

export function cellRowOf(table: IoTable, row: number, column: number): CellRow {
  const [seller, buyer] = [rowLabelOf(table, row), rowLabelOf(table, column)];
  return {
    rowRegionCode: seller.regionCode,
    rowRegionName: seller.regionName,
    rowSectorCode: seller.sectorCode,
    rowSectorName: seller.sectorName,
    columnRegionCode: buyer.regionCode,
    columnRegionName: buyer.regionName,
    columnSectorCode: buyer.sectorCode,
    columnSectorName: buyer.sectorName,
  };
}

export function checkCellCount(count: number, remedy: string): void {
  if (count <= MOST_CELLS) return;
  throw new TramaError(
    'TOO_LARGE',
    `That is ${counted(count, 'cell')}, and one answer holds ${counted(MOST_CELLS, 'cell')}. ` +
      `Choose rowSectors, rowRegions, columnSectors or columnRegions, or ${remedy}.`,
  );
}
