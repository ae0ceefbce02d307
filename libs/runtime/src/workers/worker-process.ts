import { fork, type ChildProcess } from 'node:child_process';
import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { getPriority, setPriority } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MEGABYTE, statedLimit, TramaError } from '@trama/model';
import type { Progress } from '@trama/plugin-sdk';
import { stopping, type JobOutcome } from '../jobs';
import { newScratchFolder } from '../processes';
import { OUT_OF_MEMORY_MARK, type FromWorker, type ToWorker, type WorkerSettings } from './protocol';

export interface WorkerOptions extends Omit<WorkerSettings, 'scratch' | 'parent'> {
  /** A module that calls `serveJobs`. */
  workerFile: URL;
  /** Whether the worker gives way to other processes when cores are short. */
  yields: boolean;
}

const LOWEST_PRIORITY = 19;

interface Task {
  resolve(outcome: JobOutcome): void;
  reject(error: unknown): void;
  onProgress?: Progress;
}

/**
 * A child process that does one job at a time. A process, unlike a thread, can be ended at any moment, even inside
 * a native library, and takes nothing else with it when it crashes.
 */
export class WorkerProcess {
  /** Resolves once the process and its temporary files are gone. */
  readonly ended: Promise<void>;
  private readonly child: ChildProcess;
  private task?: Task;
  private endedBy?: TramaError;
  private residentBytes = 0;

  static async spawn(options: WorkerOptions): Promise<WorkerProcess> {
    return new WorkerProcess(options, await newScratchFolder());
  }

  private constructor(
    private readonly options: WorkerOptions,
    private readonly scratch: string,
  ) {
    this.child = fork(fileURLToPath(options.workerFile), {
      // Above the limit, so that the watchdog speaks first.
      execArgv: [`--max-old-space-size=${options.limits.runMegabytes + 512}`],
      env: { ...process.env, TMPDIR: scratch, TEMP: scratch, TMP: scratch },
      serialization: 'advanced',
      // What a plugin prints must not get among a command's results.
      stdio: ['ignore', 2, 2, 'ipc'],
    });
    if (options.yields) lowerPriority(this.child);
    this.child.on('message', (message: FromWorker) => this.receive(message));
    this.ended = new Promise<string>((resolve) => {
      this.child.once('exit', (code, signal) => resolve(signal ?? `exit code ${code}`));
      this.child.on('error', ({ message }) => this.child.pid === undefined && resolve(message));
    }).then((cause) => {
      this.endedBy ??= this.explain(cause);
      this.task?.reject(this.endedBy);
      return rm(scratch, { recursive: true, force: true }).catch(() => undefined);
    });
  }

  get hasEnded(): boolean {
    return this.endedBy !== undefined;
  }

  /** One that holds half of its limit would make the next job answer for this one's memory. */
  get isFit(): boolean {
    return !this.hasEnded && this.residentBytes < (this.options.limits.runMegabytes * MEGABYTE) / 2;
  }

  /** Resolves when it has loaded the plugins and opened the store. */
  async prepare(): Promise<void> {
    const { store, limits } = this.options;
    await this.ask({ settings: { store, limits, scratch: this.scratch, parent: process.pid } });
  }

  ask(message: ToWorker, onProgress?: Progress): Promise<JobOutcome> {
    if (this.endedBy) return Promise.reject(this.endedBy);
    return new Promise((resolve, reject) => {
      this.task = { resolve, reject, onProgress };
      this.child.send(message);
    });
  }

  /** Its job, if it has one, fails with `reason`, and its open transaction rolls back. */
  end(reason = stopping()): Promise<void> {
    this.endedBy ??= reason;
    this.child.kill('SIGKILL');
    return this.ended;
  }

  private receive(message: FromWorker): void {
    const { task } = this;
    if ('progress' in message) return task?.onProgress?.(message.progress.fraction, message.progress.step);
    this.task = undefined;
    this.residentBytes = message.residentBytes;
    if ('error' in message) task?.reject(TramaError.fromReport(message.error));
    else task?.resolve(message.outcome);
  }

  private explain(cause: string): TramaError {
    if (existsSync(join(this.scratch, OUT_OF_MEMORY_MARK))) {
      const limit = statedLimit('runMegabytes', this.options.limits);
      return new TramaError('TOO_LARGE', `The run needs more memory than it may have. ${limit}`);
    }
    if (cause === 'SIGKILL') {
      return new TramaError('INTERRUPTED', 'The worker was killed, perhaps by a system short of memory.');
    }
    return new TramaError(
      'PLUGIN_ERROR',
      `The worker crashed (${cause}). Its last words went to standard error.`,
    );
  }
}

function lowerPriority({ pid }: ChildProcess): void {
  try {
    if (pid !== undefined) setPriority(pid, Math.min(LOWEST_PRIORITY, getPriority() + 10));
  } catch {
    // A system that forbids this only makes queries slower during a run.
  }
}
