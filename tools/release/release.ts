import { join } from 'node:path';
import { differingPaths, readFolder, writeFolder, type Files } from './folder';
import { surfaceBreaks } from './surface';

const RELEASED = 'released';
const REFERENCE = 'docs/reference';

/** What the source makes today. */
export interface Generated {
  surface: Files;
  reference: Files;
}

/** The faults of the files under `root`: breaking changes if there are any, and otherwise what is out of date. */
export function checkRelease(root: string, { surface, reference }: Generated): string[] {
  const breaks = breaksOf(root, surface);
  if (breaks.length > 0) return breaks;
  const staleIn = (folder: string, files: Files): string[] =>
    differingPaths(readFolder(join(root, folder)), files).map(
      (path) => `${folder}/${path} is out of date. Nothing breaks: run \`npm run release:update\`.`,
    );
  return [...staleIn(RELEASED, surface), ...staleIn(REFERENCE, reference)];
}

/** Records the surface and writes the reference, or else writes nothing and returns the breaking changes. */
export function updateRelease(
  root: string,
  { surface, reference }: Generated,
  firstRelease = false,
): string[] {
  const breaks = firstRelease ? [] : breaksOf(root, surface);
  if (breaks.length > 0) return breaks;
  writeFolder(join(root, RELEASED), surface);
  writeFolder(join(root, REFERENCE), reference);
  return [];
}

function breaksOf(root: string, surface: Files): string[] {
  const released = readFolder(join(root, RELEASED));
  if (released.size === 0) return [`${RELEASED}/ is empty. Restore it, or update with --first-release.`];
  return surfaceBreaks(released, surface).map((change) => `BREAKING ${change}`);
}
