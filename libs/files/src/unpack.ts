import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { TramaError } from '@trama/model';
import { asMemberOf, countTogether } from './allowance';
import { gunzipped, isGzip } from './gzip';
import { fileAt, fileOf, type InputFile } from './input-file';
import { isZip, workbookKindOf, zipEntries, type ZipEntry } from './zip';

const MOST_NESTING = 3;

/** What operating systems and office programs leave beside people's files. */
const LITTER = /(?:^|[/\\])(?:__MACOSX|\.[^./\\][^/\\]*|~\$[^/\\]*|Thumbs\.db|desktop\.ini)(?:[/\\]|$)/i;

/** A member up to this size is inflated whole to show its first bytes. */
const SMALL_MEMBER_BYTES = 2 ** 20;

const unpacked = new WeakMap<InputFile, InputFile[] | TramaError>();

/**
 * Replaces each zip archive by its files, named `archive.zip/inner.csv`, and each `.gz` by its content. Workbooks
 * stay whole. A zip member is not inflated until it is read, and a file is unpacked once, however many readers ask.
 * The files count together against the limit on unpacked size.
 */
export function unpack(files: readonly InputFile[]): InputFile[] {
  countTogether(files);
  return files.flatMap((file) => {
    try {
      if (!unpacked.has(file)) unpacked.set(file, unpackAnew(file));
    } catch (error) {
      if (!(error instanceof TramaError)) throw error;
      unpacked.set(file, error);
    }
    const outcome = unpacked.get(file) ?? [];
    if (outcome instanceof TramaError) throw outcome;
    return outcome;
  });
}

/** As `unpack`, but remembers nothing, so that a reader that streams can let each member go. */
export function unpackAnew(file: InputFile): InputFile[] {
  return unpackOne(file, 0);
}

function unpackOne(file: InputFile, depth: number): InputFile[] {
  const members = membersOf(file);
  if (!members) return [file];
  if (depth === MOST_NESTING) {
    throw new TramaError('TOO_LARGE', `Archives may be nested ${MOST_NESTING} deep at most.`, {
      file: file.name,
    });
  }
  // Going by the name here spares inflating every member to see its first bytes.
  return members
    .map((member) => asMemberOf(file, member))
    .flatMap((member) => (/\.(?:zip|gz)$/i.test(member.name) ? unpackOne(member, depth + 1) : [member]));
}

function membersOf(archive: InputFile): InputFile[] | undefined {
  if (isGzip(archive)) return [fileOf(archive.name.replace(/\.gz$/i, ''), gunzipped(archive))];
  const entries = isZip(archive) ? zipEntries(archive) : undefined;
  if (!entries || workbookKindOf(entries)) return undefined;
  const members = entries
    .filter(({ name }) => !/[/\\]$/.test(name) && !LITTER.test(name))
    .map((entry) => lazyFile(`${archive.name}/${entry.name}`, entry));
  if (members.length > 0) return members.sort(byName);
  throw new TramaError('UNREADABLE_FILE', 'The archive holds no files.', { file: archive.name });
}

function lazyFile(name: string, entry: ZipEntry): InputFile {
  let content: Uint8Array | undefined;
  const bytes = (): Uint8Array => (content ??= entry.bytes());
  const head = (count: number): Uint8Array => {
    const start = content || entry.size <= SMALL_MEMBER_BYTES ? undefined : entry.head(count);
    return start?.length === count ? start : bytes().subarray(0, count);
  };
  return { name, size: entry.size, bytes, head };
}

function byName(a: InputFile, b: InputFile): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}

/** The file at `path`, or all the files below that folder, named by their path within it and sorted. */
export function filesUnder(path: string): InputFile[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [fileAt(path)];
  const visited = new Set<string>();
  const walk = (folder: string, prefix: string): InputFile[] => {
    if (visited.has(realpathSync(folder))) return [];
    visited.add(realpathSync(folder));
    return readdirSync(folder)
      .filter((name) => !LITTER.test(name))
      .flatMap((name) => {
        const child = join(folder, name);
        const isFolder = statSync(child, { throwIfNoEntry: false })?.isDirectory();
        return isFolder ? walk(child, `${prefix}${name}/`) : [fileAt(child, prefix + name)];
      });
  };
  const files = walk(path, '');
  if (files.length > 0) return files.sort(byName);
  throw new TramaError('NOT_FOUND', 'The folder holds no files.', { file: path });
}
