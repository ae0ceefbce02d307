// `migrate.ts NAME` writes the next migration for both databases, from what changed in the models.
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { missingSql } from './diff';
import { migrationsFolder, PROVIDERS, readMigrations } from './sources';

const [name, ...flags] = process.argv.slice(2);
const allowEmpty = flags.includes('--empty');
if (!name || !/^[a-z][a-z0-9_]*$/.test(name) || flags.some((flag) => flag !== '--empty')) {
  console.error('Usage: tsx tools/prisma/migrate.ts NAME [--empty], with NAME in lower_snake_case.');
  process.exit(2);
}

const scripts: (string | undefined)[] = [];
for (const provider of PROVIDERS) scripts.push(await missingSql(provider));
if (!allowEmpty && scripts.every((sql) => sql === undefined)) {
  console.error('The migrations already match the models. To write SQL of your own, add --empty.');
  process.exit(1);
}

// Both databases get the same names, so that a store's format has one name on either.
const numbers = PROVIDERS.flatMap(readMigrations).map((migration) => parseInt(migration.name, 10));
const number = String(Math.max(0, ...numbers) + 1).padStart(4, '0');
for (const [index, provider] of PROVIDERS.entries()) {
  const folder = join(migrationsFolder(provider), `${number}_${name}`);
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, 'migration.sql'), scripts[index] ?? '-- The models need no change.\n');
  console.error(`Wrote ${join(folder, 'migration.sql')}`);
}
