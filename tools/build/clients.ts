import { execFile } from 'node:child_process';
import { cp, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { inProject } from '../paths';
import { PROVIDERS, readMigrations, schemaFor, type Provider } from '../prisma/sources';

/** Generates a Prisma client for each database, with its migrations embedded beside it. Needs no network. */
export async function buildClients(): Promise<void> {
  const scratch = await mkdtemp(join(tmpdir(), 'trama-clients-'));
  try {
    await Promise.all(PROVIDERS.map((provider) => generate(provider, scratch)));
    const target = inProject('libs', 'store', 'src', 'generated');
    await rm(target, { recursive: true, force: true });
    await cp(join(scratch, 'generated'), target, { recursive: true });
    console.error(`Generated the Prisma clients for ${PROVIDERS.join(' and ')}.`);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

async function generate(provider: Provider, scratch: string): Promise<void> {
  const schema = join(scratch, `${provider}.prisma`);
  const generator = `generator client {
  provider               = "prisma-client"
  output                 = "generated/${provider}"
  moduleFormat           = "esm"
  generatedFileExtension = "ts"
  importFileExtension    = ""
  compilerBuild          = "small"
}`;
  await writeFile(schema, `${generator}\n\n${schemaFor(provider)}`);
  const prisma = createRequire(import.meta.url).resolve('prisma/build/index.js');
  await promisify(execFile)(process.execPath, [prisma, 'generate', '--schema', schema, '--no-hints'], {
    cwd: inProject(),
    // Generating never runs the schema engine, but downloads it unless some executable is named.
    env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' },
  });
  await writeFile(
    join(scratch, 'generated', provider, 'migrations.ts'),
    `export const migrations = ${JSON.stringify(readMigrations(provider), null, 2)};\n`,
  );
}
