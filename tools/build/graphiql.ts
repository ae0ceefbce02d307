import { rm } from 'node:fs/promises';
import { build } from 'esbuild';
import { inProject } from '../paths';

/** Bundles GraphiQL and its editor's workers, so that the page needs no CDN. */
export async function buildGraphiql(): Promise<void> {
  const outdir = inProject('dist', 'graphiql');
  await rm(outdir, { recursive: true, force: true });
  await build({
    absWorkingDir: inProject(),
    entryPoints: {
      main: 'apps/gateway/graphiql/main.ts',
      'editor.worker': 'monaco-editor/editor/editor.worker.js',
      'json.worker': 'monaco-editor/languages/features/json/json.worker.js',
      'graphql.worker': 'monaco-graphql/esm/graphql.worker.js',
    },
    outdir,
    bundle: true,
    minify: true,
    format: 'esm',
    loader: { '.ttf': 'file' },
    define: { 'process.env.NODE_ENV': '"production"' },
    logLevel: 'error',
  });
}
