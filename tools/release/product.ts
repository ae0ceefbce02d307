// Reads the public surface from the product itself, as the source stands.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { lexicographicSortSchema, printSchema, type GraphQLSchema } from 'graphql';
import { Api, type MethodDescription } from '@trama/api';
import { plugins } from '@trama/cli/plugins';
import { programFor } from '@trama/cli/program';
import { TestTrama } from '@trama/cli/testing';
import { Runtime } from '@trama/runtime';
import { bundleDeclarations } from '../build/declarations';
import { readMigrations } from '../prisma/sources';
import { listEntitySets, listViews } from './bi';
import { listCommands, listImportOptions } from './commands';
import { withoutComments } from './declarations/rewriting';
import type { Files } from './folder';
import { printListing, type Listing } from './listing';
import { TYPES } from './surface';

export interface Product {
  schema: GraphQLSchema;
  methods: MethodDescription[];
  /** What `released/` would hold. */
  surface: Files;
}

export async function readProduct(): Promise<Product> {
  const dataFolder = await mkdtemp(join(tmpdir(), 'trama-release-'));
  try {
    const { schema, methods } = await readApi(dataFolder);
    const { stdout, stderr } = process;
    const commands = listCommands(
      programFor({ environment: {}, stdout, stderr, assets: new URL(import.meta.url), plugins }),
    );
    const views = listViews(readMigrations('sqlite').map(({ sql }) => sql));
    const surface: Files = new Map([
      ['schema.graphql', `${printSchema(lexicographicSortSchema(schema))}\n`],
      ['methods.json', printListing(listMethods(methods))],
      ['cli.json', printListing(new Map([...commands, ...listImportOptions(plugins)]))],
      ['bi.json', printListing(new Map([...listEntitySets(await readMetadata()), ...views]))],
    ]);
    for (const [name, text] of await bundleDeclarations()) surface.set(TYPES + name, withoutComments(text));
    return { schema, methods, surface };
  } finally {
    await rm(dataFolder, { recursive: true, force: true });
  }
}

async function readApi(dataFolder: string): Promise<Omit<Product, 'surface'>> {
  const runtime = await Runtime.open({ plugins, store: { dataFolder }, samples: false });
  try {
    const api = new Api(runtime);
    return { schema: api.schema, methods: runtime.registry.methods.all().map(({ id }) => api.describe(id)) };
  } finally {
    await runtime.close();
  }
}

/** What `startRun` and `saveAs` rest on, and the schema does not show. */
function listMethods(methods: readonly MethodDescription[]): Listing {
  const listing: Listing = new Map();
  for (const { name, resultType, yields, mainRows } of methods) {
    listing.set(name, { is: resultType });
    listing.set(`${name} saves`, { is: yields ?? 'its main rows' });
    if (mainRows) listing.set(`${name} mainRows`, { is: mainRows });
  }
  for (const { name } of plugins.flatMap(({ kinds }) => kinds ?? [])) listing.set(`kind ${name}`, {});
  return listing;
}

async function readMetadata(): Promise<string> {
  const trama = await TestTrama.open();
  try {
    const response = await fetch(`${trama.url}/odata/$metadata`);
    if (!response.ok) throw new Error(`/odata/$metadata answered ${response.status}.`);
    return await response.text();
  } finally {
    await trama.close();
  }
}
