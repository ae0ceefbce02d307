import { join } from 'node:path';
import { type ContenderProcess, startContender, type Timing } from './contender-process';
import { readNumbers } from './numbers-file';
import { whyUnavailable } from './python';
import { type Contender, contendersOf, type Topic } from './topic';

/** The best wall and CPU times of all the runs. */
export interface Measurement extends Timing {
  /** The wall time of the first run, before any code or cache is warm. */
  readonly firstWall: number;
  readonly peakBytes?: number;
  readonly result: Float64Array;
}

const DEFAULT_RUNS = 7;

/** Contenders take turns, so that a busy spell falls on all alike. One that cannot run here has no entry. */
export async function measure(
  name: string,
  topic: Topic,
  folder: string,
): Promise<Map<Contender, Measurement>> {
  await topic.writeInputs(folder);
  const entries: { contender: Contender; host: ContenderProcess; runs: number; timings: Timing[] }[] = [];
  try {
    for (const [index, contender] of contendersOf(topic).entries()) {
      const obstacle = 'script' in contender ? whyUnavailable(contender) : undefined;
      if (obstacle) {
        console.error(`Skipping ${contender.name}: ${obstacle}.`);
        continue;
      }
      console.error(`Starting ${contender.name}`);
      const host = startContender(contender, name, index, folder);
      const timings: Timing[] = [];
      entries.push({ contender, host, runs: contender.runs ?? DEFAULT_RUNS, timings });
      timings.push(await host.run());
    }
    for (let round = 1; entries.some(({ runs }) => round < runs); round++) {
      for (const { host, runs, timings } of entries) if (round < runs) timings.push(await host.run());
    }

    const measurements = new Map<Contender, Measurement>();
    const resultFile = join(folder, 'contender-result.f64');
    for (const { contender, host, timings } of entries) {
      const peakBytes = host.peakBytes();
      await host.save(resultFile);
      measurements.set(contender, {
        wall: Math.min(...timings.map(({ wall }) => wall)),
        cpu: Math.min(...timings.map(({ cpu }) => cpu)),
        firstWall: timings[0].wall,
        peakBytes,
        result: readNumbers(resultFile),
      });
    }
    return measurements;
  } finally {
    await Promise.all(entries.map(({ host }) => host.stop()));
  }
}
