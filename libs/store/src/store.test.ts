// One file, so that Prisma loads once. PostgreSQL joins in when TRAMA_TEST_DATABASE_URL is set.
import { describe } from '@jest/globals';
import { backupFileTests, backupTests } from './__tests__/backup';
import { catalogueTests } from './__tests__/catalogue';
import { datasetTests } from './__tests__/datasets';
import { deletionTests } from './__tests__/deletion';
import { fullDiskTests } from './__tests__/full-disk';
import { databases } from './__tests__/harness';
import { addressTests, migrationTests, postgresqlTests, sqliteTests } from './__tests__/opening';
import { runTests } from './__tests__/runs';
import { sharingTests } from './__tests__/sharing';
import { viewTests } from './__tests__/views';

describe.each(databases)('on %s', (database) => {
  describe('datasets', () => datasetTests(database));
  describe('the catalogue', () => catalogueTests(database));
  describe('views', () => viewTests(database));
  describe('runs', () => runTests(database));
  describe('deleting', () => deletionTests(database));
  describe('backups', () => backupTests(database));
  describe('a full disk', () => fullDiskTests(database));
  describe('migrations', () => migrationTests(database));
  describe('sharing', () => sharingTests(database));
  describe('faults', database === 'SQLite' ? sqliteTests : postgresqlTests);
});

describe('backup files', backupFileTests);
describe('PostgreSQL addresses', addressTests);
