import { availableParallelism } from 'node:os';
import { checkDatasetName, TramaError, type DatasetVersion } from '@trama/model';
import type { DatasetKind, OpenDataset, Plugin, Progress } from '@trama/plugin-sdk';
import { openStore, type Store, type StoreOptions } from '@trama/store';
import { Engine } from './engine';
import type { Executor, Job, JobOutcome } from './jobs';
import { WorkerPool } from './pool';
import { Registry } from './registry';
import { ResultCache } from './result-cache';
import { Runs } from './runs';
import { loadSamples } from './samples';
import { findVersion } from './versions';

export interface RuntimeOptions {
  plugins: readonly Plugin[];
  store: StoreOptions;
  /** Whether a new store gets the plugins' samples. */
  samples: boolean;
  /** The entry file of workers. Without it everything runs on the calling thread. */
  workerFile?: URL;
  /** Sends direct calls to workers too, as a server must. Otherwise only background runs go there. */
  serving?: boolean;
}

/** The plugins, the store and the threads that work on them. */
export class Runtime {
  readonly results: ResultCache;
  readonly runs: Runs;
  private readonly engine: Engine;
  private readonly direct: Executor;
  private readonly background: Executor;

  static async open(options: RuntimeOptions): Promise<Runtime> {
    const registry = new Registry(options.plugins);
    const store = await openStore(options.store);
    try {
      if (options.samples) await loadSamples(registry, store);
    } catch (error) {
      await store.close();
      throw error;
    }
    return new Runtime(registry, store, options);
  }

  private constructor(
    readonly registry: Registry,
    readonly store: Store,
    { workerFile, serving, store: storeOptions }: RuntimeOptions,
  ) {
    this.engine = new Engine(registry, store, storeOptions.dataFolder);
    const poolOf = (threads: number, warm = false): Executor =>
      workerFile ? new WorkerPool({ workerFile, threads, warm, store: storeOptions }) : this.engine;
    // Two pools, so that long background runs never keep a query waiting.
    const cores = availableParallelism();
    this.direct = serving ? poolOf(Math.min(8, Math.max(2, cores)), true) : this.engine;
    this.background = poolOf(Math.min(4, Math.max(2, cores - 1)));
    this.results = new ResultCache(this.direct);
    this.runs = new Runs(store.runs, this.background);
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

  /** A server interrupts its background runs; a command lets them finish. */
  async close({ interrupt = false } = {}): Promise<void> {
    if (interrupt) await this.runs.interrupt();
    else await this.runs.drain();
    await Promise.all([this.direct.close(), this.background.close()]);
    await this.runs.drain();
    await this.store.close();
  }
}
