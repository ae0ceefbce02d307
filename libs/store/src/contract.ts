import type {
  Catalogue,
  ColumnLabel,
  DatasetReference,
  DatasetVersion,
  DeletedVersion,
  Frequency,
  Json,
  MultiplierRow,
  RegionLabel,
  SectorLabel,
  StoredMultiplierQuery,
} from '@trama/model';
import type { KeyStore } from './keys/contract';
import type { RunStore } from './runs/contract';
import type { SearchStore } from './search/contract';

/** A version about to be stored. The store gives it its id, number and date. */
export interface NewDataset extends Omit<DatasetVersion, 'id' | 'version' | 'createdAt'> {
  /** JSON values and Float64Arrays, nested at will. */
  data: unknown;
  catalogue: Catalogue;
}

export interface DatasetStore {
  /** Stores the next version of a name, whole or not at all. */
  save(dataset: NewDataset): Promise<DatasetVersion>;
  /** Stores the datasets and the marker together, unless the marker is there. Says whether it stored them. */
  saveOnce(marker: string, datasets: () => Promise<NewDataset[]>): Promise<boolean>;
  /** The latest version of every name, by name. */
  latest(): Promise<DatasetVersion[]>;
  /** Every version of these names, by name and then oldest first. */
  versionsOf(names: readonly string[]): Promise<DatasetVersion[]>;
  find(reference: DatasetReference): Promise<DatasetVersion | undefined>;
  /** The `data` that was saved, exactly. */
  load(id: string): Promise<unknown>;
  /** Deletes all of these versions or none, whatever depends on them. Their numbers are never given again. */
  delete(versions: readonly DatasetVersion[]): Promise<void>;
  /** The deleted versions of a name, oldest first. */
  deletedOf(name: string): Promise<DeletedVersion[]>;
}

/** A catalogue row with the id of the version that it belongs to. */
export type InDataset<T> = T & { datasetId: string };

export interface StoredSeries {
  /** Its place in the dataset, from 0. */
  position: number;
  key: string;
  name: string;
  frequency: Frequency;
  unit?: string;
  regionCode?: string;
}

export interface SeriesAddress {
  datasetId: string;
  position: number;
}

export interface StoredObservation {
  /** `2024`, `2024-Q1`, `2024-01` or `2024-01-31`. */
  period: string;
  /** The period's first day. */
  date: string;
  value: number | null;
}

export interface MultiplierQuery extends StoredMultiplierQuery {
  datasetId: string;
}

/** Reads take many keys at once, so that callers can batch. Rows come in the dataset's own order. */
export interface CatalogueStore {
  regions(datasetIds: readonly string[]): Promise<InDataset<RegionLabel>[]>;
  sectors(datasetIds: readonly string[]): Promise<InDataset<SectorLabel>[]>;
  columns(datasetIds: readonly string[]): Promise<InDataset<ColumnLabel>[]>;
  series(datasetIds: readonly string[]): Promise<InDataset<StoredSeries>[]>;
  /** One list for each address, oldest period first. */
  observations(series: readonly SeriesAddress[]): Promise<StoredObservation[][]>;
  /** Undefined when no such set is stored, which differs from a filter that matches nothing. */
  multipliers(query: MultiplierQuery): Promise<MultiplierRow[] | undefined>;
}

/** A saved query. */
export interface FeedRecord {
  name: string;
  description?: string;
  query: string;
  variables: Record<string, Json>;
  /** The dotted path of the rows in the query's answer. */
  rows: string;
}

export interface FeedStore {
  /** Replaces any feed of that name. */
  save(feed: FeedRecord): Promise<void>;
  find(name: string): Promise<FeedRecord | undefined>;
  /** By name. */
  list(): Promise<FeedRecord[]>;
  /** Says whether there was such a feed. */
  delete(name: string): Promise<boolean>;
}

/** What a backup holds. */
export interface BackupSummary {
  /** When it was made. */
  createdAt: Date;
  versions: number;
  runs: number;
  feeds: number;
  keys: number;
}

export interface Store {
  datasets: DatasetStore;
  catalogue: CatalogueStore;
  search: SearchStore;
  runs: RunStore;
  feeds: FeedStore;
  keys: KeyStore;
  /** Writes the store as it is at one moment, while others go on writing. The file appears whole or not at all. */
  backup(file: string, options?: { overwrite?: boolean }): Promise<BackupSummary>;
  /** Fills a store that holds nothing but samples from a backup, wholly or not at all. */
  restore(file: string): Promise<BackupSummary>;
  /** Fails with STORE_ERROR if the database does not answer. */
  ping(): Promise<void>;
  close(): Promise<void>;
}

/** Plain data, so that it can be handed to a worker. */
export interface StoreOptions {
  /** Holds the SQLite file. Made if it is missing. */
  dataFolder: string;
  /** A `postgres://` or `postgresql://` address, to use PostgreSQL instead. */
  databaseUrl?: string;
}
