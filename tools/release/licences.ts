import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Those that ask no more of an MIT-licensed program than to keep their notices. */
const PERMISSIVE = new Set([
  '0BSD',
  'Apache-2.0',
  'BlueOak-1.0.0',
  'BSD',
  'BSD-2-Clause',
  'BSD-3-Clause',
  'CC0-1.0',
  'ISC',
  'MIT',
  'Unlicense',
]);

interface Locked {
  license?: string;
  dev?: boolean;
  devOptional?: boolean;
}

/** The packages that are installed with Trama, and whose licence is not known to be compatible with ours. */
export function licenceFaults(root: string): string[] {
  const { packages } = readJson(join(root, 'package-lock.json')) as { packages: Record<string, Locked> };
  return Object.entries(packages).flatMap(([path, { license, dev, devOptional }]) => {
    if (path === '' || dev || devOptional) return [];
    const licence = license ?? olderLicenceOf(join(root, path, 'package.json')) ?? 'not stated';
    return isPermissive(licence) ? [] : [`The licence of ${path} is ${licence}, which may not suit MIT.`];
  });
}

function isPermissive(expression: string): boolean {
  const names = expression.replace(/[()]/g, '').split(/ (?:AND|OR) /i);
  const isAllowed = (name: string): boolean => PERMISSIVE.has(name);
  return / AND /i.test(expression) ? names.every(isAllowed) : names.some(isAllowed);
}

/** The lock file leaves out the older field `licenses`. */
function olderLicenceOf(manifest: string): string | undefined {
  if (!existsSync(manifest)) return undefined;
  return (readJson(manifest) as { licenses?: { type: string }[] }).licenses
    ?.map(({ type }) => type)
    .join(' OR ');
}

function readJson(path: string): unknown {
  return JSON.parse(readFileSync(path, 'utf8'));
}
