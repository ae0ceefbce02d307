import { afterEach, beforeAll, describe, expect, jest, test } from '@jest/globals';
import {
  getNamedType,
  getNullableType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
} from 'graphql';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { createKey, Keyring, revokeKey, ROLES } from '@trama/api';
import { TramaError } from '@trama/model';
import { startApollo } from '../apollo';
import { createApp } from '../app';
import { seen, served } from './harness';

const VIEWER = '{ viewer { name role } }';
const basic = (pair) => ({ authorization: `Basic ${Buffer.from(pair).toString('base64')}` });

/** Every method and path that the Express app declares. */
async function routesOf(api) {
  const apollo = await startApollo(api, createServer());
  const keyring = new Keyring(api.runtime.store.keys);
  const app = createApp(api, { keyring, graphql: apollo.routes, assets: new URL('file:///'), stopping: {} });
  await apollo.stop();
  const walk = ({ stack = [] }) => stack.flatMap(({ route, handle }) => route ?? walk(handle));
  return walk(app.router).flatMap(({ path, methods }) =>
    [path]
      .flat()
      .flatMap((each) =>
        (methods._all ? ['get', 'post', 'delete'] : Object.keys(methods)).map((method) => [
          method.toUpperCase(),
          each.replace(/[:*]\w+/g, 'x'),
        ]),
      ),
  );
}

/** The least that passes validation. */
function literalOf(type) {
  const inner = getNullableType(type);
  if (isListType(inner)) return '[]';
  if (isInputObjectType(inner)) return `{ ${requiredOf(Object.values(inner.getFields()))} }`;
  return { Int: '1', Float: '1', Boolean: 'true' }[inner.name] ?? '"x"';
}
const requiredOf = (inputs) =>
  inputs.flatMap(({ name, type }) => (isNonNullType(type) ? `${name}: ${literalOf(type)}` : [])).join(' ');

describe('keys', () => {
  const server = served();
  const { ask, send } = server;
  const keys = {};
  let store;
  beforeAll(async () => {
    store = server.api.runtime.store.keys;
    const made = [...ROLES.map((role) => [role, role]), ['revoked', 'admin']];
    await Promise.all(made.map(async ([name, role]) => (keys[name] = await createKey(store, name, role))));
    await revokeKey(store, 'revoked');
  });
  afterEach(() => jest.restoreAllMocks());

  /** Checks that no key and bad keys are refused, and gives the weakest role that is not. */
  async function weakestFor(attempt) {
    const refusals = [];
    for (const key of [undefined, keys.revoked, `${keys.admin}0`]) refusals.push((await attempt(key)).status);
    const statuses = [];
    for (const role of ROLES) statuses.push((await attempt(keys[role])).status);
    const weakest = statuses.findIndex((status) => status !== 403);
    expect(statuses.slice(weakest).filter((status) => [401, 403].includes(status) || status >= 500)).toEqual(
      [],
    );
    if (refusals.every((status) => status === 200)) return 'nobody';
    expect(refusals).toEqual([401, 401, 401]);
    return ROLES[weakest];
  }

  test('every route of the app refuses a missing, revoked or too weak key', async () => {
    const found = {};
    for (const [method, path] of await routesOf(server.api))
      found[`${method} ${path}`] = await weakestFor((key) => send(path, { method, key }));
    expect(found['POST /imports']).toBe('write');
    // Any route that is not named here, as a new one is not, must need `write`.
    expect(Object.fromEntries(Object.entries(found).filter(([, role]) => role !== 'write'))).toEqual({
      'GET /healthz': 'nobody',
      'GET /readyz': 'nobody',
      'GET /graphql': 'read',
      'POST /graphql': 'read',
      'DELETE /graphql': 'read',
      'GET /feeds/x': 'read',
      'GET /odata': 'read',
      'GET /odata/x': 'read',
      'GET /metrics': 'admin',
    });
  });

  test("every mutation of the schema does, a plugin's too", async () => {
    const mutations = Object.values(server.api.schema.getMutationType().getFields());
    expect(mutations.map(({ name }) => name)).toEqual(expect.arrayContaining(['mark', 'startRun']));
    for (const { name, args, type } of mutations) {
      const given = requiredOf(args);
      const query = `mutation { ${name}${given && `(${given})`} ${isLeafType(getNamedType(type)) ? '' : '{ __typename }'} }`;
      const needed = name === 'deleteDataset' ? 'admin' : 'write';
      expect([name, await weakestFor((key) => ask(query, { key }))]).toEqual([name, needed]);
      expect([name, (await ask(query, { key: keys[needed] })).status]).toEqual([name, 200]);
    }
  });

  test('an alias, a fragment or a second operation hides no mutation', async () => {
    const before = seen.marks;
    const document =
      'query A { __typename } mutation B { ...F } fragment F on Mutation { viewer: mark { n } }';
    expect((await ask(document, { key: keys.read, operationName: 'A' })).status).toBe(200);
    expect(await ask(document, { key: keys.read, operationName: 'B' })).toMatchObject({
      status: 403,
      errors: [{ message: 'mark needs the role write, and the key "read" has read.' }],
    });
    expect(seen.marks).toBe(before);
    await ask(document, { key: keys.write, operationName: 'B' });
    expect(seen.marks).toBe(before + 1);
  });

  test('a read key runs methods, and reads feeds and OData', async () => {
    const query = '{ tree { grow(input: { size: 2 }) { rows { n } } } }';
    await server.api.query(
      'mutation ($query: String!) { saveFeed(input: { name: "two", query: $query }) { name } }',
      { query },
    );
    const key = keys.read;
    expect((await ask(query, { key })).data.tree.grow.rows).toHaveLength(2);
    expect(JSON.parse((await send('/feeds/two.json', { key })).text)).toEqual([{ n: 0 }, { n: 1 }]);
    expect((await send('/odata/Feed_two', { key })).value).toHaveLength(2);
    expect((await send('/METRICS/', { key })).status).toBe(403);
    expect([(await send('/nothing', { key })).status, (await send('/nothing')).status]).toEqual([404, 401]);
  });

  test('a key is a Bearer token or a Basic password, and never part of an address', async () => {
    for (const headers of [
      { authorization: `bearer ${keys.write}` },
      basic(`:${keys.write}`),
      basic(`joão:${keys.write}`),
    ])
      expect((await ask(VIEWER, { headers })).data.viewer).toEqual({ name: 'write', role: 'WRITE' });
    const [{ hash }] = await store.list();
    for (const headers of [
      basic(`${keys.write}:`),
      basic(keys.write),
      { authorization: keys.write },
      basic(`:${hash}`),
    ])
      expect((await ask(VIEWER, { headers })).status).toBe(401);
    expect((await send(`/odata?key=${keys.read}&access_token=${keys.read}`)).code).toBe('UNAUTHENTICATED');
    expect(JSON.stringify(await store.list())).not.toContain(keys.read.slice(6));
  });

  test("tools are asked for a password, and a page's own requests are not", async () => {
    const challenge = async (headers) => (await send('/odata', { headers })).headers['www-authenticate'];
    for (const headers of [{}, basic('a:b'), { 'sec-fetch-dest': 'document' }])
      expect(await challenge(headers)).toMatch(/^Basic realm=/);
    for (const headers of [{ authorization: 'Bearer' }, { 'sec-fetch-dest': 'script' }])
      expect(await challenge(headers)).toMatch(/^Bearer realm=/);
    expect((await send('/')).text).toBe('The dashboard');
    expect((await send('/graphql', { headers: { accept: 'text/html' } })).text).toContain('<title>');
  });

  test('nobody gets in while the keys cannot be read, or after they have vanished', async () => {
    const list = jest
      .spyOn(store, 'list')
      .mockRejectedValue(new TramaError('STORE_ERROR', 'db.internal is down'));
    await sleep(220);
    const answer = await ask(VIEWER, { key: keys.admin });
    expect([answer.status, answer.code]).toEqual([503, 'STORE_ERROR']);
    expect(answer.text).not.toContain('db.internal');
    expect((await send('/healthz', { headers: { host: 'trama.test' } })).status).toBe(200);
    list.mockResolvedValue([]);
    await sleep(220);
    expect((await ask(VIEWER)).status).toBe(401);
  });
});
