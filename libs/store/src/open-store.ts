import { catalogueStore } from './catalogue/catalogue-store';
import type { Store, StoreOptions } from './contract';
import { Database, type Driver } from './database/database';
import { throughGate } from './database/thread-gate';
import { datasetStore } from './dataset-store';
import { feedStore } from './feed-store';
import { runStore } from './run-store';
import { searchStore } from './search/search-store';

/** Opens the store, and first creates it or brings its tables up to date if that is needed. */
export async function openStore(options: StoreOptions): Promise<Store> {
  const database = new Database(await openDriver(options));
  return {
    datasets: datasetStore(database),
    catalogue: catalogueStore(database),
    search: searchStore(database),
    runs: runStore(database),
    feeds: feedStore(database),
    close: () => database.close(),
  };
}

/** Loads only the client and the driver that will be used. */
async function openDriver({ dataFolder, databaseUrl }: StoreOptions): Promise<Driver> {
  if (databaseUrl) return (await import('./database/postgresql')).openPostgresql(databaseUrl);
  return (await throughGate(() => import('./database/sqlite'))).openSqlite(dataFolder);
}
