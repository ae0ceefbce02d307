import { execFile } from 'node:child_process';
import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { inProject } from '../paths';

// The kernels allocate nothing: the caller supplies the memory and owns all of it.
const FLAGS = ['--runtime', 'stub', '--importMemory', '--noAssert', '-O3', '--enable', 'simd,relaxed-simd'];
// A module takes either private or shared memory, never both, so the same code is compiled twice.
const SHARED_FLAGS = ['--enable', 'threads', '--sharedMemory', '--maximumMemory', '65536'];

/** Compiles the AssemblyScript kernels into a TypeScript module, which needs no file lookup once bundled. */
export async function buildKernels(): Promise<void> {
  const generated = inProject('libs', 'numerics', 'src', 'generated');
  // Renamed into place at the end, so that a process starting meanwhile never reads half a file.
  const draft = join(generated, `kernels-${process.pid}.tmp`);
  await mkdir(generated, { recursive: true });
  try {
    const lines = [
      '// Built from libs/numerics/assembly.',
      `export const KERNELS_BASE64: string = '${await compile(FLAGS, draft)}';`,
      `export const SHARED_KERNELS_BASE64: string = '${await compile([...FLAGS, ...SHARED_FLAGS], draft)}';`,
    ];
    await writeFile(draft, `${lines.join('\n')}\n`);
    await rename(draft, join(generated, 'kernels.ts'));
  } finally {
    await rm(draft, { force: true });
  }
}

/** Returns the module in base64. */
async function compile(flags: string[], scratchFile: string): Promise<string> {
  const assembly = inProject('libs', 'numerics', 'assembly');
  const sources = (await readdir(assembly)).filter((name) => name.endsWith('.ts')).sort();
  // Run as a command: importing the compiler would add AssemblyScript's globals to every file's types.
  const compiler = createRequire(import.meta.url).resolve('assemblyscript/bin/asc.js');
  const args = [compiler, ...sources, '--outFile', scratchFile, ...flags];
  const { stderr } = await promisify(execFile)(process.execPath, args, { cwd: assembly });
  process.stderr.write(stderr);
  return readFile(scratchFile, 'base64');
}
