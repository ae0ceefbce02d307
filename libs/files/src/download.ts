import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { counted, TramaError } from '@trama/model';
import { describeFault, Failure, failureOf, follow } from './fetching';
import { fileOf, type InputFile } from './input-file';

export interface DownloadOptions {
  /** What messages and origins call the file. By default, the last part of the address. */
  name?: string;
  /** Where to keep the answer for later calls. Without it, nothing is kept. */
  cacheFolder?: string;
  /** How long a kept answer serves, in milliseconds. For ever by default. */
  maxAge?: number;
  /** Throws a `TramaError` if the file is not what was wanted. Such a file is never kept. */
  check?: (file: InputFile) => unknown;
  /** Whether a web page is wanted. Otherwise it is taken for an error page, a login or a proxy's notice. */
  acceptPage?: boolean;
  /** Statuses besides 200 whose body is the answer, for a service that explains itself there. */
  acceptStatuses?: readonly number[];
  /** Hears the share received, or 0 while the size is unknown. It may throw to cancel. */
  progress?(fraction: number, step: string): void;
  /** The longest silence of the server, in milliseconds. 30 seconds by default. */
  timeout?: number;
  /** 3 by default. */
  attempts?: number;
  /** The wait before the second attempt, in milliseconds, doubled for each later one. 1 second by default. */
  retryDelay?: number;
  /** Hosts, besides the address's own, to which the server may redirect. */
  redirectHosts?: readonly string[];
  /** 512 MB by default. */
  maxBytes?: number;
}

/** A server that trickles is given up after this many time-outs. */
const TIMEOUTS_PER_ATTEMPT = 40;
const LONGEST_WAIT = 60_000;

/** Fetches a file, or finds it in the cache. It fails with NOT_FOUND, TOO_LARGE or DOWNLOAD_FAILED. */
export async function download(address: string, options: DownloadOptions = {}): Promise<InputFile> {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !['http:', 'https:'].includes(url.protocol) || url.username || url.password) {
    throw new TramaError(
      'BAD_INPUT',
      'A download needs an http or https address, with no user name or password in it.',
    );
  }
  const {
    name = url.pathname.split('/').findLast(Boolean) ?? url.host,
    attempts = 3,
    retryDelay = 1000,
  } = options;
  const key = createHash('sha256').update(url.href).digest('hex').slice(0, 16);
  const path =
    options.cacheFolder && join(options.cacheFolder, `${key}-${name.replace(/[^\w.-]/g, '_').slice(-100)}`);
  const kept = path && (await readKept(path, name, options));
  if (kept) return kept;

  for (let attempt = 1; ; attempt++) {
    try {
      const file = fileOf(name, await receive(url, name, options));
      await verify(file, options);
      if (path) await keep(path, file.bytes());
      return file;
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      const { code, retryAfter = 0 } = error.details;
      if (code !== undefined || attempt >= attempts) {
        const tries = attempt > 1 ? ` in ${counted(attempt, 'attempt')}` : '';
        throw new TramaError(
          code ?? 'DOWNLOAD_FAILED',
          `Could not download ${url.href}${tries}: ${error.message}.`,
        );
      }
      options.progress?.(0, `Trying ${name} again: ${error.message}`);
      await pause(Math.min(LONGEST_WAIT, Math.max(retryAfter, retryDelay * 2 ** (attempt - 1))));
    }
  }
}

async function receive(url: URL, name: string, options: DownloadOptions): Promise<Uint8Array> {
  const { timeout = 30_000, maxBytes = 2 ** 29, acceptStatuses = [] } = options;
  const controller = new AbortController();
  const stop = (cause: string) => (): void => controller.abort(new Failure(cause));
  const silence = setTimeout(stop(`the server was silent for ${timeout / 1000} s`), timeout);
  const deadline = setTimeout(stop('the server is too slow'), TIMEOUTS_PER_ATTEMPT * timeout);
  const overNetwork = <Value>(step: Promise<Value>): Promise<Value> =>
    step.catch((error: unknown) => {
      throw error instanceof Failure ? error : new Failure(describeFault(error));
    });
  try {
    options.progress?.(0, `Downloading ${name}`);
    const response = await overNetwork(follow(url, controller.signal, options.redirectHosts));
    if (![200, ...acceptStatuses].includes(response.status) || !response.body) throw failureOf(response);
    const size = Number(response.headers.get('content-length'));
    const reader = (response.body as ReadableStream<Uint8Array>).getReader();
    const chunks: Uint8Array[] = [];
    for (let received = 0; ;) {
      if (Math.max(size, received) > maxBytes) {
        throw new Failure(`it is larger than ${counted(maxBytes, 'byte')}`, { code: 'TOO_LARGE' });
      }
      silence.refresh();
      const { done, value } = await overNetwork(reader.read());
      if (done) return Buffer.concat(chunks);
      chunks.push(value);
      received += value.length;
      options.progress?.(size > 0 ? Math.min(1, received / size) : 0, `Downloading ${name}`);
    }
  } finally {
    clearTimeout(silence);
    clearTimeout(deadline);
    controller.abort();
  }
}

async function verify(file: InputFile, { acceptPage, check }: DownloadOptions): Promise<void> {
  if (file.size === 0) throw new Failure('the answer is empty');
  const start = new TextDecoder().decode(file.head(1024));
  if (
    !acceptPage &&
    /^\s*(?:<\?xml[^>]*>\s*|<!--[^]*?-->\s*)*<(?:!doctype html|html|head|body|script|meta|title)\b/i.test(
      start,
    )
  ) {
    throw new Failure('the answer is a web page, not the file');
  }
  try {
    await check?.(file);
  } catch (error) {
    throw error instanceof TramaError && error.code !== 'CANCELLED'
      ? new Failure(error.message.replace(/\.$/, ''))
      : error;
  }
}

/** A kept file that is too old, or no longer passes its check, counts as absent. */
async function readKept(
  path: string,
  name: string,
  options: DownloadOptions,
): Promise<InputFile | undefined> {
  const stats = await stat(path).catch(() => undefined);
  if (!stats || Math.max(0, Date.now() - stats.mtimeMs) >= (options.maxAge ?? Infinity)) return undefined;
  const file = fileOf(name, await readFile(path));
  try {
    await verify(file, options);
    return file;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    await rm(path, { force: true });
    return undefined;
  }
}

/** The file appears whole or not at all, even if two loads write it at once. */
async function keep(path: string, bytes: Uint8Array): Promise<void> {
  const partial = `${path}.${randomUUID()}.part`;
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(partial, bytes);
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    throw new TramaError(
      'STORE_ERROR',
      `Could not keep the download in ${dirname(path)}: ${(error as Error).message}.`,
    );
  }
}
