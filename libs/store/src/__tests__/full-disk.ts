import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, jest, test } from '@jest/globals';
import Libsql from 'libsql';
import { dataset, failure, newPlace, startWriter, temporaryFolder } from './harness';

const FULL = /the disk is full.*Nothing was stored/;

export function fullDiskTests(database: string) {
  test('a save that fills the disk says so and stores nothing, and the store goes on working', async () => {
    const place = newPlace(database);
    const { datasets } = await place.open();
    if (database === 'SQLite') {
      // The limit belongs to a connection, so it goes in with the writer's settings.
      const { exec } = Libsql.prototype;
      jest.spyOn(Libsql.prototype, 'exec').mockImplementationOnce(function (settings) {
        return exec.call(this, `${settings}; PRAGMA max_page_count = 1000`);
      });
    } else {
      await place.sql(`CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql
        AS $$ BEGIN RAISE disk_full USING MESSAGE = 'não há espaço'; END $$`);
      await place.sql(`CREATE TRIGGER refuse BEFORE INSERT ON dataset_chunks
        FOR EACH ROW WHEN (NEW.position > 0) EXECUTE FUNCTION refuse()`);
    }
    const saving = datasets.save(dataset('d', { data: new Float64Array(700_000) }));
    await expect(saving).rejects.toMatchObject(failure('STORE_ERROR', FULL));
    jest.restoreAllMocks();
    if (database === 'SQLite') expect(statSync(`${place.file}-wal`).size).toBe(0);
    expect(await place.count('dataset_chunks')).toBe(0);
    expect((await datasets.save(dataset('d'))).version).toBe(1);
  });

  // A limit on file size stands in for a full disk.
  (process.platform === 'win32' ? test.skip : test)(
    'a backup that does not fit says so, and leaves no file',
    async () => {
      const [place, folder] = [newPlace(database), temporaryFolder()];
      const store = await place.open();
      await store.datasets.save(dataset('d', { data: new Float64Array(400_000) }));
      await store.close();
      const writer = startWriter(place.options, 0, 0, `trap '' XFSZ; ulimit -f 2000`, join(folder, 'backup'));
      expect(await writer.ended).toBe(0);
      expect(JSON.parse(writer.lines()[0])).toEqual(failure('STORE_ERROR', FULL));
      expect(readdirSync(folder)).toEqual([]);
    },
  );
}
