import { createWriteStream } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import busboy, { type Busboy } from 'busboy';
import { counted, MEGABYTE, reportOf, statedLimit, TramaError, type Limits } from '@trama/model';
import type { FileLocation } from '@trama/runtime';

const MOST_PARTS = 1000;
const LONGEST_TEXT = 65_536;

/** A multipart form, by the names of its fields. */
export interface Form {
  texts: Map<string, string>;
  files: Map<string, FileLocation[]>;
}

/** Streams a form's files into `folder`, under numbers: the names that the client gave are only labels. */
export async function receiveForm(request: IncomingMessage, folder: string, limits: Limits): Promise<Form> {
  const limit = limits.uploadMegabytes * MEGABYTE;
  const tooLarge = new TramaError(
    'TOO_LARGE',
    `The upload is too large; "trama import" takes any size. ${statedLimit('uploadMegabytes', limits)}`,
  );
  if (Number(request.headers['content-length']) > limit) throw tooLarge;
  const parser = parserFor(request);
  const form: Form = { texts: new Map(), files: new Map() };
  const writes: Promise<void>[] = [];

  try {
    await new Promise<void>((resolve, reject) => {
      const refuse = (message: string): void => reject(new TramaError('BAD_INPUT', message));
      parser.on('field', (field, text, { valueTruncated }) => {
        if (valueTruncated) refuse(`The field "${field}" is longer than ${counted(LONGEST_TEXT, 'byte')}.`);
        if (form.texts.has(field)) refuse(`The field "${field}" is given twice.`);
        form.texts.set(field, text);
      });
      parser.on('file', (field, content, { filename }) => {
        const path = join(folder, String(writes.length));
        form.files.set(field, [...(form.files.get(field) ?? []), { path, name: filename || 'file' }]);
        const write = pipeline(content, createWriteStream(path));
        write.catch(reject);
        writes.push(write);
      });
      parser.on('partsLimit', () =>
        reject(new TramaError('TOO_LARGE', `An upload holds fewer than ${MOST_PARTS} files. Send a zip.`)),
      );
      parser.on('error', (error) => refuse(`The form cannot be read: ${reportOf(error).message}.`));
      parser.on('close', resolve);

      let received = 0;
      request.on('data', ({ length }: Buffer) => (received += length) > limit && reject(tooLarge));
      request.on('error', () => refuse('The upload was cut short.'));
      request.pipe(parser);
    });
    await Promise.all(writes);
    return form;
  } finally {
    // Every file must be closed before the caller removes the folder.
    request.unpipe(parser);
    parser.destroy();
    await Promise.allSettled(writes);
  }
}

function parserFor({ headers }: IncomingMessage): Busboy {
  const isMultipart = /^multipart\/form-data\s*;.*boundary=./i.test(headers['content-type'] ?? '');
  try {
    const limits = { parts: MOST_PARTS, fieldSize: LONGEST_TEXT };
    if (isMultipart) return busboy({ headers, limits, defParamCharset: 'utf8' });
  } catch (error) {
    throw new TramaError('BAD_INPUT', `The form cannot be read: ${reportOf(error).message}.`);
  }
  throw new TramaError('BAD_INPUT', 'Send the files as multipart/form-data.');
}
