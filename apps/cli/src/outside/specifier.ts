export const FROM_CONFIG = 'trama-config:';

/** Asks the resolve hook for a package as if `parent` had imported it. Node 20 has no other way to do so. */
export function specifierFrom(parent: URL, entry: string): string {
  return FROM_CONFIG + encodeURIComponent(JSON.stringify([entry, parent.href]));
}
