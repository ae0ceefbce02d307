// The tables of `prisma/models.prisma` as raw SQL sees them. A test holds the two together.
import type { BulkTable } from './database';

export interface Table extends BulkTable {
  /** The primary key. */
  key: string[];
  /** Whether the database numbers the key. */
  isNumbered?: true;
  /** Whether a row can take a megabyte or more. */
  isHeavy?: true;
}

const IN_DATASET = { dataset_id: 'text', position: 'int4' } as const;
const BY_POSITION = Object.keys(IN_DATASET);
const CHUNK = { checksum: 'text', bytes: 'bytea' } as const;

export const SECTORS: Table = {
  name: 'sectors',
  columns: { ...IN_DATASET, code: 'text', name: 'text', aliases: 'text' },
  key: BY_POSITION,
};

export const REGIONS: Table = {
  name: 'regions',
  columns: { ...SECTORS.columns, parent_code: 'text' },
  key: BY_POSITION,
};

export const COLUMNS: Table = {
  name: 'dataset_columns',
  columns: { ...IN_DATASET, name: 'text', type: 'text' },
  key: BY_POSITION,
};

/** Without the id, which the database gives. */
export const NEW_SERIES: BulkTable = {
  name: 'series',
  columns: { ...IN_DATASET, key: 'text', name: 'text', frequency: 'text', unit: 'text', region_code: 'text' },
};

export const OBSERVATIONS: Table = {
  name: 'observations',
  columns: { series_id: 'int4', date: 'text', period: 'text', value: 'float8' },
  key: ['series_id', 'date'],
};

export const MULTIPLIERS: Table = {
  name: 'multipliers',
  columns: {
    set_id: 'int4',
    position: 'int4',
    region_code: 'text',
    sector_code: 'text',
    unit: 'text',
    initial: 'float8',
    direct: 'float8',
    indirect: 'float8',
    induced: 'float8',
    total: 'float8',
    local: 'float8',
    spillover: 'float8',
    ratio: 'float8',
  },
  key: ['set_id', 'position'],
};

/** All but `run_file_chunks`, whose rows last only while a run waits. Each comes after those that it refers to. */
export const LASTING_TABLES: readonly Table[] = [
  {
    name: 'datasets',
    columns: {
      id: 'text',
      name: 'text',
      version: 'int4',
      kind: 'text',
      kind_version: 'int4',
      summary: 'text',
      notes: 'text',
      origin: 'text',
      created_at: 'timestamp',
    },
    key: ['id'],
    isHeavy: true,
  },
  {
    name: 'deleted_datasets',
    columns: { id: 'text', name: 'text', version: 'int4', release_date: 'text', deleted_at: 'timestamp' },
    key: ['id'],
  },
  { name: 'dataset_chunks', columns: { ...IN_DATASET, ...CHUNK }, key: BY_POSITION, isHeavy: true },
  REGIONS,
  SECTORS,
  COLUMNS,
  { name: 'series', columns: { id: 'int4', ...NEW_SERIES.columns }, key: ['id'], isNumbered: true },
  OBSERVATIONS,
  {
    name: 'multiplier_sets',
    columns: { id: 'int4', dataset_id: 'text', variable: 'text', closure: 'text', computed_by: 'text' },
    key: ['id'],
    isNumbered: true,
  },
  MULTIPLIERS,
  {
    name: 'runs',
    columns: {
      sequence: 'int4',
      id: 'text',
      method: 'text',
      status: 'text',
      progress: 'float8',
      step: 'text',
      save_as: 'text',
      saved_as: 'text',
      created_at: 'timestamp',
      started_at: 'timestamp',
      finished_at: 'timestamp',
      beat_at: 'timestamp',
      error: 'text',
      input: 'text',
      job: 'text',
      attempts: 'int4',
      worker: 'text',
    },
    key: ['sequence'],
    isNumbered: true,
    isHeavy: true,
  },
  {
    name: 'run_result_chunks',
    columns: { run_id: 'text', position: 'int4', ...CHUNK },
    key: ['run_id', 'position'],
    isHeavy: true,
  },
  {
    name: 'api_keys',
    columns: { name: 'text', role: 'text', hash: 'text', created_at: 'timestamp', revoked_at: 'timestamp' },
    key: ['name'],
  },
  { name: 'settings', columns: { key: 'text', value: 'text' }, key: ['key'] },
  {
    name: 'feeds',
    columns: { name: 'text', description: 'text', query: 'text', variables: 'text', rows_path: 'text' },
    key: ['name'],
    isHeavy: true,
  },
];
