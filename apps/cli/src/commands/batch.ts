import { CommanderError, type Command } from 'commander';
import { Api } from '@trama/api';
import { isRecord, TramaError } from '@trama/model';
import type { RunRecord, Runtime } from '@trama/runtime';
import { parsedArgument } from '../arguments';
import { failureOf, follow } from '../following';
import { printable, printJson, writeAll } from '../output';
import { concurrencyOption } from '../service';
import { openRuntime, type Shell } from '../shell';

const EXAMPLE = `
Example:
  trama batch @scenarios.json
where the file holds
  [{"method": "io.impact", "input": {…}, "saveAs": "low"}, {"method": "io.impact", "input": {…}}]`;

export function addBatch(program: Command, shell: Shell): void {
  program
    .command('batch')
    .description('run many methods or scenarios, spread over the workers, and print their results')
    .argument('<runs>', 'a JSON list of {method, input, saveAs}, or @FILE, or - for standard input')
    .addOption(concurrencyOption(0))
    .option('--no-wait', 'only queue the runs for a server or worker, and print their ids')
    .addHelpText('after', EXAMPLE)
    .action(async (argument: string, { concurrency, wait }: { concurrency?: number; wait: boolean }) => {
      const calls = callsOf(await parsedArgument('The batch', argument));
      const runtime = await openRuntime(shell, { concurrency: wait ? concurrency : 0 });
      try {
        const started = await new Api(runtime).methods.start(calls);
        if (wait) await printOutcomes(shell, runtime, await follow(shell, runtime, started));
        else
          await printJson(
            shell,
            started.map(({ id, status }) => ({ id, status })),
          );
      } finally {
        await runtime.close({ graceSeconds: 1 });
      }
    });
}

function callsOf(list: unknown): { method: string; input: unknown; saveAs?: string }[] {
  if (!Array.isArray(list)) throw new TramaError('BAD_INPUT', 'The batch must be a JSON list.');
  return list.map((item: unknown, index) => {
    const { method, input, saveAs, ...others } = isRecord(item) ? item : ({} as Record<string, unknown>);
    const isSound = Object.keys(others).length === 0 && (saveAs === undefined || typeof saveAs === 'string');
    if (isSound && typeof method === 'string' && isRecord(input)) return { method, input, saveAs };
    throw new TramaError(
      'BAD_INPUT',
      `Run ${index + 1} of the batch must have "method" and "input", may have "saveAs", and nothing else.`,
    );
  });
}

/** One result at a time, since together they may not fit in memory. */
async function printOutcomes(shell: Shell, { store }: Runtime, runs: readonly RunRecord[]): Promise<void> {
  shell.stdout.write('[');
  for (const [index, run] of runs.entries()) {
    const { id, status, savedAs } = run;
    const error = failureOf(run);
    const line = JSON.stringify({ id, status, savedAs, error, result: await store.runs.result(id) });
    await writeAll(shell.stdout, [`${index > 0 ? ',' : ''}\n${line}`]);
    if (error) shell.stderr.write(`Error (${error.code}) in run ${index + 1}: ${printable(error.message)}\n`);
  }
  shell.stdout.write('\n]\n');
  if (runs.some(failureOf)) throw new CommanderError(1, 'trama.batch', 'Some runs did not succeed.');
}
