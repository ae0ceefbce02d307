// The files that queued imports will read, kept where any worker of the store can get them.
import { createReadStream } from 'node:fs';
import { copyFile, link, mkdir, open, readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { CHUNK_BYTES } from '../chunks/chunks';
import type { Client, Database } from '../database/database';

export interface RunFiles {
  /** Does what need not hold a lock, and returns the rest, to be done in the transaction that makes the run. */
  keep(id: string, paths: readonly string[]): Promise<(client: Client) => Promise<void>>;
  pathOf(id: string, index: number, folder: string): Promise<string>;
  drop(id: string): Promise<void>;
  /** The runs that have files, but for those that may be in the making. */
  owners(): Promise<string[]>;
}

/** Longer than a run waits for the write lock. */
const MAKING_MILLISECONDS = 60 * 60_000;

/** SQLite's workers share its folder. */
export function filesInFolder(dataFolder: string): RunFiles {
  const root = join(dataFolder, 'queued');
  return {
    async keep(id, paths) {
      for (const [index, path] of paths.entries()) {
        await mkdir(join(root, id), { recursive: true, mode: 0o700 });
        const kept = join(root, id, String(index));
        await link(path, kept).catch(() => copyFile(path, kept));
      }
      return () => Promise.resolve();
    },
    pathOf: (id, index) => Promise.resolve(join(root, id, String(index))),
    drop: (id) => rm(join(root, id), { recursive: true, force: true }),
    async owners() {
      const ids: string[] = [];
      for (const id of await readdir(root).catch(() => [])) {
        const stats = await stat(join(root, id)).catch(() => undefined);
        if (stats && Date.now() - stats.mtimeMs > MAKING_MILLISECONDS) ids.push(id);
      }
      return ids;
    },
  };
}

/** PostgreSQL's workers may share nothing else. */
export function filesInDatabase(database: Database): RunFiles {
  return {
    keep: (runId, paths) =>
      Promise.resolve(async ({ runFileChunk }) => {
        for (const [file, path] of paths.entries()) {
          let position = 0;
          for await (const chunk of createReadStream(path, { highWaterMark: CHUNK_BYTES })) {
            const data = { runId, file, position: position++, bytes: chunk as Buffer<ArrayBuffer> };
            await runFileChunk.create({ data, select: { position: true } });
          }
        }
      }),

    pathOf: (runId, file, folder) =>
      database.read(async ({ client }) => {
        const path = join(folder, String(file));
        const copy = await open(path, 'w');
        try {
          for (let position = 0; ; position++) {
            const where = { runId_file_position: { runId, file, position } };
            const chunk = await client.runFileChunk.findUnique({ where });
            // Chunks go only when the run has ended, and then nothing that is made of a short copy can be stored.
            if (!chunk) return path;
            await copy.appendFile(chunk.bytes);
          }
        } finally {
          await copy.close();
        }
      }),

    drop: (runId) =>
      database.write(async ({ client }) => void (await client.runFileChunk.deleteMany({ where: { runId } }))),

    owners: () =>
      database.read(async ({ client }) =>
        (await client.runFileChunk.groupBy({ by: ['runId'] })).map(({ runId }) => runId),
      ),
  };
}
