import { chmod, rm, writeFile } from 'node:fs/promises';
import { build, type Plugin } from 'esbuild';
import { inProject } from '../paths';
import { noticesOf } from './notices';

/**
 * Packages that every command loads, and of whose hundreds of files it uses a part. They are bundled with what they
 * import. The others stay outside: `graphql` must be the same copy as Apollo's, and the rest are loaded on demand.
 */
const BUNDLED = /^(type-graphql|@prisma\/adapter-libsql|pure-rand|lru-cache)(\/|$)/;
/** type-graphql names class-validator, and loads it only to validate, which is off. */
const SHARED = /^(node:|graphql$|class-validator$)/;

const packages: Plugin = {
  name: 'packages',
  setup(bundler) {
    // The store gives Prisma's adapter a connection of its own, so the adapter's default client is never made.
    bundler.onResolve({ filter: /^@libsql\/client$/ }, ({ path }) => ({ path, namespace: 'unused' }));
    bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: 'export let createClient;' }));
    bundler.onResolve({ filter: /^[^./]/ }, ({ path, importer, kind }) => {
      const isOwn = kind === 'entry-point' || /^(@trama|trama)\//.test(path);
      const isBundled =
        !SHARED.test(path) && (BUNDLED.test(path) || /node_modules/.test(importer.slice(inProject().length)));
      return isOwn || isBundled ? undefined : { external: true };
    });
  },
};

/** Bundles the command, its worker and the public entry points. They share chunks, and so one copy of the contract. */
export async function buildBundle(): Promise<void> {
  await rm(inProject('dist', 'chunks'), { recursive: true, force: true });
  const { metafile } = await build({
    absWorkingDir: inProject(),
    entryPoints: {
      cli: 'apps/cli/src/main.ts',
      worker: 'apps/cli/src/worker.ts',
      plugin: 'apps/cli/src/plugin-api.ts',
      testing: 'apps/cli/src/testing-api.ts',
      'resolve-hook': 'apps/cli/src/outside/resolve-hook.ts',
    },
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    platform: 'node',
    target: 'node20',
    format: 'esm',
    mainFields: ['module', 'main'],
    preserveSymlinks: true,
    plugins: [packages],
    // GraphQL types are named after their classes.
    keepNames: true,
    banner: { js: '#!/usr/bin/env node' },
    metafile: true,
    logLevel: 'warning',
  });
  const bundled = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
  await writeFile(
    inProject('dist', 'licenses.md'),
    ['# Licenses\n', ...(await noticesOf(bundled))].join('\n'),
  );
  await chmod(inProject('dist', 'cli.js'), 0o755);
}
