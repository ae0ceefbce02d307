import { TestTrama } from '@trama/cli/testing';
import { figure, reportOf } from '@trama/model';
import { verdictOf, type Check, type Outcome, type Shown, type Topic } from './topic';

function print(verdict: string, published: string, ours: string, tolerance: string, label: string): void {
  console.log(
    `  ${verdict.padEnd(7)} ${published.padStart(16)} ${ours.padStart(16)} ${tolerance.padStart(9)}  ${label}`,
  );
}

function printLine(line: Check | Shown): void {
  const [digits, tolerance] = 'verdict' in line ? [4, 'no check'] : [10, line.tolerance];
  const allowed = typeof tolerance === 'number' ? figure(tolerance, 2) : tolerance;
  print(verdictOf(line), figure(line.expected, digits), figure(line.ours, digits), allowed, line.label);
}

/** Runs a topic on an empty store, and prints each line as it comes. */
export async function runTopic(name: string, topic: Topic): Promise<Outcome> {
  const outcome: Outcome = { name, source: topic.source, lines: [], stopped: false };
  console.log(`\n${name}: ${topic.source}`);
  print('verdict', 'published', 'ours', 'tolerance', 'figure');
  const product = await TestTrama.open();
  try {
    for await (const line of topic.checks(product)) {
      printLine(line);
      outcome.lines.push(line);
    }
  } catch (error) {
    console.log(`  MISS    The topic stopped: ${reportOf(error).message}`);
    outcome.stopped = true;
  } finally {
    await product.close();
  }
  return outcome;
}
