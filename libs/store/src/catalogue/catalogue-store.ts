import type { Catalogue } from '@trama/model';
import type { CatalogueStore } from '../contract';
import type { Database, Session } from '../database/database';
import { insertRegions, insertSectors, readRegions, readSectors } from './labels';
import { insertMultipliers, readMultipliers } from './multipliers';
import { insertSeries, readObservations, readSeries } from './series';

export function catalogueStore(database: Database): CatalogueStore {
  return {
    regions: (datasetIds) => database.read((session) => readRegions(session, datasetIds)),
    sectors: (datasetIds) => database.read((session) => readSectors(session, datasetIds)),
    series: (datasetIds) => database.read((session) => readSeries(session, datasetIds)),
    observations: (addresses) => database.read((session) => readObservations(session, addresses)),
    multipliers: (query) => database.read((session) => readMultipliers(session, query)),
  };
}

export async function insertCatalogue(
  session: Session,
  datasetId: string,
  { regions = [], sectors = [], series = [], multipliers = [] }: Catalogue,
): Promise<void> {
  await insertRegions(session, datasetId, regions);
  await insertSectors(session, datasetId, sectors);
  await insertSeries(session, datasetId, series);
  for (const set of multipliers) await insertMultipliers(session, datasetId, set);
}
