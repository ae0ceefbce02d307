import { availableParallelism } from 'node:os';
import { checkDatasetName, readLimits, TramaError, type DatasetVersion, type Limits } from '@trama/model';
import type { DatasetKind, OpenDataset, Plugin, Progress } from '@trama/plugin-sdk';
import { openStore, type Store, type StoreOptions } from '@trama/store';
import { Engine } from './engine';
import type { Executor, Job, JobOutcome } from './jobs';
import { NO_LOG, type Log } from './log';
import { MultiplierCache } from './multiplier-cache';
import { Registry } from './registry';
import { ResultCache } from './result-cache';
import { Runner } from './runs/runner';
import { Runs } from './runs/runs';
import { loadSamples } from './samples';
import { findVersion } from './versions';
import { WorkerPool, type PoolOptions } from './workers/pool';

export interface RuntimeOptions {
  plugins: readonly Plugin[];
  store: StoreOptions;
  /** Whether a new store gets the plugins' samples. */
  samples: boolean;
  /** The entry file of workers. Without it everything runs on the calling thread. */
  workerFile?: URL;
  /** Sends direct calls to workers too, as a server must. Otherwise only background runs go there. */
  serving?: boolean;
  /** How many background runs this process does at a time. By default it suits the machine. */
  concurrency?: number;
  /** By default, those of the process's environment. */
  limits?: Limits;
  log?: Log;
}

/** The plugins, the store and the workers that work on them. */
export class Runtime {
  readonly results: ResultCache;
  readonly multipliers: MultiplierCache;
  readonly runs: Runs;
  readonly limits: Limits;
  readonly log: Log;
  private readonly engine: Engine;
  private readonly runner: Runner;
  private readonly direct: Executor;
  private readonly background: Executor;

  static async open(options: RuntimeOptions): Promise<Runtime> {
    const registry = new Registry(options.plugins);
    const limits = options.limits ?? readLimits(process.env);
    const store = await openStore(options.store);
    try {
      if (options.samples) await loadSamples(registry, store);
    } catch (error) {
      await store.close();
      throw error;
    }
    return new Runtime(registry, store, { ...options, limits });
  }

  private constructor(
    readonly registry: Registry,
    readonly store: Store,
    options: RuntimeOptions & { limits: Limits },
  ) {
    const cores = availableParallelism();
    const {
      workerFile,
      limits,
      serving = false,
      concurrency = Math.min(4, Math.max(2, cores - 1)),
    } = options;
    const settings = { store: options.store, limits };
    this.limits = limits;
    this.log = options.log ?? NO_LOG;
    this.engine = new Engine(registry, store, settings);
    const poolOf = (pool: Pick<PoolOptions, 'size' | 'timeLimit' | 'warm' | 'yields'>): Executor =>
      workerFile ? new WorkerPool({ ...settings, ...pool, workerFile }) : this.engine;
    // Two pools, so that long background runs never keep a query waiting. More workers than cores, so that a
    // few slow queries do not either.
    const size = Math.min(8, Math.max(4, cores));
    this.direct = serving
      ? poolOf({ size, timeLimit: 'querySeconds', warm: true, yields: false })
      : this.engine;
    this.background = poolOf({ size: concurrency, timeLimit: 'runSeconds', warm: false, yields: serving });
    this.results = new ResultCache(this.direct);
    this.multipliers = new MultiplierCache(store.catalogue);
    this.runner = new Runner(store.runs, this.background, concurrency, this.log);
    this.runs = new Runs(store.runs, this.runner, limits);
  }

  /** From now on, takes any run of the store's queue, and takes over those of processes that have stopped. */
  watchQueue(): void {
    this.runner.watchQueue();
  }

  version(reference: string): Promise<DatasetVersion> {
    return findVersion(this.store, reference);
  }

  /** Decodes a dataset on the calling thread, which must not be the one that serves HTTP. */
  async open(reference: string): Promise<{ kind: DatasetKind; dataset: OpenDataset<unknown> }> {
    const version = await this.version(reference);
    const { item: kind } = this.registry.kinds.get(version.kind);
    return { kind, dataset: await this.engine.datasets.open(kind, version) };
  }

  /** Does a job that stores a dataset, and waits for it. */
  async save(
    job: Job & { saveAs: string },
    onProgress?: Progress,
  ): Promise<JobOutcome & { saved: DatasetVersion }> {
    checkDatasetName(job.saveAs);
    const { saved, ...outcome } = await this.direct.execute(job, { onProgress });
    if (saved) return { ...outcome, saved };
    throw new TramaError('INTERNAL_ERROR', `Nothing was stored as "${job.saveAs}".`);
  }

  /** Waits for the runs that were started here. With a grace, those that outlast it go back to the queue instead. */
  async close({ graceSeconds }: { graceSeconds?: number } = {}): Promise<void> {
    try {
      if (graceSeconds === undefined) await this.runs.drain();
    } finally {
      await this.runner.stop(graceSeconds ?? 1);
      await Promise.all([this.direct.close(), this.background.close()]);
      await this.store.close();
    }
  }
}
