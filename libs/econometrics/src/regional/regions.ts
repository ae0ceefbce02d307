import { codesOf, TramaError } from '@trama/model';
import { Field, InputType, type RegionRow } from '@trama/plugin-sdk';
import { PeriodSampleInput, TableSampleInput, TableDataset, type DataSource, type Frame } from '../common';

export const RegionColumn = Field(() => String, { description: "The column of regions' codes or names." });
export const NameColumn = Field(() => String, {
  nullable: true,
  description:
    "The column of regions' names. By default they come from the dataset's regions, or are the codes.",
});

export interface RegionColumns {
  regionColumn: string;
  nameColumn?: string;
}

@InputType()
export abstract class RegionsInput extends TableSampleInput implements RegionColumns {
  @RegionColumn
  regionColumn!: string;

  @NameColumn
  nameColumn?: string;
}

@InputType()
export abstract class RegionsOverTimeInput extends PeriodSampleInput implements RegionColumns {
  @TableDataset
  dataset!: string;

  @RegionColumn
  regionColumn!: string;

  @NameColumn
  nameColumn?: string;
}

/** Labels the region of any row of the source that has one. */
export function regionLabeller(
  source: DataSource,
  { regionColumn, nameColumn }: RegionColumns,
): (row: number) => RegionRow {
  const codes = codesOf(source.column(regionColumn));
  const names = nameColumn === undefined ? undefined : codesOf(source.column(nameColumn));
  const known = new Map(source.table.regions?.map(({ code, name }) => [code, name]));
  return (row) => {
    const regionCode = codes[row] ?? '';
    return { regionCode, regionName: names?.[row] ?? known.get(regionCode) ?? regionCode };
  };
}

/** The regions of a frame that should have one row for each. */
export function distinctRegions(frame: Frame, columns: RegionColumns): RegionRow[] {
  const regions = Array.from(frame.rows, regionLabeller(frame.source, columns));
  const seen = new Map<string, number>();
  regions.forEach(({ regionCode }, at) => {
    const twin = seen.get(regionCode);
    if (twin === undefined) return void seen.set(regionCode, at);
    throw new TramaError(
      'DUPLICATE_CODE',
      `The region "${regionCode}" is in rows ${frame.rows[twin] + 1} and ${frame.rows[at] + 1}. Give the method one ` +
        'row for each region, with "filters" if the table has several periods or sectors.',
    );
  });
  return regions;
}
