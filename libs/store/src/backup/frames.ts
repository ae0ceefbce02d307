// A backup is a line of text that names its format, and then frames. A frame is the sizes of its two parts (4 bytes
// each, little-endian), UTF-8 JSON, bytes, and a SHA-256 of the previous frame's digest followed by all of that. The
// first line stands for the digest before the first frame. So no frame can be changed, moved or dropped unnoticed.
import { createHash } from 'node:crypto';
import type { FileHandle } from 'node:fs/promises';
import { TramaError } from '@trama/model';
import { currentFormat, type Head, type Page } from './format';

const TITLE = 'Trama backup, format ';
const SIZES_BYTES = 8;
const DIGEST_BYTES = 32;
const END = 'end';

/** In a page's JSON, a cell of bytes is a list of its length. The bytes follow the JSON, in the cells' order. */
interface WrittenPage extends Omit<Page, 'rows'> {
  rows: (string | number | null | [number])[][];
}

function digestOf(previous: Uint8Array, parts: readonly Uint8Array[]): Buffer {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256').update(previous)).digest();
}

/** The bytes of a whole backup. */
export async function* encodeBackup(head: Head, pages: AsyncIterable<Page>): AsyncGenerator<Uint8Array> {
  let digest: Uint8Array = Buffer.from(`${TITLE}${currentFormat()}\n`);
  function frame(content: unknown, blobs: Uint8Array[] = []): Uint8Array[] {
    const json = Buffer.from(JSON.stringify(content));
    const sizes = Buffer.alloc(SIZES_BYTES);
    sizes.writeUInt32LE(json.length);
    sizes.writeUInt32LE(
      blobs.reduce((sum, { length }) => sum + length, 0),
      4,
    );
    digest = digestOf(digest, [sizes, json, ...blobs]);
    return [sizes, json, ...blobs, digest];
  }
  yield digest;
  yield* frame(head);
  for await (const page of pages) {
    const blobs: Uint8Array[] = [];
    const rows = page.rows.map((row) =>
      row.map((cell) => {
        if (cell === null || typeof cell !== 'object') return cell;
        blobs.push(cell);
        return [cell.length];
      }),
    );
    yield* frame({ ...page, rows }, blobs);
  }
  yield* frame(END);
}

/** Reads a backup one frame at a time, and trusts none before checking it. */
export class BackupReader {
  private position = 0;
  private digest: Uint8Array = new Uint8Array(0);

  constructor(
    private readonly handle: FileHandle,
    private readonly size: number,
    private readonly file: string,
  ) {}

  async start(): Promise<Head & { format: number }> {
    const opening = await this.take(Math.min(this.size, TITLE.length + 10));
    const match = new RegExp(`^${TITLE}([1-9]\\d*)\n`).exec(opening.toString('latin1'));
    if (!match) throw this.refusal('It is not a backup that "trama backup" made.');
    const format = Number(match[1]);
    if (format > currentFormat()) {
      throw this.refusal(
        `The backup is of format ${format}, and this release reads up to format ${currentFormat()}. Upgrade Trama.`,
      );
    }
    this.position = match[0].length;
    this.digest = opening.subarray(0, this.position);
    return { ...((await this.frame()).content as Head), format };
  }

  /** Ends only at the end mark, and only if the file ends there too. */
  async *pages(): AsyncGenerator<Page> {
    for (let frame = await this.frame(); frame.content !== END; frame = await this.frame()) {
      const page = frame.content as WrittenPage;
      const { bytes } = frame;
      let used = 0;
      const rows = page.rows.map((row) =>
        row.map((cell) => (Array.isArray(cell) ? bytes.subarray(used, (used += cell[0])) : cell)),
      );
      yield { ...page, rows };
    }
    if (this.position < this.size)
      throw this.refusal('The backup is damaged: it goes on after its end mark.');
  }

  refusal(cause: string): TramaError {
    return new TramaError('UNREADABLE_FILE', `${cause} Nothing was restored.`, { file: this.file });
  }

  private async frame(): Promise<{ content: unknown; bytes: Buffer }> {
    const start = this.position;
    const sizes = await this.take(SIZES_BYTES);
    const jsonBytes = sizes.readUInt32LE();
    const body = await this.take(jsonBytes + sizes.readUInt32LE(4));
    const digest = digestOf(this.digest, [sizes, body]);
    if (!digest.equals(await this.take(DIGEST_BYTES))) {
      throw this.refusal(`The backup is damaged: the part at byte ${start} does not match its checksum.`);
    }
    this.digest = digest;
    return { content: JSON.parse(body.toString('utf8', 0, jsonBytes)), bytes: body.subarray(jsonBytes) };
  }

  private async take(length: number): Promise<Buffer> {
    const cutShort = (): TramaError =>
      this.refusal('The backup is cut short or damaged: it stops before its end mark.');
    if (length > this.size - this.position) throw cutShort();
    const buffer = Buffer.allocUnsafe(length);
    for (let filled = 0; filled < length;) {
      // One read takes less than 2 GB.
      const most = Math.min(length - filled, 2 ** 30);
      const { bytesRead } = await this.handle.read(buffer, filled, most, this.position);
      if (bytesRead === 0) throw cutShort();
      filled += bytesRead;
      this.position += bytesRead;
    }
    return buffer;
  }
}
