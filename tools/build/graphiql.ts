import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';
import { inProject } from '../paths';
import { noticesOf } from './notices';

/** GraphiQL's style sheets embed two fonts without their licences, whose standard texts other packages carry. */
async function fontNotices(): Promise<string[]> {
  const apache = await readFile(inProject('node_modules/typescript/LICENSE.txt'), 'utf8');
  const inter = await readFile(inProject('node_modules/@fontsource-variable/inter/LICENSE'), 'utf8');
  const openFont = inter.slice(inter.indexOf('This Font Software is licensed'));
  return [
    "## Codicons (CC-BY-4.0)\n\nMicrosoft's icon font, unchanged, under https://creativecommons.org/licenses/by/4.0/.\n",
    `## Fira Code (OFL-1.1)\n\nCopyright 2014-2020 The Fira Code Project Authors\n\n${openFont}`,
    `## Roboto (Apache-2.0)\n\nCopyright 2011 Google Inc. All Rights Reserved.\n\n${apache}`,
  ];
}

/** Bundles GraphiQL and its editor's workers, so that the page needs no CDN. */
export async function buildGraphiql(): Promise<void> {
  const outdir = inProject('dist', 'graphiql');
  await rm(outdir, { recursive: true, force: true });
  const { metafile } = await build({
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
    metafile: true,
    logLevel: 'error',
  });
  const bundled = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const notices = [...(await noticesOf(bundled)), ...(await fontNotices())];
  await writeFile(join(outdir, 'licenses.md'), ['# Licenses\n', ...notices].join('\n'));
}
