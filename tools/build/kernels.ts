import { mkdir, readdir, rename, writeFile } from 'node:fs/promises';
import asc from 'assemblyscript/asc';
import { inProject } from '../paths';

// The caller owns the whole memory, so the module has no runtime, allocator or data of its own.
const FLAGS = ['--enable', 'simd', '--runtime', 'stub', '--importMemory', '--noAssert', '-O3'];

/** Compiles the AssemblyScript kernels into a TypeScript module, which needs no file lookup once bundled. */
export async function buildKernels(): Promise<void> {
  const baseDir = inProject('libs', 'numerics', 'assembly');
  const sources = (await readdir(baseDir)).filter((name) => name.endsWith('.ts')).sort();
  let binary: Uint8Array | undefined;
  const { error } = await asc.main(
    [...sources, '--baseDir', baseDir, '--outFile', 'kernels.wasm', ...FLAGS],
    {
      stdout: process.stderr,
      stderr: process.stderr,
      writeFile(_name, contents) {
        if (typeof contents !== 'string') binary = contents;
      },
    },
  );
  if (error || !binary) throw new Error('The numerical kernels did not compile.', { cause: error });

  const folder = inProject('libs', 'numerics', 'src', 'generated');
  const encoded = Buffer.from(binary).toString('base64');
  await mkdir(folder, { recursive: true });
  // Renamed into place, so that a process starting meanwhile never reads half a file.
  const draft = `${folder}/kernels.${process.pid}.tmp`;
  await writeFile(
    draft,
    `// Built from libs/numerics/assembly.\nexport const KERNELS_BASE64: string = '${encoded}';\n`,
  );
  await rename(draft, `${folder}/kernels.ts`);
}
