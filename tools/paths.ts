import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

/** A path under the repository's root. */
export function inProject(...parts: string[]): string {
  return join(root, ...parts);
}

/** A path under the folder of real files and published figures, which lies outside the repository. */
export function inShared(...parts: string[]): string {
  return join(process.env.TRAMA_SHARED ?? inProject('..', 'shared'), ...parts);
}
