// Times our code beside its peers: `main.ts TOPIC...`, or every topic with no argument.
import { mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { measure } from './harness/measure';
import { report } from './harness/report';
import { loadTopic, topics } from './topics';

const requested = process.argv.slice(2);
const unknown = requested.find((name) => !topics.has(name));
if (unknown !== undefined) {
  console.error(`Unknown topic "${unknown}". The topics are: ${[...topics.keys()].join(', ')}.`);
  process.exit(2);
}

console.log(
  `${cpus().at(0)?.model ?? 'Unknown processor'}, ${availableParallelism()} cores, Node ${process.version}\n`,
);
for (const name of requested.length > 0 ? requested : topics.keys()) {
  const topic = await loadTopic(name);
  const folder = await mkdtemp(join(tmpdir(), 'trama-bench-'));
  try {
    console.log(`${name}: ${topic.description}\n`);
    if (!report(topic, await measure(name, topic, folder))) process.exitCode = 1;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
