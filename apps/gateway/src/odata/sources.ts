import type { Feeds, OpenFeed } from '@trama/api';
import { referenceOf, TramaError } from '@trama/model';
import type { Runtime } from '@trama/runtime';
import type { Collection } from './collection';
import { computedRows } from './computed-rows';
import type { EntitySet } from './entity-sets';
import type { Row } from './evaluate';
import type { QueryOptions } from './options';
import { storedRows } from './stored-rows';

export interface Sources {
  runtime: Runtime;
  feeds: Feeds;
  pageSize: number;
}

export async function collectionOf(
  set: EntitySet,
  options: QueryOptions,
  { runtime, feeds, pageSize }: Sources,
): Promise<Collection> {
  if (set.table) return storedRows(runtime, set.table, options, pageSize);
  if (set.feed) {
    const feed = await feeds.open(set.feed, options.variables);
    if (JSON.stringify(feed.columns) !== JSON.stringify(feeds.columnsOf(set.feed)))
      throw new TramaError(
        'BAD_INPUT',
        `These variables give ${set.name} other columns than $metadata declares.`,
      );
    return computedRows(set, options, () => numbered(feed));
  }
  const rows = (await runtime.store.datasets.latest()).map((dataset) => {
    const cells = { ...dataset, reference: referenceOf(dataset), createdAt: dataset.createdAt.toISOString() };
    return set.properties.map(({ name }) => cells[name as keyof typeof cells]) as Row;
  });
  return computedRows(set, options, () => [rows]);
}

async function* numbered(feed: OpenFeed): AsyncGenerator<Row[]> {
  let count = 0;
  for await (const rows of feed.read().batches) yield rows.map((row) => [++count, ...row]);
}
