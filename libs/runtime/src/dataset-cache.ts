import { LRUCache } from 'lru-cache';
import { isRecord, referenceOf, TramaError, type DatasetVersion } from '@trama/model';
import type { DatasetKind, Memo, OpenDataset } from '@trama/plugin-sdk';
import type { Store } from '@trama/store';

/** A worker's decoded datasets, and what methods derive from them. The least recently used go first. */
export class DatasetCache {
  private readonly entries: LRUCache<string, { value: unknown }>;

  constructor(
    private readonly store: Store,
    mostBytes: number,
  ) {
    this.entries = new LRUCache({ maxSize: mostBytes });
  }

  async open<Data>(kind: DatasetKind<Data>, version: DatasetVersion): Promise<OpenDataset<Data>> {
    let entry = this.entries.get(version.id);
    if (!entry) {
      entry = { value: upgraded(kind, version, await this.store.datasets.load(version.id)) };
      this.entries.set(version.id, entry, { size: Math.max(1, roughBytesOf(entry.value)) });
    }
    return { ...version, data: entry.value as Data, memo: this.memoFor(version) };
  }

  private memoFor({ id }: DatasetVersion): Memo {
    // A run keeps what it made even when that is too large to stay in the cache.
    const ofThisRun = new Map<string, unknown>();
    return <Value>(key: string, bytes: number, make: () => Value): Value => {
      const value = ofThisRun.get(key) ?? this.entries.get(`${id}/${key}`)?.value ?? make();
      ofThisRun.set(key, value);
      this.entries.set(`${id}/${key}`, { value }, { size: Math.max(1, Math.ceil(bytes)) });
      return value as Value;
    };
  }
}

function upgraded(kind: DatasetKind, version: DatasetVersion, data: unknown): unknown {
  if (version.kindVersion === kind.version) return data;
  if (version.kindVersion < kind.version && kind.upgrade) return kind.upgrade(data, version.kindVersion);
  throw new TramaError(
    'PLUGIN_ERROR',
    `"${referenceOf(version)}" is stored in layout ${version.kindVersion} of ${kind.name}, and the loaded plugin reads layout ${kind.version}. Use the release that stored it, or a later one.`,
  );
}

/** Enough to bound a cache. A long list is judged by its first item. */
export function roughBytesOf(value: unknown): number {
  if (value instanceof Float64Array) return value.byteLength;
  if (Array.isArray(value)) {
    if (value.length > 1000) return value.length * roughBytesOf(value[0]);
    return value.reduce((bytes: number, item) => bytes + roughBytesOf(item), 16);
  }
  if (isRecord(value)) return roughBytesOf(Object.values(value));
  return typeof value === 'string' ? 16 + value.length : 16;
}
