import { expect, test } from '@jest/globals';
import { assertExcerpt } from './excerpt';
import { commandsIn } from './page';
import { exemptionOf } from './rules';

const OUTPUT = 'code  total\n0191  1.72373265\n0192  1.79503443\nStored br@1: 27 regions\n';

test.each(['code total\n0191 1.72373266', 'code total\n…\nStored br@1: …'])(
  'the excerpt %j fits',
  (excerpt) => {
    expect(() => assertExcerpt(excerpt, OUTPUT)).not.toThrow();
  },
);

test.each([
  ['a stale figure', '0191 1.72374'],
  ['a code without its zero', '191 1.72373265'],
  ['a cut that is not marked', 'code total\n0192 1.79503443'],
  ['lines out of order', '0192 1.79503443\n…\n0191 1.72373265'],
  ['a missing column', 'code'],
])('an excerpt with %s fails', (_, excerpt) => {
  expect(() => assertExcerpt(excerpt, OUTPUT)).toThrow('The page shows');
});

test('a block splits into commands outside quotes, without comments', () => {
  expect(commandsIn("# It's first\ntrama a '{\n# b}'  # why\n\ntrama c \\\n--d |\ncat")).toEqual([
    { text: "trama a '{\n# b}'", linesBefore: 1 },
    { text: 'trama c  --d |\ncat', linesBefore: 4 },
  ]);
});

test('a command is run, is exempt for a reason, or fails', () => {
  expect(exemptionOf('TRAMA_THREADS=1 npx trama datasets')).toBeUndefined();
  expect(exemptionOf('npx trama serve')).toBe('runs until it is stopped');
  expect(exemptionOf('trama backup /var/backups')).toMatch('outside its folder');
  expect(() => exemptionOf('tramma datasets')).toThrow('No rule');
});
