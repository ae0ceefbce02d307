import { rm } from 'node:fs/promises';
import { Router } from 'express';
import { startImports } from '@trama/api';
import { reportOf, TramaError } from '@trama/model';
import { newScratchFolder, type ImportJob, type LoadJob, type Runtime } from '@trama/runtime';
import { sendError } from './http-errors';
import { receiveForm, type Form } from './uploads-form';

const STATUS_BY_CODE = new Map([
  ['BAD_INPUT', 400],
  ['NOT_FOUND', 400],
  ['TOO_LARGE', 413],
  ['BUSY', 429],
  ['STORE_ERROR', 503],
]);

/** `POST /imports`: takes files, queues a background run over them, and answers with its id. */
export function uploadRoutes(runtime: Runtime, scratch?: string): Router {
  return Router().post('/imports', async (request, response) => {
    let folder: string | undefined;
    try {
      await runtime.runs.checkRoom(1);
      folder = await newScratchFolder(scratch);
      const job = jobOf(await receiveForm(request, folder, runtime.limits));
      const [{ id }] = await startImports(runtime, [job]);
      response.status(202).json({ id });
    } catch (error) {
      const report = reportOf(error);
      const status = STATUS_BY_CODE.get(report.code);
      // The rest of the body is discarded, since a client that is still sending may not read the answer.
      request.resume();
      if (status === undefined) throw error;
      sendError(response, status, report);
    } finally {
      if (folder) await rm(folder, { recursive: true, force: true });
    }
  });
}

function jobOf(form: Form): ImportJob | LoadJob {
  const texts: Record<string, string | undefined> = Object.fromEntries(form.texts);
  const { saveAs, releaseDate, format, source, ...options } = texts;
  const { files = [], ...attachments } = Object.fromEntries(form.files);
  if (!saveAs) throw new TramaError('BAD_INPUT', 'The field "saveAs" must name the dataset.');
  if (source === undefined)
    return { type: 'import', saveAs, releaseDate, format, files, options, attachments };
  if (format === undefined && files.length === 0)
    return { type: 'load', saveAs, releaseDate, source, options, attachments };
  throw new TramaError(
    'BAD_INPUT',
    'A source takes neither "format" nor "files". Send its files under one of its options, such as "from".',
  );
}
