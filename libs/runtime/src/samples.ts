import type { NewDataset, Store } from '@trama/store';
import { prepareDataset } from './drafts';
import type { Registry } from './registry';

/** Stores each plugin's samples, once in the life of a store. A name that a user has taken is left alone. */
export async function loadSamples(registry: Registry, store: Store): Promise<void> {
  for (const { name: plugin, version: pluginVersion, samples } of registry.plugins) {
    if (!samples?.length) continue;
    await store.datasets.saveOnce(`samples/${plugin}`, async () => {
      const taken = new Set((await store.datasets.latest()).map(({ name }) => name));
      const datasets: NewDataset[] = [];
      for (const sample of samples.filter(({ name }) => !taken.has(name))) {
        datasets.push(
          prepareDataset(registry, sample.name, await sample.make(), { plugin, pluginVersion, sample: true }),
        );
      }
      return datasets;
    });
  }
}
