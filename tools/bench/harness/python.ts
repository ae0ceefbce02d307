import { spawnSync } from 'node:child_process';
import type { PythonContender } from './topic';

export const PYTHON = process.env.PYTHON ?? 'python3';

/** OpenBLAS is left to detect the processor by itself. */
export function pythonEnvironment(threads = 1): NodeJS.ProcessEnv {
  return {
    ...process.env,
    OPENBLAS_CORETYPE: undefined,
    OPENBLAS_L2_SIZE: undefined,
    OPENBLAS_NUM_THREADS: String(threads),
    OMP_NUM_THREADS: String(threads),
    MKL_NUM_THREADS: String(threads),
    VECLIB_MAXIMUM_THREADS: String(threads),
  };
}

/** Why the contender cannot run on this machine, if it cannot. */
export function whyUnavailable({ imports = [] }: PythonContender): string | undefined {
  for (const name of ['numpy', ...imports]) {
    const { error, status } = spawnSync(PYTHON, ['-c', `import ${name}`], { env: pythonEnvironment() });
    if (error) return `${PYTHON} could not be started; install Python, or set PYTHON to its path`;
    if (status !== 0)
      return `${PYTHON} cannot import ${name}; install it, or set PYTHON to a Python that has it`;
  }
  return undefined;
}
