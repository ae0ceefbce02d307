import { rm } from 'node:fs/promises';
import { isAbsolute } from 'node:path';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import { inProject } from '../paths';

/** The type declarations of `trama/plugin` and `trama/testing`. Only a package that others install needs them. */
export async function buildDeclarations(): Promise<void> {
  const dir = inProject('dist', 'types');
  await rm(dir, { recursive: true, force: true });
  const bundle = await rollup({
    input: {
      plugin: inProject('apps/cli/src/plugin-api.ts'),
      testing: inProject('apps/cli/src/testing-api.ts'),
    },
    external: (id) => !id.startsWith('.') && !id.startsWith('@trama/') && !isAbsolute(id),
    // The types inside the namespaces `files`, `io` and `numerics` are reachable there, which the plugin cannot see.
    onwarn: (warning, warn) => (warning.message.includes('private shared type') ? undefined : warn(warning)),
    plugins: [dts({ tsconfig: inProject('tsconfig.json') })],
  });
  await bundle.write({ dir, format: 'es', chunkFileNames: 'shared.d.ts' });
  await bundle.close();
}
