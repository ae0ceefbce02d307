import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inProject } from '../paths';

export const PROVIDERS = ['sqlite', 'postgresql'] as const;
export type Provider = (typeof PROVIDERS)[number];

export interface MigrationSource {
  name: string;
  checksum: string;
  sql: string;
}

/** The shared models, as a whole schema for one database. */
export function schemaFor(provider: Provider): string {
  const models = readFileSync(inProject('prisma', 'models.prisma'), 'utf8');
  return `datasource db {\n  provider = "${provider}"\n}\n\n${models}`;
}

export function migrationsFolder(provider: Provider): string {
  return inProject('prisma', 'migrations', provider);
}

/** Oldest first. */
export function readMigrations(provider: Provider): MigrationSource[] {
  const folder = migrationsFolder(provider);
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .sort()
    .map((name) => {
      // A checkout with Windows line endings must give the same checksums.
      const sql = readFileSync(join(folder, name, 'migration.sql'), 'utf8').replaceAll('\r\n', '\n');
      return { name, checksum: createHash('sha256').update(sql).digest('hex'), sql };
    });
}
