// `main.ts check` fails if the public surface has broken, or if its record or the reference is out of date.
// `main.ts update` rewrites both. It refuses a breaking change, unless `--first-release` is given.
import { inProject } from '../paths';
import { licenceFaults } from './licences';
import { readProduct } from './product';
import { referencePages } from './reference/pages';
import { checkRelease, updateRelease } from './release';

const command = process.argv.slice(2).join(' ');
if (!['check', 'update', 'update --first-release'].includes(command)) {
  console.error('Usage: tsx tools/release/main.ts check | update [--first-release]');
  process.exit(2);
}

const { schema, methods, surface } = await readProduct();
const generated = { surface, reference: referencePages(schema, methods) };
const faults =
  command === 'check'
    ? [...checkRelease(inProject(), generated), ...licenceFaults(inProject())]
    : updateRelease(inProject(), generated, command !== 'update');

for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
else console.log('released/ and docs/reference/ are up to date.');
