// Sets our figures beside published ones: `main.ts TOPIC...`, or every topic with no argument.
import { existsSync } from 'node:fs';
import { figure, reportOf } from '@trama/model';
import { inShared } from '../paths';
import { TestTrama } from '@trama/cli/testing';
import { passes, type Check } from './topic';
import { topics } from './topics';

const requested = process.argv.slice(2);
const unknown = requested.find((name) => !topics.has(name));
if (unknown !== undefined) {
  console.error(`Unknown topic "${unknown}". The topics are: ${[...topics.keys()].join(', ')}.`);
  process.exit(2);
}
if (!existsSync(inShared('data'))) {
  console.error(`The real files are not at ${inShared()}. Set TRAMA_SHARED to the folder that holds them.`);
  process.exit(2);
}

function lineOf(verdict: string, published: string, ours: string, tolerance: string, label: string): string {
  return `  ${verdict.padEnd(7)} ${published.padStart(16)} ${ours.padStart(16)} ${tolerance.padStart(9)}  ${label}`;
}

function printCheck(check: Check): void {
  const { label, expected, ours, tolerance } = check;
  const allowed = typeof tolerance === 'number' ? figure(tolerance, 2) : tolerance;
  console.log(lineOf(passes(check) ? 'ok' : 'MISS', figure(expected, 10), figure(ours, 10), allowed, label));
}

const counts = { passed: 0, missed: 0 };
for (const [name, load] of topics) {
  if (requested.length > 0 && !requested.includes(name)) continue;
  const topic = await load();
  console.log(`\n${name}: ${topic.source}\n${lineOf('verdict', 'published', 'ours', 'tolerance', 'figure')}`);
  const product = await TestTrama.open();
  try {
    for await (const check of topic.checks(product)) {
      if ('verdict' in check) {
        console.log(
          lineOf(check.verdict, figure(check.expected, 4), figure(check.ours, 4), 'no check', check.label),
        );
        continue;
      }
      printCheck(check);
      counts[passes(check) ? 'passed' : 'missed']++;
    }
  } catch (error) {
    console.log(`  MISS    The topic stopped: ${reportOf(error).message}`);
    counts.missed++;
  } finally {
    await product.close();
  }
}
console.log(`\n${counts.passed} passed, ${counts.missed} missed.`);
if (counts.missed > 0) process.exitCode = 1;
