// What can be checked without running the docs' examples. tools/docs runs them.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { parse, validate } from 'graphql';
import { marked } from 'marked';
import { Api } from '@trama/api';
import { Runtime } from '@trama/runtime';
import { workspace } from './__tests__/harness';
import { plugins } from './plugins';

const root = new URL('../../../', import.meta.url);
const docs = readdirSync(new URL('docs', root), { recursive: true }).map((name) => `docs/${name}`);
const pages = new Map(
  [...readdirSync(root), ...docs]
    .filter((name) => name.endsWith('.md'))
    .map((name) => [name, tokensOf(readFileSync(new URL(name, root), 'utf8'))]),
);

function tokensOf(markdown) {
  const tokens = [];
  marked.walkTokens(marked.lexer(markdown), (token) => void tokens.push(token));
  return tokens;
}

/** As GitHub makes them: a repeated heading gets -1, -2 and so on. */
function anchorsOf(tokens) {
  const slugs = tokens
    .filter(({ type }) => type === 'heading')
    .map(({ text }) =>
      text
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, '')
        .replaceAll(' ', '-'),
    );
  return slugs.map((slug, at) => {
    const repeats = slugs.slice(0, at).filter((earlier) => earlier === slug).length;
    return repeats > 0 ? `${slug}-${repeats}` : slug;
  });
}

function leadsSomewhere(href, from) {
  const target = new URL(href, new URL(from, root));
  if (target.protocol !== 'file:') return true;
  const page = pages.get(target.pathname.slice(root.pathname.length));
  const anchor = decodeURIComponent(target.hash.slice(1));
  return page && anchor ? anchorsOf(page).includes(anchor) : existsSync(target);
}

function queriesIn({ type, lang, text }) {
  if (type === 'code' && lang === 'graphql') return [text];
  if (type !== 'code' && type !== 'codespan') return [];
  return [...text.matchAll(/trama query [^'\n]*'(\s*(?:\{|query|mutation)[^']*)'/g)].map((match) => match[1]);
}

let api;
afterAll(() => api.runtime.close());
const { folder } = workspace();
beforeAll(async () => {
  api = new Api(await Runtime.open({ plugins, store: { dataFolder: join(folder, 'data') }, samples: false }));
});

test.each([...pages.keys()])('the queries in %s fit the schema, and its links lead somewhere', (name) => {
  const tokens = pages.get(name);
  const faults = tokens.flatMap(queriesIn).flatMap((query) => validate(api.schema, parse(query)));
  expect(faults.map(({ message }) => message)).toEqual([]);
  const links = tokens.filter(({ type }) => type === 'link' || type === 'image').map(({ href }) => href);
  expect(links.filter((href) => !leadsSomewhere(href, name))).toEqual([]);
});
