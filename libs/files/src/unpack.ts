import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { TramaError } from '@trama/model';
import { startsWith } from './encoding';
import { fileAt, type InputFile } from './input-file';
import { damaged, isZip, MOST_UNPACKED_BYTES, tooLargeUnpacked, workbookKindOf, zipEntries } from './zip';

const MOST_NESTING = 3;

/** What operating systems and office programs leave beside people's files. */
const LITTER = /(?:^|[/\\])(?:__MACOSX|\.[^./\\][^/\\]*|~\$[^/\\]*|Thumbs\.db|desktop\.ini)(?:[/\\]|$)/i;

export function isGzip(file: InputFile): boolean {
  return startsWith(file.head(2), [0x1f, 0x8b]);
}

/**
 * Replaces each zip archive by its files, named `archive.zip/inner.csv`, and each `.gz` by its content. Workbooks
 * stay whole. A zip member is not inflated until it is read, and an archive may unpack to 1 GB at most.
 */
export function unpack(files: readonly InputFile[]): InputFile[] {
  return files.flatMap((file) => unpackOne(file, { bytesLeft: MOST_UNPACKED_BYTES }, 0));
}

function unpackOne(file: InputFile, budget: { bytesLeft: number }, depth: number): InputFile[] {
  const members = isGzip(file) ? [gunzipped(file)] : isZip(file) ? membersOf(file) : undefined;
  if (!members) return [file];
  if (depth === MOST_NESTING) {
    throw new TramaError('TOO_LARGE', `Archives may be nested ${MOST_NESTING} deep at most.`, {
      file: file.name,
    });
  }
  for (const { size } of members) budget.bytesLeft -= size;
  if (budget.bytesLeft < 0) throw tooLargeUnpacked(file);
  // Going by the name here spares inflating every member to see its first bytes.
  return members.flatMap((member) =>
    /\.(?:zip|gz)$/i.test(member.name) ? unpackOne(member, budget, depth + 1) : [member],
  );
}

function membersOf(archive: InputFile): InputFile[] | undefined {
  const entries = zipEntries(archive);
  if (workbookKindOf(entries)) return undefined;
  const members = entries
    .filter(({ name }) => !/[/\\]$/.test(name) && !LITTER.test(name))
    .map((entry) => lazyFile(`${archive.name}/${entry.name}`, entry.size, () => entry.bytes()));
  if (members.length > 0) return members.sort(byName);
  throw new TramaError('UNREADABLE_FILE', 'The archive holds no files.', { file: archive.name });
}

function gunzipped(file: InputFile): InputFile {
  const packed = file.bytes();
  const inflate = (): Uint8Array => {
    try {
      return gunzipSync(packed, { maxOutputLength: MOST_UNPACKED_BYTES });
    } catch (error) {
      throw (error as { code?: string }).code === 'ERR_BUFFER_TOO_LARGE'
        ? tooLargeUnpacked(file)
        : damaged(file);
    }
  };
  // The size in a gzip trailer is noise if the file is cut, so the content is the only sure measure.
  const content = inflate();
  return lazyFile(file.name.replace(/\.gz$/i, ''), content.length, () => content);
}

function lazyFile(name: string, size: number, inflate: () => Uint8Array): InputFile {
  let content: Uint8Array | undefined;
  const bytes = (): Uint8Array => (content ??= inflate());
  return { name, size, bytes, head: (count) => bytes().subarray(0, count) };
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
