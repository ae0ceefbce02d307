import { TramaError } from './errors';
import type { RowLabel } from './io-table';
import type { Json } from './json';
import type { RegionLabel, SectorLabel } from './labels';
import type { Note } from './notes';
import { parsePeriod } from './period';
import type { Column } from './table';
import type { Series } from './time-series';

/** `brazil` is the latest version, `brazil@2` a fixed one, and `brazil@2024-06-30` the one current on that day. */
export interface DatasetReference {
  name: string;
  version?: number;
  asOf?: string;
}

const NAME = /^[\p{L}\p{N}][\p{L}\p{N}._-]{0,99}$/u;

export function checkDatasetName(name: string): void {
  if (NAME.test(name)) return;
  throw new TramaError(
    'BAD_INPUT',
    `"${name}" cannot name a dataset. Use up to 100 letters, digits, ".", "_" and "-", starting with a letter or digit.`,
  );
}

export function parseDatasetReference(text: string): DatasetReference {
  const match = /^([^@]+)(?:@(?:([1-9]\d{0,8})|(\d{4}-.*)))?$/.exec(text);
  if (!match) {
    throw new TramaError(
      'BAD_INPUT',
      `"${text}" is not a dataset. Write a name, name@version as in brazil@2, or name@day as in brazil@2024-06-30.`,
    );
  }
  const [, name, version, day] = match;
  if (day) return { name, asOf: checkDay(day) };
  return version ? { name, version: Number(version) } : { name };
}

/** Splits `dataset/key`. A key may hold slashes of its own; a dataset name never does. */
export function parseSeriesReference(text: string): { dataset: string; key: string } {
  const slash = text.indexOf('/');
  if (slash > 0 && slash < text.length - 1)
    return { dataset: text.slice(0, slash), key: text.slice(slash + 1) };
  throw new TramaError('BAD_INPUT', `"${text}" is not a series. Write dataset/key.`);
}

export interface OriginFile {
  name: string;
  bytes: number;
  sha256: string;
}

/**
 * How a version came to be: read from files, computed by a method, or shipped as a sample. It is stored as JSON and
 * never rewritten, so a property may be added if it is optional, and none may change its meaning.
 */
export interface Origin {
  plugin: string;
  pluginVersion: string;
  /** Marks a dataset that came with its plugin. */
  sample?: true;
  format?: string;
  source?: string;
  files?: OriginFile[];
  method?: string;
  /** The reader's options, or the method's input with its datasets fixed to versions. */
  input?: Json;
  /** The versions that a method read, as `name@version`. */
  datasets?: string[];
  citation?: string;
  /** The day on which the publisher released the figures, as `2024-06-30`. */
  releaseDate?: string;
}

/** All that is known of a version without opening its data. */
export interface DatasetVersion {
  /** Never reused, even if a name is deleted and made again, so it is safe as a cache key. */
  id: string;
  name: string;
  version: number;
  kind: string;
  /** The version of the kind's data layout. */
  kindVersion: number;
  summary: string;
  notes: Note[];
  origin: Origin;
  createdAt: Date;
}

export function referenceOf({ name, version }: Pick<DatasetVersion, 'name' | 'version'>): string {
  return `${name}@${version}`;
}

/** The day from which a version counts as known: its release, or failing that the day (UTC) it was stored. */
export function releaseDateOf(
  version: Pick<DatasetVersion, 'origin' | 'createdAt'> | DeletedVersion,
): string {
  if (!('origin' in version)) return version.releaseDate;
  return version.origin.releaseDate ?? version.createdAt.toISOString().slice(0, 10);
}

/** Versions in the order of their release. Of two released on one day, the one stored later comes later. */
export function inReleaseOrder<Version extends DatasetVersion | DeletedVersion>(
  versions: readonly Version[],
): Version[] {
  return versions.toSorted(
    (a, b) => releaseDateOf(a).localeCompare(releaseDateOf(b)) || a.version - b.version,
  );
}

/** What is left of a deleted version. */
export interface DeletedVersion extends Pick<DatasetVersion, 'name' | 'version'> {
  /** What `releaseDateOf` gave for it. */
  releaseDate: string;
  deletedAt: Date;
}

/** The reference meant a version that has since been deleted. */
export class DeletedVersionError extends TramaError {
  constructor(
    readonly deleted: DeletedVersion,
    advice?: string,
  ) {
    const fact = `"${referenceOf(deleted)}" was deleted on ${deleted.deletedAt.toISOString().slice(0, 10)}.`;
    super('NOT_FOUND', advice ? `${fact} ${advice}` : fact);
  }
}

/**
 * The version that a reference means, among all the versions of its name, oldest first. A number or a day that meant
 * a deleted version means no other.
 */
export function chooseVersion(
  versions: readonly DatasetVersion[],
  { name, version, asOf }: DatasetReference,
  deleted: readonly DeletedVersion[] = [],
): DatasetVersion {
  if (asOf !== undefined) return versionOn(asOf, versions, deleted);
  const latest = versions.at(-1);
  const found = version === undefined ? latest : versions.find((each) => each.version === version);
  if (found) return found;
  const advice = latest ? `Its latest is ${latest.version}.` : 'No version of it is left.';
  const gone = version === undefined ? deleted.at(-1) : deleted.find((each) => each.version === version);
  if (gone) throw new DeletedVersionError(gone, latest ? `The latest is ${referenceOf(latest)}.` : advice);
  throw new TramaError('NOT_FOUND', `The dataset "${name}" has no version ${version}. ${advice}`);
}

function versionOn(
  day: string,
  versions: readonly DatasetVersion[],
  deleted: readonly DeletedVersion[],
): DatasetVersion {
  const released = inReleaseOrder([...versions, ...deleted]);
  const known = released.filter((candidate) => releaseDateOf(candidate) <= day);
  const current = known.at(-1);
  if (!current) {
    throw new TramaError(
      'NOT_FOUND',
      `No version of "${released[0].name}" was known on ${day}. The first is of ${releaseDateOf(released[0])}.`,
    );
  }
  if ('id' in current) return current;
  const earlier = known.findLast((candidate) => 'id' in candidate);
  const offer = earlier ? ` To use the one before it, name ${referenceOf(earlier)}.` : '';
  throw new DeletedVersionError(current, `It was the version current on ${day}.${offer}`);
}

/** Refuses anything but a day of the calendar, written `2024-06-30`. */
export function checkDay(text: string): string {
  if (/^\d{4}-\d{2}-\d{2}$/.test(text) && parsePeriod(text)) return text;
  throw new TramaError('BAD_INPUT', `"${text}" is not a day. Write it as 2024-06-30.`);
}

/** The effect on a variable of one unit of final demand for a row's output. */
export interface MultiplierRow extends RowLabel {
  variable: string;
  unit: string;
  initial: number;
  direct: number;
  indirect: number;
  induced: number;
  total: number;
  local: number | null;
  spillover: number | null;
  ratio: number | null;
}

/** All the multipliers of one variable under one closure, in the order of the table's rows. */
export interface MultiplierSet {
  variable: string;
  closure: string;
  /** Names the code that computed them, so that a corrected release does not serve stale figures. */
  computedBy: string;
  rows: MultiplierRow[];
}

/** Picks a `MultiplierSet`, and some of its rows. */
export interface StoredMultiplierQuery {
  variable: string;
  closure: string;
  computedBy: string;
  /** Exact codes. */
  regionCodes?: readonly string[];
  sectorCodes?: readonly string[];
  limit?: number;
  offset?: number;
}

export type ColumnLabel = Pick<Column, 'name' | 'type'>;

/** The parts of a dataset that are also kept as database rows, to be queried without opening its data. */
export interface Catalogue {
  regions?: RegionLabel[];
  sectors?: SectorLabel[];
  columns?: ColumnLabel[];
  series?: Series[];
  multipliers?: MultiplierSet[];
}
