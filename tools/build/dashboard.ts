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
}
