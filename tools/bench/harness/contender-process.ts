import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { inProject } from '../../paths';
import { cpuSecondsOf, descendantsOf, peakBytesOf } from './processes';
import { PYTHON, pythonEnvironment } from './python';
import type { Contender } from './topic';

/** In seconds. CPU time suffers less than wall time from whatever else the machine is doing. */
export interface Timing {
  readonly wall: number;
  readonly cpu: number;
}

/** A contender in a process of its own, which answers each line, `ready`, `run` or `save PATH`, with a line of JSON. */
export interface ContenderProcess {
  run(): Promise<Timing>;
  save(path: string): Promise<void>;
  /** The peak resident memory so far of its largest process, where the system reports it. */
  peakBytes(): number | undefined;
  stop(): Promise<void>;
}

export function startContender(
  contender: Contender,
  topic: string,
  index: number,
  folder: string,
): ContenderProcess {
  const runner = (name: string): string => inProject('tools', 'bench', 'harness', name);
  const { threads = 1 } = contender;
  const inPython = 'script' in contender;
  const args = inPython
    ? [runner('python_runner.py'), fileURLToPath(contender.script), contender.function]
    : ['--expose-gc', '--import', 'tsx', runner('node-runner.ts'), topic, String(index)];
  const child = spawn(inPython ? PYTHON : process.execPath, [...args, folder], {
    cwd: inProject(),
    env: inPython ? pythonEnvironment(threads) : { ...process.env, TRAMA_THREADS: String(threads) },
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

  const closed = once(child, 'close').catch(() => undefined);

  return {
    async run() {
      // A contender may work through a server that it started. That counts, once the set-up is over.
      await ask('ready');
      const before = cpuSecondsOf(descendantsOf(child.pid));
      const { wall, cpu } = (await ask('run')) as { wall: number; cpu?: number };
      if (cpu === undefined) return { wall, cpu: wall };
      return { wall, cpu: cpu + Math.max(0, cpuSecondsOf(descendantsOf(child.pid)) - before) };
    },
    async save(path) {
      await ask(`save ${path}`);
    },
    peakBytes: () => peakBytesOf([child.pid, ...descendantsOf(child.pid)]),
    async stop() {
      child.kill();
      await closed;
    },
  };
}
