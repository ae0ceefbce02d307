// Prisma's schema engine in its WebAssembly build, since the native one is a download from outside npm.
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PGlite } from '@electric-sql/pglite';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import {
  bindMigrationAwareSqlAdapterFactory,
  type SqlMigrationAwareDriverAdapterFactory as AdapterFactory,
} from '@prisma/driver-adapter-utils';
import type { SchemaEngine } from '@prisma/schema-engine-wasm';
import Database from 'libsql';
import { PrismaPGlite } from 'pglite-prisma-adapter';
import { readMigrations, schemaFor, type Provider } from './sources';

interface EngineBindings {
  SchemaEngine: typeof SchemaEngine;
  __wbg_set_wasm(exports: object): void;
}

// Node has this global, but only the browser's type library declares it.
declare const WebAssembly: {
  instantiate(
    bytes: Uint8Array,
    imports: object,
  ): Promise<{ instance: { exports: { __wbindgen_start(): void } } }>;
};

let engineClass: Promise<typeof SchemaEngine> | undefined;

async function loadEngine(): Promise<typeof SchemaEngine> {
  const glue = createRequire(import.meta.url).resolve('@prisma/schema-engine-wasm/schema_engine_bg');
  const bindings = (await import(pathToFileURL(glue).href)) as EngineBindings;
  const code = await readFile(join(dirname(glue), 'schema_engine_bg.wasm'));
  const { instance } = await WebAssembly.instantiate(code, { './schema_engine_bg.js': bindings });
  bindings.__wbg_set_wasm(instance.exports);
  // Without this the engine does not recognise null or undefined.
  instance.exports.__wbindgen_start();
  return bindings.SchemaEngine;
}

/** The SQL that takes a database with every migration applied to the models, or undefined if they agree. */
export async function missingSql(provider: Provider): Promise<string | undefined> {
  const scripts = readMigrations(provider).map(({ sql }) => sql);
  return provider === 'sqlite' ? diffOnSqlite(scripts) : diffOnPostgresql(scripts);
}

async function diffOnSqlite(scripts: string[]): Promise<string | undefined> {
  const folder = await mkdtemp(join(tmpdir(), 'trama-diff-'));
  try {
    const file = join(folder, 'migrated.db');
    const database = new Database(file);
    for (const script of scripts) database.exec(script);
    database.close();
    return await diff('sqlite', new PrismaLibSql({ url: pathToFileURL(file).href }));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function diffOnPostgresql(scripts: string[]): Promise<string | undefined> {
  const database = new PGlite();
  try {
    for (const script of scripts) await database.exec(script);
    return await diff('postgresql', new PrismaPGlite(database));
  } finally {
    if (!database.closed) await database.close();
  }
}

async function diff(provider: Provider, migrated: AdapterFactory): Promise<string | undefined> {
  const file = { path: 'schema.prisma', content: schemaFor(provider) };
  const Engine = await (engineClass ??= loadEngine());
  const engine = await Engine.new(
    { datamodels: [[file.path, file.content]] },
    () => undefined,
    bindMigrationAwareSqlAdapterFactory(migrated),
  );
  const { exitCode, stdout } = await engine.diff({
    from: { tag: 'schemaDatasource', files: [file], configDir: '.' },
    to: { tag: 'schemaDatamodel', files: [file] },
    script: true,
    exitCode: true,
    filters: { externalTables: [], externalEnums: [] },
  });
  if (exitCode === 0) return undefined;
  if (!stdout) throw new Error(`The schema engine ended with code ${exitCode} and no SQL for ${provider}.`);
  return `${stdout.trimEnd()}\n`;
}
