import { expect, test } from '@jest/globals';
import { newSite } from './__tests__/site';

const nested = (levels) => `${'children { parent { '.repeat(levels)}code${' } }'.repeat(levels)}`;
const doubling = Array.from(
  { length: 15 },
  (_, at) => `fragment f${at} on Query { ...f${at + 1} ...f${at + 1} }`,
);

test('a server with a heap of 400 MB refuses what passes each limit on requests, and goes on', async () => {
  const site = await newSite('SQLite', {
    NODE_OPTIONS: '--max-old-space-size=400',
    TRAMA_SAMPLE: 'on',
    TRAMA_MAX_UPLOAD_MB: '1',
    TRAMA_MAX_REQUESTS_PER_MINUTE: '20',
  });
  const server = await site.serve();
  const refusals = [
    [`{ regions { ${nested(11)} } }`, 'TRAMA_MAX_QUERY_DEPTH'],
    [`{ ...f0 } ${doubling.join(' ')} fragment f15 on Query { datasets { name } }`, 'TRAMA_MAX_QUERY_COST'],
    [`{ regions { ${nested(9)} } }`, 'TRAMA_MAX_ROWS'],
  ];
  for (const [query, setting] of refusals) {
    expect((await server.ask(query)).errors).toMatchObject([
      { message: expect.stringContaining(setting), extensions: { code: 'TOO_LARGE' } },
    ]);
  }
  await expect(server.upload('large', 'x'.repeat(2 ** 21))).rejects.toThrow(/TRAMA_MAX_UPLOAD_MB.*TOO_LARGE/);
  expect(await server.query('{ dataset(name: "sample") { version } }')).toEqual({ dataset: { version: 1 } });

  const answers = await Promise.all(Array.from({ length: 50 }, () => server.ask('{ __typename }')));
  expect(answers.map(({ errors }) => errors?.[0].extensions.code)).toContain('BUSY');
  expect((await fetch(`${server.url}/readyz`)).status).toBe(200);
}, 120_000);
