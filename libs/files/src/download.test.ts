import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from '@jest/globals';
import { TramaError } from '@trama/model';
import { download } from './download';

type Answer = (response: ServerResponse) => unknown;
const body =
  (text: string, status = 200): Answer =>
  (response) =>
    response.writeHead(status, { 'content-length': text.length }).end(text);
const cut: Answer = (response) =>
  response.writeHead(200, { 'content-length': 99 }).write('go', () => response.destroy());
const stalled: Answer = (response) => response.writeHead(200).write('go');

let answers: Answer[];
let cacheFolder: string;
const server = createServer((_, response) => answers.shift()!(response));
const textOf = (file) => Buffer.from(file.bytes()).toString();
const check = (file) => {
  if (!textOf(file).startsWith('good')) throw new TramaError('UNREADABLE_FILE', 'It is damaged.');
};
const get = async (options = {}) =>
  textOf(
    await download(`http://127.0.0.1:${(server.address() as AddressInfo).port}/a.zip`, {
      cacheFolder,
      check,
      retryDelay: 1,
      ...options,
    }),
  );

beforeAll(() => new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve)));
afterAll(() => void server.close().closeAllConnections());
beforeEach(() => void (cacheFolder = mkdtempSync(join(tmpdir(), 'trama-'))));
afterEach(() => rmSync(cacheFolder, { recursive: true }));

test('tries again after a fault, reports progress, and then serves from the cache', async () => {
  answers = [body('', 503), cut, body('good')];
  const heard: number[] = [];
  expect([await get({ progress: (share) => heard.push(share) }), await get(), heard.at(-1)]).toEqual([
    'good',
    'good',
    1,
  ]);
});

test('fetches again what is too old, or was damaged in the cache', async () => {
  answers = [body('good 1'), body('good 2'), body('good 3')];
  expect([await get(), await get({ maxAge: 0 })]).toEqual(['good 1', 'good 2']);
  writeFileSync(join(cacheFolder, readdirSync(cacheFolder)[0]), 'rot');
  expect(await get()).toBe('good 3');
});

test.each([
  ['in 3 attempts: the answer is a web page', body('\n<!DOCTYPE html><p>Log in'), 3, {}],
  ['in 3 attempts: It is damaged.', body('bad'), 3, {}],
  ['in 3 attempts: the connection failed', cut, 3, {}],
  ['the server was silent', stalled, 1, { timeout: 200, attempts: 1 }],
  ['a.zip: the server answered 404', body('', 404), 1, {}],
  ['a.zip: the server answered 403', body('', 403), 1, {}],
  ['larger than 3 bytes', body('good'), 1, { maxBytes: 3 }],
])('fails and keeps nothing: %s', async (message, answer, requests, options) => {
  answers = Array(5).fill(answer);
  await expect(get(options)).rejects.toThrow(message);
  expect([5 - answers.length, readdirSync(cacheFolder)]).toEqual([requests, []]);
});

test('a cancelled download is not tried again', async () => {
  answers = [body('good'), body('good')];
  const progress = (share: number) => {
    if (share > 0) throw new TramaError('CANCELLED', 'Stopped.');
  };
  await expect(get({ progress })).rejects.toThrow('Stopped.');
  expect(answers).toHaveLength(1);
});

const redirect =
  (location: string): Answer =>
  (response) =>
    response.writeHead(302, { location }).end();

test('follows a redirect within the site, but not for ever', async () => {
  answers = Array(9).fill(redirect('/b.zip'));
  await expect(get()).rejects.toThrow('redirects too many times');
  answers = [redirect('/b.zip'), body('good')];
  expect(await get()).toBe('good');
});

test('asks another host only if it was named beforehand', async () => {
  let asked = 0;
  const other = createServer((_, response) => response.end(`good ${++asked}`));
  await new Promise<void>((resolve) => other.listen(0, '127.0.0.1', resolve));
  const host = `127.0.0.1:${(other.address() as AddressInfo).port}`;
  try {
    answers = Array(2).fill(redirect(`http://${host}/a.zip`));
    await expect(get()).rejects.toThrow(`redirects to another site, http://${host}`);
    expect(await get({ redirectHosts: [host] })).toBe('good 1');
  } finally {
    other.close().closeAllConnections();
  }
});
