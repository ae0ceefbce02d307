// The child of the test of limits. It imports each job of a list, under that job's settings.
import { attempt } from './attempt';
import { readFileSync } from 'node:fs';
import { fileAt } from '@trama/files';

const usual = process.env;
for (const { name, paths, settings, options } of JSON.parse(readFileSync(process.argv[2], 'utf8'))) {
  process.env = { ...usual, ...settings };
  await attempt(
    name,
    paths.map((path) => fileAt(path)),
    options,
  );
}
process.disconnect();
