import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Router, type Request } from 'express';
import { startImport, UPLOAD_LIMIT } from '@trama/api';
import { reportOf, TramaError } from '@trama/model';
import type { ImportJob, LoadJob, Runtime } from '@trama/runtime';
import { sendError } from './http-errors';
import { receiveForm, type Form } from './uploads-form';

const STATUS_BY_CODE = new Map([
  ['BAD_INPUT', 400],
  ['NOT_FOUND', 400],
  ['FORBIDDEN', 403],
  ['TOO_LARGE', 413],
]);

/** `POST /imports`: takes files, starts a background run over them, and answers with its id. */
export function uploadRoutes(runtime: Runtime, { limit = UPLOAD_LIMIT, scratch = tmpdir() } = {}): Router {
  return Router().post('/imports', async (request, response) => {
    const folder = await mkdtemp(join(scratch, 'trama-upload-'));
    try {
      checkOrigin(request);
      const { id } = await startImport(runtime, jobOf(await receiveForm(request, folder, limit)));
      response.status(202).json({ id });
      await runtime.runs.settled(id);
    } catch (error) {
      const report = reportOf(error);
      const status = STATUS_BY_CODE.get(report.code);
      // The rest of the body is discarded, since a client that is still sending may not read the answer.
      request.resume();
      if (status === undefined) throw error;
      sendError(response, status, report);
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  });
}

/** A browser lets any page post a form anywhere, but says where the page came from. Other clients say nothing. */
function checkOrigin({ headers }: Request): void {
  const { origin, host, 'sec-fetch-site': site } = headers;
  const isOwn = site ? site === 'same-origin' : origin === undefined || URL.parse(origin)?.host === host;
  if (!isOwn) throw new TramaError('FORBIDDEN', 'A page of another site may not upload files here.');
}

function jobOf(form: Form): ImportJob | LoadJob {
  const texts: Record<string, string | undefined> = Object.fromEntries(form.texts);
  const { saveAs, format, source, ...options } = texts;
  const { files = [], ...attachments } = Object.fromEntries(form.files);
  if (!saveAs) throw new TramaError('BAD_INPUT', 'The field "saveAs" must name the dataset.');
  if (source === undefined) return { type: 'import', saveAs, format, files, options, attachments };
  if (format === undefined && files.length === 0)
    return { type: 'load', saveAs, source, options, attachments };
  throw new TramaError(
    'BAD_INPUT',
    'A source takes neither "format" nor "files". Send its files under one of its options, such as "from".',
  );
}
