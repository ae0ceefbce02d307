import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { parse, validate } from 'graphql';
import { Api } from '@trama/api';
import { Runtime } from '@trama/runtime';
import { workspace } from './__tests__/harness';
import { plugins } from './plugins';

const root = new URL('../../../', import.meta.url);
const names = ['README.md', ...readdirSync(new URL('docs', root)).map((name) => `docs/${name}`)];
const pages = names
  .filter((name) => name.endsWith('.md'))
  .map((name) => [name, readFileSync(new URL(name, root), 'utf8')]);
const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

let api;
afterAll(() => api.runtime.close());
const { folder } = workspace();
beforeAll(async () => {
  api = new Api(await Runtime.open({ plugins, store: { dataFolder: join(folder, 'data') }, samples: false }));
});

test.each(pages)('the queries in %s fit the schema, and its links lead somewhere', (name, text) => {
  const faults = matches(text, /```graphql\n(.*?)```/gs).flatMap((query) =>
    validate(api.schema, parse(query)),
  );
  expect(faults.map(({ message }) => message)).toEqual([]);
  const links = matches(text, /\]\((?!https?:|#)([^)#]+)/g);
  expect(links.filter((link) => !existsSync(new URL(link, new URL(name, root))))).toEqual([]);
});
