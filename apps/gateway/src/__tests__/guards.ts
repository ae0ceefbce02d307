import { describe, expect, test } from '@jest/globals';
import { createKey, revokeKey } from '@trama/api';
import { served } from './harness';

const PATHS = ['/', '/healthz', '/graphql', '/feeds/x.csv', '/odata', '/imports', '/metrics', '/nothing'];
const PUBLIC_URL = new URL('https://trama.test/economy/');

describe('guards', () => {
  const server = served();
  const { ask, send } = server;
  const foreignOrigins = () => [
    'https://other.test',
    'null',
    'http://127.0.0.1:1',
    `${server.gateway.url}.other.test`,
  ];
  let key;

  test('with no key, only loopback is served', async () => {
    expect((await ask('{ viewer { name role } }')).data.viewer).toEqual({ name: null, role: 'ADMIN' });
    for (const options of [{ host: '0.0.0.0' }, { host: '::' }, { host: '' }, { publicUrl: PUBLIC_URL }])
      await expect(server.start(options)).rejects.toThrow('trama keys create');
  });

  test('with no key, a foreign Host or Origin is refused on every route', async () => {
    const hosts = ['other.test', 'localhost.other.test', '127.0.0.1.other.test'].map((host) => ({ host }));
    for (const headers of [...hosts, ...foreignOrigins().map((origin) => ({ origin }))]) {
      const answers = await Promise.all(
        PATHS.flatMap((path) => ['GET', 'POST'].map((method) => send(path, { method, headers }))),
      );
      expect([headers, new Set(answers.map(({ code }) => code))]).toEqual([headers, new Set(['FORBIDDEN'])]);
    }
    const own = { host: 'localhost:4000', origin: 'http://localhost:4000', 'sec-fetch-site': 'same-origin' };
    expect((await ask('{ __typename }', { headers: own })).status).toBe(200);
    expect((await send('/', { headers: { 'sec-fetch-site': 'cross-site' } })).status).toBe(200);
  });

  test('the first key closes a running server at once, and opens it to other names', async () => {
    expect((await send('/odata')).status).toBe(200);
    key = await createKey(server.api.runtime.store.keys, 'only', 'admin');
    expect((await send('/odata')).status).toBe(401);
    expect((await send('/odata', { key, headers: { host: 'trama.test' } })).status).toBe(200);
  });

  test("another site's page cannot post with a password that the browser holds", async () => {
    const authorization = `Basic ${Buffer.from(`me:${key}`).toString('base64')}`;
    const post = async (path, headers) =>
      (await send(path, { method: 'POST', headers: { authorization, ...headers } })).status;
    const sites = ['cross-site', 'same-site'].map((site) => ({ 'sec-fetch-site': site }));
    for (const headers of [...sites, ...foreignOrigins().map((origin) => ({ origin }))])
      expect([await post('/imports', headers), await post('/graphql', headers)]).toEqual([403, 403]);
    // It gets as far as the missing form.
    expect(await post('/imports', { origin: server.gateway.url, 'sec-fetch-site': 'same-origin' })).toBe(400);
  });

  test("behind a proxy, the public address is in OData's links and is the server's own origin", async () => {
    const to = await server.start({ publicUrl: PUBLIC_URL });
    try {
      const { '@odata.context': context } = await send('/odata/Datasets', {
        to,
        key,
        headers: { 'x-forwarded-host': 'other.test' },
      });
      expect(context).toBe('https://trama.test/economy/odata/$metadata#Datasets');
      const from = async (headers) => (await ask('{ __typename }', { to, key, headers })).status;
      expect(await from({ origin: 'https://trama.test' })).toBe(200);
      expect(await from({ origin: 'http://trama.test', host: 'trama.test' })).toBe(403);
    } finally {
      await to.close();
    }
  });

  test('revoking the last key does not reopen the server, even after a restart', async () => {
    expect((await send('/odata', { key })).status).toBe(200);
    await revokeKey(server.api.runtime.store.keys, 'only');
    expect([(await send('/odata', { key })).status, (await send('/odata')).status]).toEqual([401, 401]);
    const to = await server.start();
    const { status } = await send('/odata', { to });
    await to.close();
    expect(status).toBe(401);
  });
});
