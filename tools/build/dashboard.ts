import { appendFile } from 'node:fs/promises';
import { build } from 'vite';
import { inProject } from '../paths';
import { noticesOf } from './notices';

const FONTS = ['inter', 'source-serif-4'];

/** CC BY asks for the authors, whom the licence's own text does not name. */
const MAP_CREDIT = `## The map of Brazil

The shapes are those of @svg-maps/brazil, by Victor Cazanave, after [MapSVG](https://mapsvg.com), under
[CC BY 4.0](https://creativecommons.org/licenses/by/4.0/). Trama shades them.
`;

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
  const fonts = await noticesOf(FONTS.map((font) => `node_modules/@fontsource-variable/${font}/`));
  await appendFile(inProject('dist', 'dashboard', 'licenses.md'), ['', ...fonts, MAP_CREDIT].join('\n'));
}
