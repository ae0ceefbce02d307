import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from '@jest/globals';
import { workspace } from '../__tests__/harness';
import { runProgram } from '../program';

describe('trama keys', () => {
  const { trama } = workspace({ TRAMA_SAMPLE: 'off' });

  test('a server for other machines needs one first', async () => {
    const { code, err } = await trama('serve', '--port', '0', '--public-url', 'https://trama.test');
    expect([code, err]).toEqual([1, expect.stringContaining('trama keys create')]);
    expect((await trama('serve', '--public-url', 'https://a:b@trama.test')).err).toContain('with no user');
  });

  test('a key is printed once, alone, and the command line does not need it', async () => {
    const { out } = await trama('keys', 'create', 'ana', '--role', 'write');
    expect(out).toMatch(/^trama_[0-9a-f]{64}\n$/);
    expect(JSON.parse((await trama('keys', 'list', '--format', 'json')).out)).toEqual([
      { name: 'ana', role: 'write', createdAt: expect.any(String), revokedAt: null },
    ]);
    const { data } = JSON.parse((await trama('query', '{ viewer { name role } }')).out);
    expect(data.viewer).toEqual({ name: null, role: 'ADMIN' });
  });

  test('revoking the last one says what to do', async () => {
    expect(await trama('keys', 'revoke', 'ana')).toEqual({
      code: 0,
      out: 'Revoked ana.\n',
      err: expect.stringMatching(/stays closed.*trama keys create/),
    });
  });

  test.each([
    [['create', 'bia'], "'--role <role>' not specified"],
    [['create', 'bia', '--role', 'root'], 'read, write, admin'],
    [['create', 'a\nb', '--role', 'read'], 'cannot name a key'],
    [['create', 'ana', '--role', 'read'], 'was made before'],
    [['revoke', 'ana'], 'revoked already'],
    [['revoke', 'anna'], 'Did you mean "ana"'],
  ])('%j is refused', async (args, words) => {
    expect(await trama('keys', ...args)).toEqual({ code: 1, out: '', err: expect.stringContaining(words) });
  });
});

describe('trama serve', () => {
  const { folder } = workspace();

  /** Serves in this process while `use` runs, which starts as the address is written. */
  async function serve(settings, use) {
    let [err, using] = ['', undefined];
    const stderr = new PassThrough().on('data', (text) => (err += text));
    const stop = () => process.emit('SIGTERM');
    const write = (text) => (using = use ? use(/http:\S+/.exec(text)[0]).finally(stop) : stop());
    const environment = { TRAMA_DATA: join(folder, 'served'), TRAMA_SAMPLE: 'off', ...settings };
    const terminal = { environment, stdout: { write }, stderr, assets: new URL('file:///') };
    const code = await runProgram(['serve', '--port', '0'], terminal);
    await using;
    return { code, err };
  }

  test('stops in good order on a signal that comes with its address', async () => {
    expect(await serve({})).toEqual({ code: 0, err: expect.stringContaining('"message":"stopping"') });
  });

  test("does not show the database's password when it cannot start", async () => {
    const database = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
    await once(database, 'listening');
    const { code, err } = await serve({
      DATABASE_URL: `postgresql://me:SECRET@127.0.0.1:${database.address().port}/x`,
    });
    database.close();
    expect([code, err.includes('STORE_ERROR'), err.includes('SECRET')]).toEqual([1, true, false]);
  });

  const postgres = process.env.TRAMA_TEST_DATABASE_URL;
  (postgres ? test : test.skip)(
    'logs neither a key nor that password when PostgreSQL goes away',
    async () => {
      const address = new URL(postgres);
      address.searchParams.set('schema', `Test_${randomUUID()}`);
      const { hostname, port, password } = address;
      const sockets = [];
      const relay = createServer((client) => {
        const database = connect(Number(port), hostname);
        sockets.push(...[client, database].map((socket) => socket.on('error', () => undefined)));
        client.pipe(database).pipe(client);
      }).listen(0, '127.0.0.1');
      await once(relay, 'listening');
      address.host = `127.0.0.1:${relay.address().port}`;
      const settings = { DATABASE_URL: address.href, TRAMA_SAMPLE: 'off' };
      const stdout = new PassThrough();
      const terminal = {
        environment: settings,
        stdout,
        stderr: new PassThrough(),
        assets: new URL('file:///'),
      };
      await runProgram(['keys', 'create', 'ana', '--role', 'read'], terminal);
      const key = String(stdout.read()).trim();

      const { err } = await serve(settings, async (url) => {
        const statusOf = async (path) =>
          (await fetch(url + path, { headers: { authorization: `Bearer ${key}` } })).status;
        expect(await statusOf('/odata')).toBe(200);
        relay.close();
        for (const socket of sockets) socket.destroy();
        await sleep(220);
        expect([await statusOf('/odata'), await statusOf('/readyz'), await statusOf('/healthz')]).toEqual([
          503, 503, 200,
        ]);
      });
      expect(err).toMatch(/"status":200,.*"key":"ana"[^]*"code":"STORE_ERROR","stack":/);
      expect([err.includes(key), err.includes(password)]).toEqual([false, false]);
    },
  );
});
