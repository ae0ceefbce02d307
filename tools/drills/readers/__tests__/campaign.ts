// The child of the mutation test. Its arguments are a seed, a number of rounds, and perhaps a part of a case's name.
import { attempt, readers } from './attempt';
import { fileOf } from '@trama/files';
import { seededRandom } from '@trama/numerics';
import { FILE_OPTIONS } from '@trama/plugin-sdk/host';
import { PACKINGS, write, type Written } from './containers';
import { fixtures, type Fixture } from './fixtures';
import { mutateBytes, mutateContent, mutatePart, pick, TEXTS, type Random } from './mutations';

const [seed, rounds] = process.argv.slice(2, 4).map(Number);
const only = process.argv[4] ?? '';

const OPTION_VALUES = [
  ...TEXTS,
  'A1:ZZZ9999999',
  'B2:C3',
  'A1',
  '2019',
  '1',
  'utf-16',
  'base64',
  'daily',
  'a=b',
];
const filesOf = (written: Written[]) => written.map(([name, bytes]) => fileOf(name, bytes));

async function mutant({ format, files }: Fixture, form: string, sound: Written[], random: Random) {
  let written = [...sound];
  const at = random.integer(written.length);
  const change = (mutate: typeof mutateBytes, index = at) =>
    (written[index] = [written[index][0], mutate(random, written[index][1])]);
  const target = pick(random, ['content', 'content', 'content', 'bytes', 'inner', 'archive', 'option']);
  if (target === 'content') {
    const [name, content] = Object.entries(files)[at];
    let changed = content;
    for (let count = 1 + random.integer(3); count > 0; count--) changed = mutateContent(random, changed);
    written[at] = await write(name, changed, form);
  } else if (target === 'bytes' || target === 'inner') {
    change(target === 'inner' && ['xlsx', 'ods'].includes(form) ? mutatePart : mutateBytes);
  }
  written =
    PACKINGS[pick(random, target === 'archive' ? ['zip', 'gz'] : ['plain', 'plain', 'zip', 'gz'])](written);
  if (target === 'archive') change(mutateBytes, 0);

  // Naming the format takes the damage past detection, into the reader.
  const options: Record<string, string> = random.integer(2) === 0 ? { format } : {};
  if (target === 'option') {
    const own = readers.find((reader) => reader.format === format)!.options ?? [];
    const { name, choices } = pick(random, [...FILE_OPTIONS, ...own]);
    options[name] = pick(random, choices ?? OPTION_VALUES);
  }
  return { written, options };
}

let ordinal = 0;
for (const [index, fixture] of (await fixtures()).entries()) {
  for (const form of fixture.forms) {
    const stem = `${fixture.format} ${index} ${form}`;
    const sound = await Promise.all(Object.entries(fixture.files).map((file) => write(...file, form)));
    // The first form is tried in every packing, since packing does not depend on the form.
    for (const packing of only ? [] : form === fixture.forms[0] ? Object.keys(PACKINGS) : ['plain']) {
      const files = PACKINGS[packing](sound);
      if (form !== 'parquet' || packing === 'plain')
        await attempt(`${stem} sound ${packing}`, filesOf(files));
    }
    ordinal++;
    // Text is quick to write and read, and reaches the same code beyond the parser, so it gets more rounds.
    const isQuick =
      ['csv', 'json'].includes(form) && !readers.find((r) => r.format === fixture.format)!.streams;
    for (let round = 0; round < rounds * (isQuick ? 8 : 1); round++) {
      const name = `${stem} round ${round}.`;
      if (!name.includes(only)) continue;
      const random = seededRandom((seed * 1_000_003 + ordinal * 100_003 + round) % 2 ** 31);
      const { written, options } = await mutant(fixture, form, sound, random);
      await attempt(name, filesOf(written), options);
    }
  }
}
process.disconnect();
