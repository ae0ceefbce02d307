import { afterEach, beforeAll, describe, expect, jest, test } from '@jest/globals';
import { setTimeout as sleep } from 'node:timers/promises';
import { createKey } from '@trama/api';
import { seen, served } from './harness';

/** A function that waits until it is released, and a promise of its being called. */
function gate() {
  let release, enter;
  const released = new Promise((resolve) => (release = resolve));
  const entered = new Promise((resolve) => (enter = resolve));
  return { release, entered, wait: () => (enter(), released) };
}

describe('monitoring', () => {
  const server = served();
  const { ask, send, lines } = server;
  let key;
  beforeAll(async () => {
    key = await createKey(server.api.runtime.store.keys, 'ops', 'admin');
  });
  afterEach(() => jest.restoreAllMocks());

  async function logOf(requests) {
    lines.length = 0;
    await requests();
    await sleep(20);
    return lines;
  }

  test('a request is one line, with nothing that the client wrote', async () => {
    const logged = await logOf(async () => {
      await ask('query SECRET($name: String!) { dataset(name: $name) { name } }', {
        key,
        variables: { name: 'SECRET' },
      });
      await send('/feeds/SECRET.csv?name=SECRET', { key });
      await send(`/${key}?key=${key}`, { key: 'SECRET' });
      await send('/graphql', {
        key,
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: '{SECRET',
      });
      for (const path of ['/', '/healthz', '/readyz']) await send(path);
    });
    const line = { level: 'info', message: 'request', milliseconds: expect.any(Number) };
    expect(logged).toEqual([
      { ...line, method: 'POST', route: '/graphql', status: 200, key: 'ops', code: 'NOT_FOUND' },
      { ...line, method: 'GET', route: '/feeds', status: 404, key: 'ops', code: 'NOT_FOUND' },
      { ...line, method: 'GET', route: 'other', status: 401, code: 'UNAUTHENTICATED' },
      { ...line, method: 'POST', route: '/graphql', status: 400, key: 'ops', code: 'BAD_REQUEST' },
    ]);
  });

  test('a defect goes to the log with its stack, and not to the client', async () => {
    await server.api.runtime.store.feeds.save({ name: 'bad', query: '{ defect }', variables: {}, rows: '' });
    for (const request of [
      () => ask('{ defect }', { key }),
      () => send('/feeds/bad.csv', { key }),
      () => send('/odata/Feed_bad', { key }),
    ]) {
      const [fault] = await logOf(async () => {
        const { code, text } = await request();
        expect([code, text.includes('private')]).toEqual(['INTERNAL_ERROR', false]);
      });
      expect(fault).toMatchObject({
        level: 'error',
        stack: expect.stringMatching(/private detail\n\s+at .*defect/),
      });
    }
  });

  test('metrics count requests, refusals and runs, under a few labels', async () => {
    const to = await server.start();
    jest
      .spyOn(server.api.runtime.store.runs, 'count')
      .mockImplementation(async (status) => (status === 'QUEUED' ? 7 : 2));
    for (const path of ['/a', '/b', '/feeds/c.csv']) await send(path, { to });
    await ask(`{ ${'trunk { '.repeat(30)} n ${'}'.repeat(31)}`, { to, key });
    const { text, headers } = await send('/metrics', { to, key });
    await to.close();
    expect(headers['content-type']).toContain('version=0.0.4');
    expect(
      text.split('\n').filter((line) => /^trama_(http_requests|runs|refusals.* [1-9])/.test(line)),
    ).toEqual([
      'trama_http_requests_total{route="other",status="401"} 2',
      'trama_http_requests_total{route="/feeds",status="401"} 1',
      'trama_http_requests_total{route="/graphql",status="400"} 1',
      'trama_refusals_total{code="UNAUTHENTICATED"} 3',
      'trama_refusals_total{code="TOO_LARGE"} 1',
      'trama_runs{status="queued"} 7',
      'trama_runs{status="running"} 2',
    ]);
    expect(text).toContain('trama_http_request_duration_seconds_count{route="other",status="401"} 2');
    expect(text).toMatch(/^process_resident_memory_bytes \d+/m);
  });

  test('without its store the server is alive and not ready', async () => {
    const to = await server.start();
    jest.spyOn(server.api.runtime.store, 'ping').mockRejectedValue(new Error('db.internal is down'));
    const answers = [await send('/healthz', { to }), await send('/readyz', { to })];
    await to.close();
    expect(answers).toMatchObject([
      { status: 200, text: 'ok\n' },
      { status: 503, text: 'not ready\n' },
    ]);
  });

  test('a server that stops finishes its requests, is not ready, and takes no more', async () => {
    const to = await server.start();
    const [query, ping] = [gate(), gate()];
    seen.hold = query.wait;
    jest.spyOn(server.api.runtime.store, 'ping').mockImplementation(ping.wait);
    const answers = Promise.all([ask('{ held }', { to, key }), send('/readyz', { to })]);
    await Promise.all([query.entered, ping.entered]);
    const closed = to.close();
    await sleep(20);
    await expect(send('/healthz', { to })).rejects.toThrow('ECONNREFUSED');
    query.release(5);
    ping.release();
    expect(await answers).toMatchObject([{ data: { held: 5 } }, { status: 503 }]);
    await closed;
  });
});
