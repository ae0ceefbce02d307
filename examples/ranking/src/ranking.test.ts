import assert from 'node:assert/strict';
import { test } from 'node:test';
import { TABLE, tableOfRows } from 'trama/plugin';
import { runMethod, TestTrama } from 'trama/testing';
import { compositeMethod } from './composite.js';
import plugin from './index.js';
import { rankIndexOf, scoreOf } from './score.js';

// The ranks of A and B add up to 4 and 6, as they do for the two best journals of Chagas (2017).
const data = tableOfRows([
  { name: 'A', x: 9, y: 9, z: 2, w: 1 },
  { name: 'B', x: 8, y: 7, z: 1, w: 1 },
  { name: 'C', x: 7, y: 8, z: 3, w: 1 },
  { name: 'D', x: 6, y: 6, z: 4, w: 10 },
  { name: 'E', x: null, y: null, z: null, w: 1 },
]);
const indices = [{ column: 'x' }, { column: 'y' }, { column: 'z', higherIsBetter: false }];
const rank = (input: object) =>
  runMethod(compositeMethod, { dataset: 't', item: 'name', indices, ...input }, { t: { kind: TABLE, data } });

test('gives the scores printed in table 12 of the paper', async () => {
  const { rows, notes } = await rank({ classes: [{ name: 'top', atLeast: 95 }] });
  const printed = rows.slice(0, 2).map((row) => [row.score.toFixed(3), row.class]);
  assert.deepEqual(printed, [
    ['100.000', 'top'],
    ['93.879', null],
  ]);
  // Its last journal is 61st in the one index that covers it.
  assert.equal(scoreOf(rankIndexOf([61]), 4 / 9).toFixed(3), '0.318');
  assert.deepEqual(notes, [{ code: 'NOT_COVERED', message: 'No index covers E.' }]);
});

test('a weight favours its item in both directions, and equal scores share a place', async () => {
  assert.equal((await rank({ weight: 'w' })).rows[0].item, 'D');
  assert.deepEqual(
    (await rank({ indices: [{ column: 'w' }] })).rows.map((row) => row.rank),
    [1, 2, 2, 2, 2],
  );
  await assert.rejects(rank({ weight: 'x' }), /"x" is not positive for E/);
});

test('answers through the gateway, with the paging that every method gets', async (context) => {
  const trama = await TestTrama.open({ plugins: [plugin] });
  context.after(() => trama.close());
  await trama.save('t', TABLE, data);
  const query =
    'query ($input: RankingInput!) { ranking { composite(input: $input) { rows(limit: 1) { item } } } }';
  const answer = await trama.query(query, { input: { dataset: 't', item: 'name', indices } });
  assert.deepEqual(answer, { ranking: { composite: { rows: [{ item: 'A' }] } } });
});
