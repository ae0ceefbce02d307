// DuckDB keeps a report, outside its memory limit, of each field that a line lacks or has in excess.
import { createReadStream } from 'node:fs';
import { counted, TramaError, type Place } from '@trama/model';
import type { Workspace } from './workspace';

/** A report takes about this much, besides its copy of the line. */
const REPORT_BYTES = 1200;

const [QUOTE, SPACE, CR, LF] = [34, 32, 13, 10];

/** Refuses UTF-8 text with so many ragged lines that their reports would outgrow the workspace's memory. */
export async function checkRaggedLines(
  workspace: Workspace,
  { path, delimiter, width }: { path: string; delimiter: string; width: number },
  place: Place,
): Promise<void> {
  const meter = new Meter(Buffer.from(delimiter), width);
  for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 18 })) {
    workspace.step();
    meter.add(chunk as Buffer);
    if (meter.reportBytes <= workspace.megabytes * 1e6) continue;
    const cause = `At least ${counted(meter.ragged, 'line')} cannot be split into the header's ${counted(width, 'column')}. Repair the file, or raise --memory to pass over them.`;
    throw new TramaError('TOO_LARGE', cause, place);
  }
}

class Meter {
  ragged = 0;
  reportBytes = 0;
  /** Of the current line: its bytes in earlier chunks, its fields, the last that is not empty, and its stray quotes. */
  private state = {
    length: 0,
    fields: 1,
    filled: 0,
    strays: 0,
    isQuoted: false,
    wasQuoted: false,
    previous: LF,
  };

  constructor(
    private readonly delimiter: Buffer,
    private readonly width: number,
  ) {}

  add(chunk: Buffer): void {
    const [first, before, separator] = [0, -2, -1].map((at) => this.delimiter.at(at) ?? -1);
    let { length, fields, filled, strays, isQuoted, wasQuoted, previous } = this.state;
    let start = 0;
    for (let at = 0; at < chunk.length; previous = chunk[at++]) {
      const byte = chunk[at];
      if (isQuoted) {
        isQuoted = byte !== QUOTE;
      } else if (byte === separator && (before < 0 || previous === before)) {
        fields++;
      } else if (byte === LF) {
        this.endLine(length + at - start, fields, filled, strays);
        start = at;
        length = 0;
        fields = 1;
        filled = strays = 0;
      } else if (byte !== CR) {
        filled = fields;
        if (byte === QUOTE) isQuoted = previous === separator || previous === LF || previous === QUOTE;
        else if (previous === QUOTE && byte !== SPACE && wasQuoted && byte !== first) strays++;
        wasQuoted = isQuoted;
        if (!isQuoted) at = lastPlain(chunk, at, separator);
      }
    }
    this.state = {
      length: length + chunk.length - start,
      fields,
      filled,
      strays,
      isQuoted,
      wasQuoted,
      previous,
    };
  }

  private endLine(length: number, fields: number, filled: number, strays: number): void {
    const isBlank = fields === 1 && filled === 0;
    const reports = strays + Math.max(0, this.width - fields, filled - this.width);
    if (isBlank || reports === 0) return;
    this.ragged++;
    this.reportBytes += reports * (REPORT_BYTES + length);
  }
}

/** The end of the run of bytes after `from` that mean nothing to a parser, which is most of a file. */
function lastPlain(chunk: Buffer, from: number, separator: number): number {
  let at = from + 1;
  while (at < chunk.length && chunk[at] > QUOTE && chunk[at] !== separator) at++;
  return at - 1;
}
