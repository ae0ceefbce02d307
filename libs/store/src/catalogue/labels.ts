import type { ColumnLabel, Labelled, RegionLabel, SectorLabel } from '@trama/model';
import type { InDataset } from '../contract';
import { groupBy, inBatches, insertAll } from '../database/batches';
import { fromColumn, optionalText, toColumn, toOptionalColumn } from '../database/columns';
import type { Cell, Session } from '../database/database';
import { COLUMNS, REGIONS, SECTORS } from '../database/tables';
import type { Sector } from '../generated/sqlite/client';

export function insertRegions(session: Session, datasetId: string, regions: RegionLabel[]): Promise<void> {
  const rows = regions.map((region, position) => [
    ...cellsOf(datasetId, position, region),
    toOptionalColumn(region.parentCode),
  ]);
  return insertAll(session, REGIONS, rows);
}

export function insertSectors(session: Session, datasetId: string, sectors: SectorLabel[]): Promise<void> {
  const rows = sectors.map((sector, position) => cellsOf(datasetId, position, sector));
  return insertAll(session, SECTORS, rows);
}

export function insertColumns(session: Session, datasetId: string, columns: ColumnLabel[]): Promise<void> {
  const rows = columns.map(({ name, type }, position) => [
    datasetId,
    position,
    toColumn(name),
    toColumn(type),
  ]);
  return insertAll(session, COLUMNS, rows);
}

export async function readColumns(
  { client }: Session,
  datasetIds: readonly string[],
): Promise<InDataset<ColumnLabel>[]> {
  const rows = await rowsOfDatasets(datasetIds, (query) => client.column.findMany(query));
  return rows.map(({ datasetId, name, type }) => ({
    datasetId,
    name: fromColumn(name),
    type: type as ColumnLabel['type'],
  }));
}

export async function readRegions(
  { client }: Session,
  datasetIds: readonly string[],
): Promise<InDataset<RegionLabel>[]> {
  const rows = await rowsOfDatasets(datasetIds, (query) => client.region.findMany(query));
  return rows.map((row) => ({ ...labelOf(row), ...optionalText('parentCode', row.parentCode) }));
}

export async function readSectors(
  { client }: Session,
  datasetIds: readonly string[],
): Promise<InDataset<SectorLabel>[]> {
  return (await rowsOfDatasets(datasetIds, (query) => client.sector.findMany(query))).map(labelOf);
}

interface DatasetsQuery {
  where: { datasetId: { in: string[] } };
  orderBy: { position: 'asc' };
}

/** Each dataset's rows in its own order, and the datasets in the order asked for. */
export async function rowsOfDatasets<Row extends { datasetId: string }>(
  datasetIds: readonly string[],
  findMany: (query: DatasetsQuery) => Promise<Row[]>,
): Promise<Row[]> {
  const rows = await inBatches(datasetIds.map(toColumn), (batch) =>
    findMany({ where: { datasetId: { in: batch } }, orderBy: { position: 'asc' } }),
  );
  const groups = groupBy(rows, ({ datasetId }) => datasetId);
  return [...new Set(datasetIds)].flatMap((id) => groups.get(id) ?? []);
}

function cellsOf(datasetId: string, position: number, { code, name, aliases }: Labelled): Cell[] {
  return [datasetId, position, toColumn(code), toColumn(name), aliases ? JSON.stringify(aliases) : null];
}

function labelOf({ datasetId, code, name, aliases }: Sector): InDataset<Labelled> {
  return {
    datasetId,
    code: fromColumn(code),
    name: fromColumn(name),
    ...(aliases !== null && { aliases: JSON.parse(aliases) as string[] }),
  };
}
