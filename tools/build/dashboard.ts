import { appendFile, readFile } from 'node:fs/promises';
import { build } from 'vite';
import { inProject } from '../paths';

/** Bundles the dashboard with its fonts and shapes, so that the page needs no CDN. */
export async function buildDashboard(): Promise<void> {
  await build({
    root: inProject('apps', 'dashboard'),
    configFile: false,
    base: './',
    logLevel: 'warn',
    build: {
      outDir: inProject('dist', 'dashboard'),
      emptyOutDir: true,
      // The Content-Security-Policy refuses data: addresses.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 1500,
      license: { fileName: 'licenses.md' },
    },
  });
  // Vite lists the licences of code, and not those of files that a style sheet brings in.
  for (const font of ['inter', 'source-serif-4']) {
    const licence = await readFile(
      inProject('node_modules', '@fontsource-variable', font, 'LICENSE'),
      'utf8',
    );
    await appendFile(inProject('dist', 'dashboard', 'licenses.md'), `\n## ${font} (OFL-1.1)\n\n${licence}`);
  }
}
