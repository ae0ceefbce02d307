import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inProject } from '../../paths';
import { trama } from '../harness/served';
import type { Comparison, Contender, Topic } from '../harness/topic';

const SCRIPT = 'bare-prisma.mjs';
const RUNS = 15;

/** The work is all in a child process, so wall time stands for both clocks. */
function wholeProcess(name: string, countDatasets: (folder: string) => number): Contender {
  return {
    name,
    runs: RUNS,
    prepare: (folder) => () => {
      const began = performance.now();
      const result = Float64Array.of(countDatasets(folder));
      return { result, seconds: (performance.now() - began) / 1000 };
    },
  };
}

const peer = wholeProcess('a script that opens the store with Prisma', (folder) =>
  Number(
    execFileSync(process.execPath, [join(folder, SCRIPT), join(folder, 'trama.db')], { encoding: 'utf8' }),
  ),
);

function comparison(work: string, selection: string): Comparison {
  const ours = wholeProcess(`trama query, ${work}`, (folder) => {
    const printed = trama(folder, 'query', `{ datasets { name } ${selection} }`);
    return (JSON.parse(printed) as { data: { datasets: unknown[] } }).data.datasets.length;
  });
  return { work, ours, peer, target: { withinTimes: 2 }, tolerance: 0 };
}

export const startup: Topic = {
  description: 'one command on the sample, from the start of its process to the end',
  async writeInputs(folder) {
    trama(folder, 'datasets');
    const { build } = await import('esbuild');
    const entryPoints = [fileURLToPath(new URL('bare-prisma.ts', import.meta.url))];
    await build({
      entryPoints,
      outfile: join(folder, SCRIPT),
      bundle: true,
      format: 'esm',
      platform: 'node',
      packages: 'external',
    });
    symlinkSync(inProject('node_modules'), join(folder, 'node_modules'));
  },
  comparisons: [
    comparison('multipliers', 'multipliers(dataset: "sample") { sectorCode total }'),
    comparison(
      'an impact',
      'io { impact(input: {dataset: "sample", shocks: [{region: "COAST", sector: "MAN", amount: 1}]}) { totals { total } } }',
    ),
  ],
};
