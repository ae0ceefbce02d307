// The parts of the surface that are lists of names: commands, methods, and what BI tools read.

/** One promised name, such as a command, a flag or a column. */
export interface Entry {
  /** What must stay as it is, such as a type or a default. */
  is?: string;
  /** Its owner cannot be used without it. */
  required?: true;
  /** The values that it takes, if not any. */
  choices?: readonly string[];
}

/** By name. An entry's name is its owner's, a space, and its own: `trama serve --port`. */
export type Listing = Map<string, Entry>;

/** JSON with one entry to a line, in order of name. */
export function printListing(listing: Listing): string {
  const lines = [...listing.keys()]
    .sort()
    .map((name) => `  ${JSON.stringify(name)}: ${JSON.stringify(listing.get(name))}`);
  return `{\n${lines.join(',\n')}\n}\n`;
}

function parseListing(source: string): Listing {
  return new Map(Object.entries(JSON.parse(source) as Record<string, Entry>));
}

export function listingBreaks(releasedSource: string, currentSource: string): string[] {
  const [released, current] = [parseListing(releasedSource), parseListing(currentSource)];
  const changed = [...released].flatMap(([name, before]) =>
    changesOf(before, current.get(name)).map((change) => `${name} ${change}.`),
  );
  const demanded = [...current]
    .filter(([name, { required }]) => required && !released.has(name) && released.has(ownerOf(name)))
    .map(([name]) => `${name} is new and required.`);
  return [...changed, ...demanded];
}

function ownerOf(name: string): string {
  return name.slice(0, name.lastIndexOf(' '));
}

function changesOf(before: Entry, after: Entry | undefined): string[] {
  if (!after) return ['was removed'];
  const changes: string[] = [];
  if (before.is !== after.is) changes.push(`changed from "${before.is ?? ''}" to "${after.is ?? ''}"`);
  if (after.required && !before.required) changes.push('is now required');
  if (after.choices && !before.choices) changes.push(`now takes only ${after.choices.join(', ')}`);
  for (const choice of before.choices ?? [])
    if (after.choices?.includes(choice) === false) changes.push(`no longer takes ${choice}`);
  return changes;
}
