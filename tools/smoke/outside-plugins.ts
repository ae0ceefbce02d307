import assert from 'node:assert/strict';
import { cpSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { inProject } from '../paths';
import { ask, type Installation } from './installation';

/** It has the highest GDP growth in IJSN's table. */
const FASTEST = /Presidente Kennedy/;
const RANKING = `{ ranking { composite(input: {dataset: "es-municipalities", item: "name", indices: [{column: "growth"}]}) {
  rows(limit: 1) { item score } } } }`;

/** Builds a new plugin and the example against the installed package, and calls them as a user would. */
export async function useOutsidePlugins(installed: Installation): Promise<void> {
  const inFolder = (name: string): string => join(installed.folder, name);
  const configure = (...plugins: string[]): void =>
    writeFileSync(inFolder('trama.config.json'), JSON.stringify({ plugins }));

  installed.trama('plugin', 'new', 'coffee-chain');
  const filter = (path: string): boolean => !['node_modules', 'dist'].includes(basename(path));
  cpSync(inProject('examples', 'ranking'), inFolder('ranking'), { recursive: true, filter });
  installed.run(
    'npm',
    ['pkg', 'set', 'devDependencies.trama=file:../node_modules/trama'],
    inFolder('ranking'),
  );
  for (const name of ['coffee-chain', 'ranking']) {
    installed.add([], inFolder(name));
    installed.run('npm', ['test'], inFolder(name));
    console.log(`ok  ${name} builds and passes its tests`);
  }

  installed.add([installed.pack(inFolder('ranking'))]);
  configure('trama-plugin-ranking', './coffee-chain');
  const total = installed.trama(
    'run',
    'coffeeChain.total',
    '--input',
    '{"dataset": "shock", "column": "initial"}',
  );
  assert.match(total, /"total": 1,/);
  assert.match(installed.trama('query', RANKING), FASTEST);
  await installed.serve(async (url) => {
    assert.match(await ask(url, RANKING), FASTEST);
    await ask(url, 'mutation ($query: String!) { saveFeed(input: {name: "best", query: $query}) { name } }', {
      query: RANKING,
    });
    assert.match(
      await (await fetch(`${url}/feeds/best.csv`)).text(),
      /^item,score\r?\nPresidente Kennedy,100/,
    );
  });
  console.log('ok  they load by name and by path, and answer by command, GraphQL and feed');

  const fields = "version: '1', description: 'A plugin.'";
  for (const [source, message] of [
    ['throw new Error("No licence file.")', /"..bad.mjs" cannot be loaded. No licence file/],
    [`export default { name: 'old', ${fields} }`, /must say which versions/],
    [`export default { name: 'old', supports: '<0.1.0', ${fields} }`, /supports Trama <0.1.0/],
    [
      `export default { name: 'rival', namespace: 'io', supports: '*', ${fields} }`,
      /"io-core" and "rival" both declare/,
    ],
  ] as const) {
    writeFileSync(inFolder('bad.mjs'), source);
    configure('./bad.mjs');
    assert.throws(() => installed.trama('datasets'), message);
  }
  console.log('ok  a broken, outdated or clashing plugin stops the start');
}
