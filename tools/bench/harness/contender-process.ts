import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { inProject } from '../../paths';
import { PYTHON, pythonEnvironment } from './python';
import type { Contender } from './topic';

/** In seconds. CPU time suffers less than wall time from whatever else the machine is doing. */
export interface Timing {
  readonly wall: number;
  readonly cpu: number;
}

/** A contender in a process of its own, which answers each line, `run` or `save PATH`, with a line of JSON. */
export interface ContenderProcess {
  run(): Promise<Timing>;
  save(path: string): Promise<void>;
  /** The peak resident memory so far, where the system reports it. */
  peakBytes(): number | undefined;
  stop(): void;
}

export function startContender(
  contender: Contender,
  topic: string,
  index: number,
  folder: string,
): ContenderProcess {
  const runner = (name: string): string => inProject('tools', 'bench', 'harness', name);
  const inPython = 'script' in contender;
  const args = inPython
    ? [runner('python_runner.py'), fileURLToPath(contender.script), contender.function]
    : ['--expose-gc', '--import', 'tsx', runner('node-runner.ts'), topic, String(index)];
  const child = spawn(inPython ? PYTHON : process.execPath, [...args, folder], {
    cwd: inProject(),
    env: inPython ? pythonEnvironment() : process.env,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();

  async function ask(command: string): Promise<unknown> {
    child.stdin.write(`${command}\n`);
    const answer = await answers.next();
    if (answer.done) throw new Error(`${contender.name} stopped without answering.`);
    return JSON.parse(answer.value);
  }
  // A write to a dead process fails too, and `ask` gives the clearer message.
  child.stdin.on('error', () => undefined);

  return {
    run: async () => (await ask('run')) as Timing,
    async save(path) {
      await ask(`save ${path}`);
    },
    peakBytes() {
      // getrusage would count the memory of the parent at the moment of the fork.
      const status = `/proc/${child.pid}/status`;
      const match = existsSync(status) ? /VmHWM:\s*(\d+) kB/.exec(readFileSync(status, 'utf8')) : null;
      return match ? Number(match[1]) * 1024 : undefined;
    },
    stop() {
      child.kill();
    },
  };
}
