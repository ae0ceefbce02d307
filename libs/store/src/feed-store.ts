import type { FeedRecord, FeedStore } from './contract';
import { fromColumn, optionalText, toColumn, toOptionalColumn } from './database/columns';
import type { Database } from './database/database';
import type { Feed } from './generated/sqlite/client';

export function feedStore(database: Database): FeedStore {
  return {
    save: (feed) =>
      database.write(async ({ client }) => {
        const row: Feed = {
          name: toColumn(feed.name),
          description: toOptionalColumn(feed.description),
          query: toColumn(feed.query),
          variables: JSON.stringify(feed.variables),
          rows: toColumn(feed.rows),
        };
        await client.feed.upsert({ where: { name: row.name }, create: row, update: row });
      }),

    find: (name) =>
      database.read(async ({ client }) => {
        const row = await client.feed.findUnique({ where: { name: toColumn(name) } });
        return row ? feedOf(row) : undefined;
      }),

    // Sorted here, because the two databases collate text differently.
    list: () =>
      database.read(async ({ client }) =>
        (await client.feed.findMany()).map(feedOf).sort((a, b) => (a.name < b.name ? -1 : 1)),
      ),

    delete: (name) =>
      database.write(
        async ({ client }) => (await client.feed.deleteMany({ where: { name: toColumn(name) } })).count > 0,
      ),
  };
}

function feedOf(row: Feed): FeedRecord {
  return {
    name: fromColumn(row.name),
    ...optionalText('description', row.description),
    query: fromColumn(row.query),
    variables: JSON.parse(row.variables) as FeedRecord['variables'],
    rows: fromColumn(row.rows),
  };
}
