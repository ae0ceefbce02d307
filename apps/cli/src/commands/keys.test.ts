import { describe, expect, test } from '@jest/globals';
import { workspace } from '../__tests__/harness';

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
