// Sets our figures beside published ones: `main.ts TOPIC...`, or every topic with no argument.
// A full run also checks that docs/validation.md lists what ran, and `main.ts --write` rewrites that page.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { inProject, inShared } from '../paths';
import { runTopic } from './run-topic';
import { checksOf, passes, type Outcome } from './topic';
import { topics } from './topics';
import { listingFaults, validationPage } from './validation-page';

const PAGE = 'docs/validation.md';

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

const write = process.argv.includes('--write');
const requested = process.argv.slice(2).filter((argument) => argument !== '--write');
const unknown = requested.find((name) => !topics.has(name));
if (unknown !== undefined)
  refuse(`Unknown topic "${unknown}". The topics are: ${[...topics.keys()].join(', ')}.`);
if (write && requested.length > 0) refuse(`--write runs every topic, since ${PAGE} lists them all.`);
if (!existsSync(inShared('data')))
  refuse(`The real files are not at ${inShared()}. Set TRAMA_SHARED to the folder that holds them.`);

const outcomes: Outcome[] = [];
for (const [name, load] of topics)
  if (requested.length === 0 || requested.includes(name)) outcomes.push(await runTopic(name, await load()));

const checks = outcomes.flatMap(checksOf);
const passed = checks.filter(passes).length;
const missed = checks.length - passed + outcomes.filter(({ stopped }) => stopped).length;
console.log(`\n${passed} passed, ${missed} missed.`);

if (missed > 0) {
  if (write) console.error(`${PAGE} was left as it is.`);
  process.exitCode = 1;
} else if (write) {
  writeFileSync(inProject(PAGE), validationPage(outcomes));
} else if (requested.length === 0) {
  const faults = listingFaults(readFileSync(inProject(PAGE), 'utf8'), outcomes);
  if (faults.length > 0) {
    console.error([...faults, `${PAGE} is out of date: run \`npm run reproduce -- --write\`.`].join('\n'));
    process.exitCode = 1;
  }
}
