import { catalogueStore } from './catalogue/catalogue-store';
import type { Store, StoreOptions } from './contract';
import { Database, type Driver } from './database/database';
import { datasetStore } from './dataset-store';
import { feedStore } from './feed-store';
import { keyStore } from './keys/key-store';
import { filesInDatabase, filesInFolder } from './runs/files';
import { runStore } from './runs/run-store';
import { searchStore } from './search/search-store';

/** Opens the store, and first creates it or brings its tables up to date if that is needed. */
export async function openStore(options: StoreOptions): Promise<Store> {
  const database = new Database(await openDriver(options));
  const files = options.databaseUrl ? filesInDatabase(database) : filesInFolder(options.dataFolder);
  return {
    datasets: datasetStore(database),
    catalogue: catalogueStore(database),
    search: searchStore(database),
    runs: runStore(database, files),
    feeds: feedStore(database),
    keys: keyStore(database),
    backup: async (file, { overwrite = false } = {}) =>
      (await import('./backup/backup')).backUp(database, file, overwrite),
    restore: async (file) => (await import('./backup/restore')).restore(database, file),
    ping: () => database.read(async ({ client }) => void (await client.setting.findFirst())),
    close: () => database.close(),
  };
}

/** Loads only the client and the driver that will be used. */
async function openDriver({ dataFolder, databaseUrl }: StoreOptions): Promise<Driver> {
  if (databaseUrl) return (await import('./database/postgresql')).openPostgresql(databaseUrl);
  return (await import('./database/sqlite')).openSqlite(dataFolder);
}
