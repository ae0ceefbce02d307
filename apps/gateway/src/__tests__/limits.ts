import { describe, expect, jest, test } from '@jest/globals';
import { getIntrospectionQuery } from 'graphql';
import { createKey } from '@trama/api';
import { seen, served } from './harness';

const times = (length, make) => Array.from({ length }, (_, at) => make(at)).join(' ');
const nested = (levels) => `{ trunk { ${'self { '.repeat(levels - 2)} n ${'}'.repeat(levels)}`;
const grown = (size) => `tree { grow(input: { size: ${size} }) { rows { n } } }`;
const SAVE =
  'mutation ($name: String!, $query: String!) { saveFeed(input: { name: $name, query: $query }) { name } }';

function expectTooLarge({ status, code, data, errors }, words) {
  expect({ status, code, data }).toEqual({ status: 400, code: 'TOO_LARGE', data: undefined });
  expect(errors).toMatchObject([{ message: expect.stringContaining(words) }]);
}

describe('limits on a query', () => {
  const server = served({ TRAMA_MAX_ROWS: '100' });
  const { ask, send } = server;

  test('20 levels pass and 21 do not, by POST, by GET or as a feed', async () => {
    expect((await ask(nested(20))).errors).toBeUndefined();
    expectTooLarge(await ask(nested(21)), 'The limit is 20 levels (TRAMA_MAX_QUERY_DEPTH).');
    const headers = { 'content-type': 'application/json' };
    expectTooLarge(await send(`/graphql?query=${encodeURIComponent(nested(21))}`, { headers }), 'DEPTH');
    expect((await ask(SAVE, { variables: { name: 'deep', query: nested(21) } })).code).toBe('TOO_LARGE');
    await server.api.runtime.store.feeds.save({ name: 'deep', query: nested(21), variables: {}, rows: '' });
    expect((await send('/feeds/deep.csv')).code).toBe('TOO_LARGE');
    expect((await send('/odata/Feed_deep')).code).toBe('TOO_LARGE');
  });

  test('a method costs as much as 100 fields', async () => {
    const calls = (count) =>
      `{ tree { ${times(count, (at) => `a${at}: grow(input: { size: 0 }) { __typename }`)} } }`;
    // 1 for the namespace, and 101 for each call with its field.
    expect((await ask(calls(198))).errors).toBeUndefined();
    expectTooLarge(await ask(calls(199)), 'The limit is 20,000 points (TRAMA_MAX_QUERY_COST).');
  });

  const doubling = times(
    18,
    (at) => `fragment F${at} on Twig { a: self { ...F${at + 1} } b: self { ...F${at + 1} } }`,
  );
  test.each([
    ['aliases', `{ ${times(20_001, (at) => `a${at}: __typename`)} }`, 'COST'],
    ['fragments that double', `{ trunk { ...F0 } } ${doubling} fragment F18 on Twig { n }`, 'COST'],
    ['the same, unused', `{ __typename } ${doubling} fragment F18 on Twig { n }`, 'COST'],
    ['one field repeated', `{ ${'__typename '.repeat(5000)} }`, 'COST'],
    ['many fragments side by side', `{ ${times(3000, (at) => `...F${at}`)} }`, 'COST'],
    [
      'introspection by aliases',
      `{ __schema { types { ${times(2000, (at) => `a${at}: fields { name }`)} } } }`,
      'COST',
    ],
    ['a fragment in itself', '{ ...F } fragment F on Query { ...F }', 'includes itself'],
    ['brackets without end', `{ trunk(x: ${'['.repeat(90_000)}`, 'brackets'],
    ['too many tokens', `{ trunk(x: [${'1 '.repeat(100_000)}]) }`, '100,000 tokens'],
    ['too long a text', `${'#\n'.repeat(500_000)}{ __typename }`, '1,000,000 characters'],
  ])('%s are refused', async (_, query, words) => expectTooLarge(await ask(query), words));

  test('introspection passes, and faults keep their codes and places', async () => {
    const everything = { specifiedByUrl: true, directiveIsRepeatable: true, inputValueDeprecation: true };
    expect((await ask(getIntrospectionQuery(everything))).data.__schema.types.length).toBeGreaterThan(20);
    for (const [query, status, code] of [
      ['{\n  }', 400, 'GRAPHQL_PARSE_FAILED'],
      ['{\n  trunc }', 400, 'GRAPHQL_VALIDATION_FAILED'],
      ['{\n  dataset(name: "none") { name } }', 200, 'NOT_FOUND'],
    ])
      expect(await ask(query)).toMatchObject({
        status,
        code,
        errors: [{ locations: [{ line: 2, column: 3 }] }],
      });
    const query = 'query ($size: Int = 1) { trunk { twigs(size: $size) { n } } }';
    for (const size of ['one', null])
      expect((await ask(query, { variables: { size } })).code).toBe('BAD_USER_INPUT');
  });

  test('a text that defines types is refused for that alone', async () => {
    const { errors } = await ask('{ ... on Twigs { n } } scalar Twigz');
    expect(errors).toMatchObject([{ message: 'The "Twigz" definition is not executable.' }]);
  });

  test('rows are counted over all lists, and a wide row as several', async () => {
    const two = (size) => `{ ${grown(60)} trunk { twigs(size: ${size}) { n } } }`;
    expect((await ask(two(40))).data.trunk.twigs).toHaveLength(40);
    expectTooLarge(await ask(two(41)), 'limit and offset, or save the query as a feed');
    const wide = (fields) =>
      `{ trunk { twigs(size: 51) { self { ${times(fields - 1, (at) => `a${at}: n`)} } } } }`;
    expect((await ask(wide(25))).errors).toBeUndefined();
    expectTooLarge(await ask(wide(26)), 'The limit is 100 rows (TRAMA_MAX_ROWS).');
  });

  test('a list inside two of its own kind counts ten times', async () => {
    const third = (size) => `{ trunk { twigs(size: 1) { twigs(size: 1) { twigs(size: ${size}) { n } } } } }`;
    expect((await ask(third(9))).errors).toBeUndefined();
    expectTooLarge(await ask(third(10)), 'ROWS');
  });

  test('a cycle of 10^15 rows stops at the limit', async () => {
    seen.twigs = 0;
    expectTooLarge(await ask(`{ trunk { ${'twigs(size: 10) { '.repeat(15)} n ${'}'.repeat(17)}`), 'ROWS');
    expect(seen.twigs).toBeLessThanOrEqual(101);
  });

  test('stored results count, and those past the limit are not read', async () => {
    const { methods, runtime } = server.api;
    await methods.start(Array(6).fill({ method: 'tree.grow', input: { size: 60 } }));
    await runtime.runs.drain();
    expect((await ask('{ runs(limit: 1) { resultJson } }')).data.runs[0].resultJson.rows).toHaveLength(60);
    for (const field of ['resultJson', 'result { ... on GrowResult { rows { n } } }']) {
      const read = jest.spyOn(runtime.store.runs, 'result');
      expectTooLarge(await ask(`{ runs { ${field} } }`), 'ROWS');
      expect(read).toHaveBeenCalledTimes(2);
      read.mockRestore();
    }
  });

  test('a mutation whose answer is too large says that it ran', async () => {
    expectTooLarge(await ask('mutation { mark { twigs(size: 101) { n } } }'), 'was carried out');
  });

  test('feeds and OData have any number of rows, and the command line no limit', async () => {
    await ask(SAVE, { variables: { name: 'long', query: `{ ${grown(500)} }` } });
    expect(JSON.parse((await send('/feeds/long.json')).text)).toHaveLength(500);
    expect((await send('/odata/Feed_long')).value).toHaveLength(500);
    for (const query of [`{ ${grown(500)} }`, nested(30)])
      expect((await server.api.query(query)).errors).toBeUndefined();
  });

  test('a feed refuses lists in one row that it cannot stream', async () => {
    const query = '{ trunk { twigs(size: 1) { twigs(size: 1000001) { n } } } }';
    await ask(SAVE, { variables: { name: 'bushy', query } });
    expect(await send('/feeds/bushy.csv')).toMatchObject({ status: 422, code: 'TOO_LARGE' });
  });
});

describe('the limit on rate', () => {
  const server = served({ TRAMA_MAX_REQUESTS_PER_MINUTE: '2' });

  test('holds for each key, and for an address whatever bad keys it tries, but not for probes', async () => {
    const { keys } = server.api.runtime.store;
    const [one, other] = await Promise.all(['one', 'other'].map((name) => createKey(keys, name, 'read')));
    const statuses = [];
    for (const key of ['a', 'b', 'c', one, one, one, other])
      statuses.push((await server.send('/odata', { key })).status);
    expect(statuses).toEqual([401, 401, 429, 200, 200, 429, 200]);
    const { code, headers, errors } = await server.ask('{ __typename }', { key: one });
    expect([code, errors[0].message]).toEqual(['BUSY', expect.stringContaining('2 requests a minute')]);
    expect(Number(headers['retry-after'])).toBeGreaterThan(0);
    expect(Number(headers['retry-after'])).toBeLessThanOrEqual(60);
    expect((await server.send('/readyz')).status).toBe(200);
  });
});
