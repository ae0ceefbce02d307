import { mkdir, rm, writeFile } from 'node:fs/promises';
import { isAbsolute, join } from 'node:path';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import { inProject } from '../paths';

/** The type declarations of `trama/plugin` and `trama/testing`, by file name. */
export async function bundleDeclarations(): Promise<Map<string, string>> {
  const bundle = await rollup({
    input: {
      plugin: inProject('apps/cli/src/plugin-api.ts'),
      testing: inProject('apps/cli/src/testing-api.ts'),
    },
    external: (id) => !id.startsWith('.') && !id.startsWith('@trama/') && !isAbsolute(id),
    // The types inside the namespaces `files`, `io` and `numerics` are reachable there, which the plugin cannot see.
    onwarn: (warning, warn) => (warning.message.includes('private shared type') ? undefined : warn(warning)),
    // `npm run typecheck` checks the bodies, which here would take most of the time.
    plugins: [dts({ tsconfig: inProject('tsconfig.json'), compilerOptions: { noCheck: true } })],
  });
  const { output } = await bundle.generate({
    format: 'es',
    chunkFileNames: 'shared.d.ts',
    minifyInternalExports: false,
    hoistTransitiveImports: false,
  });
  await bundle.close();
  return new Map(output.flatMap((file) => (file.type === 'chunk' ? [[file.fileName, file.code]] : [])));
}

/** Only a package that others install needs them. */
export async function buildDeclarations(): Promise<void> {
  const dir = inProject('dist', 'types');
  const files = await bundleDeclarations();
  await rm(dir, { recursive: true, force: true });
  await mkdir(dir, { recursive: true });
  for (const [name, text] of files) await writeFile(join(dir, name), text);
}
