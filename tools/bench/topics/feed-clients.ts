// Clients that count and add up a feed's values, holding as little as they can.
import { execFile } from 'node:child_process';
import { createReadStream, createWriteStream } from 'node:fs';
import { get, type IncomingMessage } from 'node:http';
import { buffer, json } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { createInflateRaw } from 'node:zlib';

export class Tally {
  rows = 0;
  sum = 0;

  add(value: number): void {
    this.rows++;
    this.sum += value;
  }

  /** Takes text in pieces, and adds the number in each match. */
  scanner(pattern: RegExp): (piece: Uint8Array) => void {
    let rest = '';
    return (piece) => {
      const text = rest + Buffer.from(piece).toString('latin1');
      let end = 0;
      for (const match of text.matchAll(pattern)) {
        this.add(Number(match[1]));
        end = match.index + match[0].length;
      }
      rest = text.slice(end);
    };
  }
}

/** On a new connection, since a stalled server drops the ones that it was keeping. */
export function download(url: string): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => get(url, { agent: false }, resolve).on('error', reject));
}

export async function readText(url: string, pattern: RegExp, tally: Tally): Promise<void> {
  const scan = tally.scanner(pattern);
  for await (const piece of await download(url)) scan(piece as Buffer);
}

/** The sheet is the zip's last entry, and its compressed bytes follow its name. */
export async function readXlsx(url: string, file: string, tally: Tally): Promise<void> {
  await pipeline(await download(url), createWriteStream(file));
  const name = 'xl/worksheets/sheet1.xml';
  const head = await buffer(createReadStream(file, { end: 4096 }));
  const sheet = createReadStream(file, { start: head.indexOf(name) + name.length });
  const scan = tally.scanner(/<v>([^<]+)<\/v>/g);
  for await (const piece of sheet.pipe(createInflateRaw({ chunkSize: 2 ** 18 }))) scan(piece as Buffer);
}

const SUM_PARQUET = `
  const duck = await (await (await import('@duckdb/node-api')).DuckDBInstance.create(':memory:', { threads: '1' })).connect();
  const sums = await duck.runAndReadAll('SELECT count(*)::INT, sum("observations.value") FROM read_parquet($1)', [process.argv[1]]);
  console.log(JSON.stringify(sums.getRows()[0]));`;

/** DuckDB reads the file in a process of its own, so that its memory is not counted. */
export async function readParquet(url: string, file: string, tally: Tally): Promise<void> {
  await pipeline(await download(url), createWriteStream(file));
  const { stdout } = await promisify(execFile)(process.execPath, [
    '--input-type=module',
    '-e',
    SUM_PARQUET,
    file,
  ]);
  [tally.rows, tally.sum] = JSON.parse(stdout) as [number, number];
}

export async function readOdata(url: string, tally: Tally): Promise<void> {
  for (let link: string | undefined = url; link;) {
    const page = (await json(await download(link))) as {
      value: { value: number }[];
      '@odata.nextLink'?: string;
    };
    for (const { value } of page.value) tally.add(value);
    link = page['@odata.nextLink'];
  }
}

export async function readGraphql(url: string, query: string, tally: Tally): Promise<void> {
  const headers = { 'Content-Type': 'application/json' };
  const { body } = await fetch(url, { method: 'POST', headers, body: JSON.stringify({ query }) });
  const scan = tally.scanner(/value":([\d.e-]+)}/g);
  for await (const piece of body ?? []) scan(piece as Uint8Array);
}
