import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, expect, test } from '@jest/globals';
import express from 'express';
import { Api } from '@trama/api';
import { readLimits, tableOfRows } from '@trama/model';
import { definePlugin, Fit, TABLE, TIME_SERIES } from '@trama/plugin-sdk';
import { Runtime } from '@trama/runtime';
import { uploadRoutes } from './uploads';

const LIMIT = 2 ** 20;

/** Stores what it was given, so that a test can see what arrived. */
const draftOf = (files, options) => ({
  kind: TABLE,
  data: tableOfRows([{ size: files.length }]),
  notes: [
    { code: 'OPTIONS', message: JSON.stringify(options) },
    ...files.map((file) => ({
      code: 'FILE',
      message: `${basename(file.path)} ${file.name} ${Buffer.from(file.bytes())}`,
    })),
  ],
  files,
});
const plugin = definePlugin({
  name: 'echo',
  version: '1.0.0',
  description: 'Echoes.',
  kinds: [TABLE, TIME_SERIES],
  readers: [{ format: 'echo', description: 'Any file.', detect: () => Fit.CERTAIN, read: draftOf }],
  sources: [
    {
      name: 'office',
      description: 'A publisher.',
      options: [
        { name: 'year', description: 'the year' },
        { name: 'from', description: 'its files', attachment: true },
      ],
      load: async (options, { attachments }) => draftOf(attachments.get('from') ?? [], options),
    },
  ],
});

const folder = mkdtempSync(join(tmpdir(), 'trama-uploads-test-'));
const scratch = join(folder, 'scratch');
let api, server, url;

beforeAll(async () => {
  mkdirSync(scratch);
  const limits = readLimits({ TRAMA_MAX_UPLOAD_MB: '1' });
  api = new Api(
    await Runtime.open({ plugins: [plugin], store: { dataFolder: folder }, samples: false, limits }),
  );
  server = express().use(uploadRoutes(api.runtime, scratch)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  url = `http://127.0.0.1:${server.address().port}`;
});
afterEach(() => until(() => readdirSync(scratch).length === 0, 'the uploaded files to be removed'));
afterAll(async () => {
  server.closeAllConnections();
  server.close();
  await api.runtime.close();
  rmSync(folder, { recursive: true });
});

async function until(holds, what) {
  for (let tries = 0; !holds(); tries++) {
    if (tries === 1000) throw new Error(`Gave up waiting for ${what}.`);
    await sleep(10);
  }
}

async function post(fields, headers = {}) {
  const body = new FormData();
  for (const [name, value] of fields) body.append(name, value);
  const response = await fetch(`${url}/imports`, { method: 'POST', body, headers });
  return { status: response.status, ...(await response.json()) };
}

async function notesOf(id) {
  await api.runtime.runs.finished([id]);
  const { data } = await api.query(`{ run(id: "${id}") { dataset { notes { message } } } }`);
  return data.run.dataset.notes.map(({ message }) => message);
}

const NAME = ['saveAs', 'mine'];
const FILE = ['files', new File(['abc'], 'a.csv')];

test('files and options reach the reader, and a name is never a path', async () => {
  const { status, id } = await post(
    [NAME, FILE, ['files', new File(['é'], '../../produção.csv')], ['decimal', 'comma']],
    { origin: url },
  );
  expect(status).toBe(202);
  expect(await notesOf(id)).toEqual(['{"decimal":"comma"}', '0 a.csv abc', '1 produção.csv é']);
  expect(
    (await api.query('{ dataset(name: "mine") { columns { name type } } }')).data.dataset.columns,
  ).toEqual([{ name: 'size', type: 'number' }]);
});

test("uploaded files fill a source's attachment", async () => {
  const { id } = await post([NAME, ['source', 'office'], ['year', '2019'], ['from', FILE[1]]]);
  expect(await notesOf(id)).toEqual(['{"year":"2019"}', '0 a.csv abc']);
});

test.each([
  ['no name', [FILE], 400, /"saveAs"/],
  ['a bad name', [['saveAs', 'a b'], FILE], 400, /cannot name a dataset/],
  ['two names', [NAME, NAME, FILE], 400, /given twice/],
  ['a release day that is none', [NAME, FILE, ['releaseDate', '2024-02-30']], 400, /2024-02-30/],
  ['no file', [NAME], 400, /no files/],
  ['an unknown format', [NAME, FILE, ['format', 'eco']], 400, /echo/],
  ['text for an attachment', [NAME, ['source', 'office'], ['from', folder]], 400, /takes a file/],
  ['loose files for a source', [NAME, ['source', 'office'], FILE], 400, /such as "from"/],
  [
    'too many bytes',
    [NAME, ['files', new File([new Uint8Array(LIMIT)], 'big')]],
    413,
    /1 MB \(TRAMA_MAX_UPLOAD_MB/,
  ],
])('%s is refused', async (_, fields, status, message) => {
  expect(await post(fields)).toMatchObject({ status, errors: [{ message: expect.stringMatching(message) }] });
});

/** Begins a file of unstated length, and waits until the server is writing it. */
async function begin() {
  const sending = request(`${url}/imports`, {
    method: 'POST',
    headers: { 'content-type': 'multipart/form-data; boundary=b' },
  });
  sending.on('error', () => {});
  sending.write('--b\r\nContent-Disposition: form-data; name="files"; filename="a"\r\n\r\nabc');
  await until(() => readdirSync(scratch, { recursive: true }).length === 2, 'the file to reach the disk');
  return sending;
}

test.each([
  ['passes the limit', new Uint8Array(LIMIT), 413],
  ['ends in the middle of a file', '', 400],
])('a stream that %s is refused', async (_, rest, status) => {
  const [response] = await once((await begin()).end(rest), 'response');
  expect(response.resume().statusCode).toBe(status);
});

test('a client that goes away leaves no file', async () => {
  (await begin()).destroy();
  await until(() => readdirSync(scratch).length === 0, 'the file to be removed');
  expect(readdirSync(scratch)).toEqual([]);
});

test('startLoad takes text options, and never a place on the server', async () => {
  const start = (options) =>
    api.query(
      'mutation ($options: JSON) { startLoad(source: "office", options: $options, saveAs: "o") { id } }',
      { options },
    );
  expect(await notesOf((await start({ year: '2019' })).data.startLoad.id)).toEqual(['{"year":"2019"}']);
  expect((await start({ from: folder })).errors[0].message).toMatch(/takes a file/);
  expect((await start({ from: [{ path: folder }] })).errors[0].message).toMatch(/must be text/);
});
