// Nothing that a client sends, in an option, a file or a file's name, makes the server read a path or an address.
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { zipSync } from 'fflate';
import { fileAt, fileOf } from '@trama/files';
import { readFiles } from '@trama/plugin-sdk/testing';
import { nfeReader } from './nfe/nfe.reader';
import { brazilPlugin } from './plugin';
import { startServices, state } from './series/__tests__/services';

const folder = mkdtempSync(join(tmpdir(), 'trama-confinement-'));
const itemsWorth = (value: number) =>
  `chNFe,CFOP,NCM,vProd,issuerRegion,recipientRegion\n1,6101,01012100,${value},SP,MG\n`;
const secret = join(folder, 'secret.csv');
writeFileSync(secret, itemsWorth(777));

let stop: () => void;
let server: string;
beforeAll(async () => {
  stop = await startServices();
  server = process.env.TRAMA_IBGE_URL = process.env.TRAMA_SGS_URL!;
});
afterAll(() => {
  stop();
  delete process.env.TRAMA_IBGE_URL;
  rmSync(folder, { recursive: true });
});

const SOUND_OPTIONS = {
  brazil: { year: '2019', edition: '2021' },
  sgs: { series: '7002', start: '2023', end: '2023' },
  sidra: { table: '900', variables: '1', categories: '5:51', regions: 'ES', start: '2023', end: '2023' },
  ipeadata: { series: 'TOY_PIB' },
};

test('no option of any source carries its text into an address or the cache', async () => {
  expect(brazilPlugin.sources!.map(({ name }) => name).sort()).toEqual(Object.keys(SOUND_OPTIONS).sort());
  const tails = [
    '/../escape',
    '%2f..%2fescape',
    '?escape',
    '#escape',
    "')/escape",
    '\nescape',
    ',../escape',
    ':escape',
  ];
  const context = { progress: () => undefined, cacheFolder: join(folder, 'cache'), attachments: new Map() };
  for (const source of brazilPlugin.sources!) {
    const sound = SOUND_OPTIONS[source.name];
    state.requests = [];
    for (const { name } of source.options!.filter(({ attachment }) => !attachment)) {
      const values = [`${server}/escape`, secret, ...tails.map((tail) => (sound[name] ?? '') + tail)];
      for (const value of values) {
        await source
          .load({ ...sound, [name]: value }, context)
          .catch((error) => expect(error.name).toBe('TramaError'));
      }
    }
    await source.load(sound, context).catch(() => undefined);
    expect(state.requests.length).toBeGreaterThan(0);
    expect(state.requests.filter((path) => /escape|secret|\.\./.test(path))).toEqual([]);
  }
  expect(readdirSync(folder)).toEqual(['secret.csv']);
});

test('names of files and of members are labels, and are never opened or written', async () => {
  const planted = join(folder, 'planted.csv');
  const own = join(folder, '[s]*.csv');
  writeFileSync(own, itemsWorth(5));
  for (const name of [
    secret,
    join(folder, '*.csv'),
    `${server}/a.csv`,
    `../../../..${planted}`,
    "a'); --.csv",
  ]) {
    state.requests = [];
    const zip = fileOf('a.zip', zipSync({ [name]: new Uint8Array(Buffer.from(itemsWorth(5))) }));
    for (const file of [fileAt(own, name), zip]) {
      expect((await readFiles([nfeReader], [file])).data.valueRead).toBe(5);
    }
    expect([state.requests, existsSync(planted)]).toEqual([[], false]);
  }
});

test('an entity in XML is never fetched', async () => {
  state.requests = [];
  for (const target of [`file://${secret}`, `${server}/entity`]) {
    const xml = `<!DOCTYPE NFe SYSTEM "${target}" [<!ENTITY x SYSTEM "${target}">]><NFe>&x;</NFe>`;
    await expect(readFiles([nfeReader], [fileOf('a.xml', xml)])).rejects.toThrow('declares a DTD');
  }
  expect(state.requests).toEqual([]);
});
