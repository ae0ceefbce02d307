import { Router, type Request, type Response } from 'express';
import { DIALECT_PARAMETER, Feeds, type Api } from '@trama/api';
import {
  csvChunks,
  jsonChunks,
  parquetChunks,
  xlsxChunks,
  type CsvOptions,
  type OutputTable,
} from '@trama/files';
import { TramaError } from '@trama/model';
import { notesOf } from '../exchange';
import { parametersOf, sendChunks, spooled, type Chunks } from './sending';

interface Format {
  type: string;
  write(table: OutputTable, options: CsvOptions & { name: string; response: Response }): Chunks;
}

const FORMATS = new Map<string, Format>([
  ['csv', { type: 'text/csv; charset=utf-8', write: (table, { dialect }) => csvChunks(table, { dialect }) }],
  ['json', { type: 'application/json; charset=utf-8', write: (table) => jsonChunks(table) }],
  [
    'xlsx',
    {
      type: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
      write: (table, { name, response }) => spooled(xlsxChunks(table, name), response),
    },
  ],
  ['parquet', { type: 'application/vnd.apache.parquet', write: parquetChunks }],
]);

/** Saved queries as files, at /feeds/NAME.FORMAT. */
export function feedRoutes(api: Api): Router {
  return Router()
    .get('/feeds/:file', (request, response) => serve(api, request, response))
    .all('/feeds/:file', (_request, response) => {
      response.set('Allow', 'GET, HEAD');
      throw new TramaError('READ_ONLY', 'A feed is read with GET. Change it with saveFeed, at /graphql.');
    });
}

async function serve(api: Api, request: Request<{ file: string }>, response: Response): Promise<void> {
  const { file } = request.params;
  const [, name, extension] = /^(.*)\.([^.]*)$/s.exec(file) ?? [];
  const format = FORMATS.get(extension);
  if (!format) {
    const endings = [...FORMATS.keys()].map((each) => `.${each}`).join(', ');
    throw new TramaError(
      'NOT_FOUND',
      `There is no "${file}". The address of a feed ends in one of ${endings}.`,
    );
  }
  const parameters = parametersOf(request);
  const dialect = takeDialect(parameters, extension);
  const feeds = new Feeds(api.schema, api.newContext({ viewer: notesOf(response).viewer }));
  const feed = await feeds.open(await feeds.get(name), parameters);

  // Weak, because a workbook's bytes hold the time at which it was written.
  const tag = feed.fingerprint && `"${feed.fingerprint}.${extension}.${dialect}"`;
  const caching = { 'Cache-Control': 'no-cache', ...(tag && { ETag: `W/${tag}` }) };
  // Express's `fresh` is false under "Cache-Control: no-cache", which fetch adds to every conditional request.
  if (tag && request.get('If-None-Match')?.includes(tag)) return void response.status(304).set(caching).end();

  const headers = {
    ...caching,
    'Content-Type': format.type,
    'Content-Disposition': dispositionOf(file, extension),
  };
  await sendChunks(response, headers, format.write(feed.read(), { name, dialect, response }));
}

function takeDialect(parameters: URLSearchParams, extension: string): CsvOptions['dialect'] {
  const given = parameters.getAll(DIALECT_PARAMETER);
  parameters.delete(DIALECT_PARAMETER);
  if (given.length === 0) return 'standard';
  if (extension !== 'csv') throw new TramaError('BAD_INPUT', `Only CSV has a ${DIALECT_PARAMETER}.`);
  const dialect = given.join();
  if (dialect === 'standard' || dialect === 'brazil') return dialect;
  throw new TramaError('BAD_INPUT', `The ${DIALECT_PARAMETER} is standard or brazil, not "${dialect}".`);
}

/** A header holds only ASCII, so the true name goes percent-encoded beside a plain one. */
function dispositionOf(file: string, extension: string): string {
  const names = `filename="${file.replace(/[^\w.-]/g, '_')}"; filename*=UTF-8''${encodeURIComponent(file)}`;
  return `${extension === 'json' ? 'inline' : 'attachment'}; ${names}`;
}
