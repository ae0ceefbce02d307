// Hosts one contender: `node-runner.ts TOPIC INDEX FOLDER`. The commands are those of contender-process.ts.
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { loadTopic } from '../topics';
import { writeNumbers } from './numbers-file';
import { contendersOf } from './topic';

/** Lets the collector's threads finish, so that their work is not charged to the next run. */
const SETTLE_MILLISECONDS = 50;

const [topicName, index, folder] = process.argv.slice(2);
const contender = contendersOf(await loadTopic(topicName))[Number(index)];
if (!('prepare' in contender)) throw new Error(`${contender.name} does not run in Node.`);
const job = await contender.prepare(folder);

const results: Float64Array[] = [];
for await (const command of createInterface({ input: process.stdin })) {
  if (command.startsWith('save ')) {
    writeNumbers(command.slice('save '.length), results[0]);
    console.log('{}');
    continue;
  }
  if (command === 'ready') {
    // The previous result must not count in this run's memory.
    results.pop();
    globalThis.gc?.();
    await setTimeout(SETTLE_MILLISECONDS);
    console.log('{}');
    continue;
  }
  const cpuBefore = process.cpuUsage();
  const started = performance.now();
  const outcome = await job();
  const wall = (performance.now() - started) / 1e3;
  const { user, system } = process.cpuUsage(cpuBefore);
  const isOwn = 'seconds' in outcome;
  results.push(isOwn ? outcome.result : outcome);
  console.log(JSON.stringify(isOwn ? { wall: outcome.seconds } : { wall, cpu: (user + system) / 1e6 }));
}
