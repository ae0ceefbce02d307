import { randomBytes } from 'node:crypto';
import { link, lstat, open, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { isRecord, TramaError } from '@trama/model';
import { explained } from '../database/store-error';

/** Writes a file that only its owner can read. It takes its name once it is whole and on the disk. */
export async function writeWholeFile(
  file: string,
  pieces: AsyncIterable<Uint8Array>,
  overwrite: boolean,
): Promise<void> {
  await checkTarget(file, overwrite);
  const partial = `${file}.${randomBytes(4).toString('hex')}.partial`;
  try {
    const handle = await open(partial, 'wx', 0o600);
    try {
      await writeFile(handle, pieces);
      await handle.sync();
    } finally {
      await handle.close();
    }
    // Unlike a rename, a link never replaces a file that has appeared meanwhile. Not every disk has links.
    const isLinked = await link(partial, file).then(
      () => true,
      () => false,
    );
    if (!isLinked) {
      await checkTarget(file, overwrite);
      await rename(partial, file);
    }
    await syncFolder(dirname(file));
  } catch (error) {
    if (!isRecord(error) || !('syscall' in error)) throw error;
    throw new TramaError(
      'STORE_ERROR',
      `Cannot write the backup ${file}: ${explained(error).replaceAll(partial, file)}`,
    );
  } finally {
    await rm(partial, { force: true }).catch(() => undefined);
  }
}

async function checkTarget(file: string, overwrite: boolean): Promise<void> {
  const existing = await lstat(file).catch(() => undefined);
  if (!existing) return;
  if (!existing.isFile())
    throw new TramaError('BAD_INPUT', 'It is not a plain file. Name a file to write.', { file });
  if (!overwrite)
    throw new TramaError('BAD_INPUT', 'The file exists. Name another, or add --force to replace it.', {
      file,
    });
}

/** Makes the new name outlast a power cut, where the system can. */
async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder, 'r').catch(() => undefined);
  await handle?.sync().catch(() => undefined);
  await handle?.close();
}
