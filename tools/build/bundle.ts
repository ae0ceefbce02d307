import { chmod, rm } from 'node:fs/promises';
import { build } from 'esbuild';
import { inProject } from '../paths';

/** Bundles the command, its worker and the public entry points. They share chunks, and so one copy of the contract. */
export async function buildBundle(): Promise<void> {
  await rm(inProject('dist', 'chunks'), { recursive: true, force: true });
  await build({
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
    packages: 'external',
    // GraphQL types are named after their classes.
    keepNames: true,
    banner: { js: '#!/usr/bin/env node' },
    logLevel: 'warning',
  });
  await chmod(inProject('dist', 'cli.js'), 0o755);
}
