import { sqltag as sql, type Sql } from '@prisma/client/runtime/client';
import type { Bookmark, SearchTable } from './contract';

export interface TableSql {
  /** The rows of the versions that `isRead` accepts, with the dataset as `d`. It ends in a WHERE clause. */
  from(isRead: (id: Sql) => Sql): Sql;
  /** By property, all but `dataset`. */
  text: Record<string, Sql>;
  numbers?: Record<string, Sql>;
  /** The order of rows when none is asked for. A long table has a key instead. */
  order?: Sql;
  key?: { columns: Sql; after(key: NonNullable<Bookmark['key']>): Sql };
}

// SQLite keeps the order of a CROSS JOIN. With the parents taken by id, rows then come in the order of their
// primary key, and a page needs no sort.

const BY_DATASET = sql`d.name, d.version, t.position`;
const SERIES = {
  key: sql`t.key`,
  name: sql`t.name`,
  frequency: sql`t.frequency`,
  unit: sql`t.unit`,
  regionCode: sql`t.region_code`,
};

function ofDatasets(table: Sql): TableSql['from'] {
  return (isRead) => sql`${table} t JOIN datasets d ON d.id = t.dataset_id WHERE ${isRead(sql`d.id`)}`;
}

export const TABLES: Record<SearchTable, TableSql> = {
  regions: {
    from: ofDatasets(sql`regions`),
    text: { code: sql`t.code`, name: sql`t.name`, parentCode: sql`t.parent_code` },
    order: BY_DATASET,
  },
  sectors: {
    from: ofDatasets(sql`sectors`),
    text: { code: sql`t.code`, name: sql`t.name` },
    order: BY_DATASET,
  },
  series: { from: ofDatasets(sql`series`), text: SERIES, order: BY_DATASET },
  observations: {
    from: (isRead) => sql`series t CROSS JOIN datasets d CROSS JOIN observations o
      WHERE t.id IN (SELECT id FROM series WHERE ${isRead(sql`dataset_id`)})
        AND d.id = t.dataset_id AND o.series_id = t.id`,
    text: { ...SERIES, period: sql`o.period`, date: sql`o.date` },
    numbers: { value: sql`o.value` },
    key: {
      columns: sql`t.id, o.date`,
      after: ([id, date]) => sql`t.id >= ${id} AND o.series_id >= ${id}
        AND o.date > CASE WHEN t.id = ${id} THEN CAST(${String(date)} AS TEXT) ELSE '' END`,
    },
  },
  multipliers: {
    from: (isRead) => sql`multiplier_sets t CROSS JOIN datasets d CROSS JOIN multipliers m
      WHERE t.id IN (SELECT id FROM multiplier_sets WHERE ${isRead(sql`dataset_id`)})
        AND d.id = t.dataset_id AND m.set_id = t.id`,
    text: {
      variable: sql`t.variable`,
      closure: sql`t.closure`,
      regionCode: sql`m.region_code`,
      // Not joins: until PostgreSQL has analysed a new dataset, it would compare every row with every region.
      regionName: sql`(SELECT name FROM regions WHERE dataset_id = t.dataset_id AND code = m.region_code)`,
      sectorCode: sql`m.sector_code`,
      sectorName: sql`(SELECT name FROM sectors WHERE dataset_id = t.dataset_id AND code = m.sector_code)`,
      unit: sql`m.unit`,
    },
    numbers: {
      initial: sql`m.initial`,
      direct: sql`m.direct`,
      indirect: sql`m.indirect`,
      induced: sql`m.induced`,
      total: sql`m.total`,
      local: sql`m.local`,
      spillover: sql`m.spillover`,
      ratio: sql`m.ratio`,
    },
    key: {
      columns: sql`t.id, m.position`,
      after: ([id, position]) => sql`t.id >= ${id} AND m.set_id >= ${id}
        AND m.position > CASE WHEN t.id = ${id} THEN CAST(${Number(position)} AS INTEGER) ELSE -1 END`,
    },
  },
};
