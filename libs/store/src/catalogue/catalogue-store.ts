import type { Catalogue } from '@trama/model';
import type { CatalogueStore, InDataset } from '../contract';
import type { Database, Session } from '../database/database';
import { checkNotDeleted } from '../deletion';
import { insertColumns, insertRegions, insertSectors, readColumns, readRegions, readSectors } from './labels';
import { insertMultipliers, readMultipliers } from './multipliers';
import { insertSeries, readObservations, readSeries } from './series';

/** A version may be deleted after a request has found it. Its rows are then an error, and not an empty list. */
export function catalogueStore(database: Database): CatalogueStore {
  const rowsBy =
    <Row extends InDataset<unknown>>(read: (session: Session, ids: readonly string[]) => Promise<Row[]>) =>
    (datasetIds: readonly string[]): Promise<Row[]> =>
      database.read(async (session) => {
        const rows = await read(session, datasetIds);
        const found = new Set(rows.map(({ datasetId }) => datasetId));
        await checkNotDeleted(
          session,
          datasetIds.filter((id) => !found.has(id)),
        );
        return rows;
      });
  return {
    regions: rowsBy(readRegions),
    sectors: rowsBy(readSectors),
    columns: rowsBy(readColumns),
    series: rowsBy(readSeries),
    observations: (addresses) =>
      database.read(async (session) => {
        const lists = await readObservations(session, addresses);
        const empty = addresses.filter((_, index) => lists[index].length === 0);
        await checkNotDeleted(
          session,
          empty.map(({ datasetId }) => datasetId),
        );
        return lists;
      }),
    multipliers: (query) =>
      database.read(async (session) => {
        const rows = await readMultipliers(session, query);
        if (!rows?.length) await checkNotDeleted(session, [query.datasetId]);
        return rows;
      }),
  };
}

export async function insertCatalogue(
  session: Session,
  datasetId: string,
  { regions = [], sectors = [], columns = [], series = [], multipliers = [] }: Catalogue,
): Promise<void> {
  await insertRegions(session, datasetId, regions);
  await insertSectors(session, datasetId, sectors);
  await insertColumns(session, datasetId, columns);
  await insertSeries(session, datasetId, series);
  for (const set of multipliers) await insertMultipliers(session, datasetId, set);
}
