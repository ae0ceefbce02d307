import { LRUCache } from 'lru-cache';
import type { Json } from '@trama/model';
import { roughBytesOf } from './dataset-cache';
import type { Executor, JobControl, JobOutcome, MethodJob } from './jobs';

const MOST_BYTES = 256 * 1024 ** 2;

/**
 * Results by method, dataset versions and input. Versions never change, and a process never changes its plugins,
 * so an entry cannot go stale. Equal calls that overlap share one run. Failures are not kept.
 */
export class ResultCache {
  private readonly finished = new LRUCache<string, JobOutcome>({
    maxSize: MOST_BYTES,
    sizeCalculation: ({ result }, key) => key.length + roughBytesOf(result),
  });
  private readonly running = new Map<string, Promise<JobOutcome>>();

  constructor(private readonly executor: Executor) {}

  async resultOf(job: Omit<MethodJob, 'saveAs'>, control?: JobControl): Promise<Record<string, Json>> {
    // Pinning adds a note to a version whose earlier vintages have been deleted.
    const datasets = job.pinned.datasets.map(({ id, notes }) => [id, notes.length]);
    const key = JSON.stringify([job.method, datasets, job.pinned.input]);
    const isWanted = (name: string): boolean => job.wanted?.includes(name) ?? true;
    let known = this.finished.get(key);
    // A run in progress may bring the lists that are lacking. If it does not, another may have begun meanwhile.
    while ((!known || known.skipped.some(isWanted)) && this.running.has(key))
      known = await this.running.get(key);
    if (known && !known.skipped.some(isWanted)) return known.result;

    // Asking again for what is known keeps two clients that want different lists from evicting each other's.
    const wanted = job.wanted && [...job.wanted, ...Object.keys(known?.result ?? {})];
    const pending = this.executor.execute({ ...job, wanted }, control);
    const settled = pending
      .then((outcome) => {
        this.finished.set(key, outcome);
        return outcome;
      })
      .finally(() => this.running.delete(key));
    this.running.set(key, settled);
    return (await settled).result;
  }
}
