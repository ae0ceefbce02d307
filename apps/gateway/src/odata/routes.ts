import { Router, type Request, type Response } from 'express';
import { Feeds, type Api } from '@trama/api';
import { jsonChunks } from '@trama/files';
import { TramaError } from '@trama/model';
import { isReading, notesOf } from '../exchange';
import { parametersOf, sendChunks } from '../feeds/sending';
import type { Collection } from './collection';
import { allSets, setNamed, type EntitySet } from './entity-sets';
import { keyFilterOf } from './filter';
import { notImplemented } from './filter-syntax';
import { metadataDocument, serviceDocument } from './metadata';
import { checkOptions, optionsOf, type QueryOptions } from './options';
import { collectionOf, type Sources } from './sources';

const ROOT = '/odata';
const JSON_TYPE = 'application/json; odata.metadata=minimal; odata.streaming=true; charset=utf-8';
const PAGE_ROWS = 5000;
const RESOURCE = /^([^/(]+)(?:\((.*)\))?(?:\/(.*))?$/s;

/** One request, with the service's address as its client knows it. */
interface Exchange extends Sources {
  response: Response;
  parameters: URLSearchParams;
  root: string;
}

/** Read-only OData 4.0. Its links start with `publicUrl`, or else with the request's own host. */
export function odataRoutes(api: Api, publicUrl?: URL): Router {
  const base = publicUrl?.href.replace(/\/$/, '');
  return Router().all([ROOT, `${ROOT}/*path`], (request, response) => {
    response.set({ 'OData-Version': '4.0', 'Cache-Control': 'no-cache' });
    return serve(api, request, response, `${base ?? `${request.protocol}://${request.host}`}${ROOT}`);
  });
}

async function serve(api: Api, request: Request, response: Response, root: string): Promise<void> {
  const path = decodeURIComponent(request.path.slice(ROOT.length)).replace(/^\/|\/$/g, '');
  if (path.startsWith('$') && path !== '$metadata') throw notImplemented(path);
  if (!isReading(request)) {
    response.set('Allow', 'GET, HEAD');
    throw new TramaError('READ_ONLY', 'This service can only be read.');
  }
  const parameters = parametersOf(request);
  const feeds = new Feeds(api.schema, api.newContext({ viewer: notesOf(response).viewer }));
  if (path === '$metadata') {
    checkOptions(parameters, { allowed: [], format: 'xml' });
    return void response.type('application/xml').send(metadataDocument(await allSets(feeds)));
  }
  if (
    !path.endsWith('/$count') &&
    !parameters.has('$format') &&
    !/json|\/\*/.test(request.get('Accept') || 'json')
  )
    throw new TramaError('NOT_ACCEPTABLE', 'This service answers in JSON only.');

  if (path === '') {
    checkOptions(parameters, { allowed: [] });
    return void response.type(JSON_TYPE).json(serviceDocument(root, await allSets(feeds)));
  }
  const exchange = { runtime: api.runtime, feeds, pageSize: pageSizeOf(request), response, parameters, root };
  const [, name = path, key, rest] = RESOURCE.exec(path) ?? [];
  const set = await setNamed(name, feeds);
  if (rest === undefined) return key ? sendEntity(set, key, exchange) : sendCollection(set, exchange);
  if (rest !== '$count' || key) throw notImplemented(`the path segment "${rest}"`);
  const { collection } = await open(set, exchange, ['$filter', '$orderby', '$select']);
  response.type('text/plain').send(String(await collection.count()));
}

function pageSizeOf(request: Request): number {
  const [, preferred = PAGE_ROWS] = /maxpagesize="?([1-9]\d*)/i.exec(request.get('Prefer') ?? '') ?? [];
  return Math.min(PAGE_ROWS, Number(preferred));
}

async function open(
  set: EntitySet,
  exchange: Exchange,
  allowed?: string[],
  overrides?: Partial<QueryOptions>,
): Promise<{ options: QueryOptions; collection: Collection; context: string }> {
  const { parameters, root } = exchange;
  checkOptions(parameters, { allowed, takesVariables: set.feed !== undefined });
  const options = { ...optionsOf(parameters, set), ...overrides };
  const selected = parameters.has('$select') ? `(${options.select.join()})` : '';
  const context = `${root}/$metadata#${encodeURIComponent(set.name)}${selected}`;
  return { options, context, collection: await collectionOf(set, options, exchange) };
}

async function sendEntity(set: EntitySet, key: string, exchange: Exchange): Promise<void> {
  const { options, collection, context } = await open(set, exchange, ['$select'], {
    where: keyFilterOf(key, set),
    top: 1,
  });
  for await (const [row] of (await collection.page()).batches) {
    if (!row) continue;
    const entity = Object.fromEntries(options.select.map((name, at) => [name, row[at]]));
    return void exchange.response.type(JSON_TYPE).json({ '@odata.context': `${context}/$entity`, ...entity });
  }
  throw new TramaError('NOT_FOUND', `${set.name} has no row (${key}).`);
}

async function sendCollection(set: EntitySet, exchange: Exchange): Promise<void> {
  const { options, collection, context } = await open(set, exchange);
  const head = {
    '@odata.context': context,
    ...(options.count && { '@odata.count': await collection.count() }),
  };
  const { batches, next } = await collection.page();
  const link = next && `${exchange.root}/${set.name}?${nextQuery(exchange.parameters, next)}`;
  const chunks = jsonChunks(
    { columns: options.select.map((name) => ({ name })), batches },
    `${JSON.stringify(head).slice(0, -1)},"value":`,
    link ? `,"@odata.nextLink":${JSON.stringify(link)}}` : '}',
  );
  await sendChunks(exchange.response, { 'Content-Type': JSON_TYPE }, chunks);
}

/** Only the first page is counted. Spaces are written %20, since some clients take "+" literally. */
function nextQuery(parameters: URLSearchParams, { token, top }: { token: string; top: number }): string {
  const kept = [...parameters].filter(([name]) => !['$top', '$skip', '$count', '$skiptoken'].includes(name));
  return [...kept, ...(top < Infinity ? [['$top', String(top)]] : []), ['$skiptoken', token]]
    .map(([name, value]) => `${name}=${encodeURIComponent(value)}`)
    .join('&');
}
