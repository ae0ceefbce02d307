import { execFile } from 'node:child_process';
import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { inProject } from '../paths';

// The kernels allocate nothing: the caller supplies the memory and owns all of it.
const FLAGS = ['--enable', 'simd', '--runtime', 'stub', '--importMemory', '--noAssert', '-O3'];

/** Compiles the AssemblyScript kernels into a TypeScript module, which needs no file lookup once bundled. */
export async function buildKernels(): Promise<void> {
  const assembly = inProject('libs', 'numerics', 'assembly');
  const generated = inProject('libs', 'numerics', 'src', 'generated');
  const sources = (await readdir(assembly)).filter((name) => name.endsWith('.ts')).sort();
  // Renamed into place at the end, so that a process starting meanwhile never reads half a file.
  const draft = join(generated, `kernels-${process.pid}.tmp`);
  await mkdir(generated, { recursive: true });
  try {
    // Run as a command: importing the compiler would add AssemblyScript's globals to every file's types.
    const compiler = createRequire(import.meta.url).resolve('assemblyscript/bin/asc.js');
    const args = [compiler, ...sources, '--outFile', draft, ...FLAGS];
    const { stderr } = await promisify(execFile)(process.execPath, args, { cwd: assembly });
    process.stderr.write(stderr);
    const encoded = await readFile(draft, 'base64');
    await writeFile(
      draft,
      `// Built from libs/numerics/assembly.\nexport const KERNELS_BASE64: string = '${encoded}';\n`,
    );
    await rename(draft, join(generated, 'kernels.ts'));
  } finally {
    await rm(draft, { force: true });
  }
}
