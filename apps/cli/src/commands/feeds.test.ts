import { expect, test } from '@jest/globals';
import { workspace } from '../__tests__/harness';

const { trama, file } = workspace({ TRAMA_SAMPLE: 'off' });
const QUERY = 'query($dataset: String!) { sectors(dataset: $dataset) { code } regions { code } }';

test('feeds are saved, listed and deleted with no server', async () => {
  const save = [
    'feeds',
    'save',
    'codes',
    `@${file('codes.graphql', QUERY)}`,
    '--variables',
    '{"dataset": "later"}',
  ];
  expect(await trama(...save)).toMatchObject({ code: 1, err: expect.stringContaining('sectors, regions') });
  expect((await trama(...save, '--rows', 'sectors')).out).toContain('/feeds/codes.csv');
  expect(JSON.parse((await trama('feeds', '--format', 'json')).out)).toEqual([
    { name: 'codes', query: QUERY, variables: { dataset: 'later' }, rows: 'sectors' },
  ]);
  expect((await trama('feeds', 'delete', 'codes')).code).toBe(0);
  expect(await trama('feeds', 'delete', 'codes')).toMatchObject({
    code: 1,
    err: expect.stringContaining('no feed "codes"'),
  });
});
