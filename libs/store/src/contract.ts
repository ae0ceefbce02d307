import type {
  Catalogue,
  DatasetReference,
  DatasetVersion,
  ErrorReport,
  Frequency,
  Json,
  MultiplierRow,
  RegionLabel,
  SectorLabel,
  StoredMultiplierQuery,
} from '@trama/model';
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
  series(datasetIds: readonly string[]): Promise<InDataset<StoredSeries>[]>;
  /** One list for each address, oldest period first. */
  observations(series: readonly SeriesAddress[]): Promise<StoredObservation[][]>;
  /** Undefined when no such set is stored, which differs from a filter that matches nothing. */
  multipliers(query: MultiplierQuery): Promise<MultiplierRow[] | undefined>;
}

export type RunStatus = 'QUEUED' | 'RUNNING' | 'SUCCEEDED' | 'FAILED' | 'CANCELLED';

export interface NewRun {
  /** `namespace.method` */
  method: string;
  input: Json;
  saveAs?: string;
}

export interface RunRecord extends NewRun {
  id: string;
  status: RunStatus;
  /** From 0 to 1. */
  progress: number;
  /** What the run is doing now. */
  step?: string;
  error?: ErrorReport;
  /** The version that `saveAs` made, as `name@version`. */
  savedAs?: string;
  createdAt: Date;
  startedAt?: Date;
  finishedAt?: Date;
}

/** A run moves from QUEUED to RUNNING to one end, and never leaves that end, whichever process asks. */
export interface RunStore {
  create(run: NewRun): Promise<RunRecord>;
  find(ids: readonly string[]): Promise<RunRecord[]>;
  /** Newest first. */
  list(filter: { status?: RunStatus; limit?: number; offset?: number }): Promise<RunRecord[]>;
  /** QUEUED to RUNNING. False if the run is no longer queued. */
  start(id: string): Promise<boolean>;
  /** Shows that the run's process lives, and records progress. False once the run has ended. */
  beat(id: string, progress?: { fraction: number; step?: string }): Promise<boolean>;
  /** Stores the result and the dataset, and ends the run, all together. Stores nothing, and is false, if it had ended. */
  succeed(id: string, result: Json, dataset?: NewDataset): Promise<boolean>;
  fail(id: string, error: ErrorReport): Promise<boolean>;
  cancel(id: string): Promise<boolean>;
  result(id: string): Promise<Json | undefined>;
  /** Fails, as INTERRUPTED, the unfinished runs that have had no beat since `silentSince`. Returns how many. */
  failAbandoned(silentSince: Date): Promise<number>;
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

export interface Store {
  datasets: DatasetStore;
  catalogue: CatalogueStore;
  search: SearchStore;
  runs: RunStore;
  feeds: FeedStore;
  close(): Promise<void>;
}

/** Plain data, so that it can be handed to a worker thread. End such a thread with `stopThreadsSafely`. */
export interface StoreOptions {
  /** Holds the SQLite file. Made if it is missing. */
  dataFolder: string;
  /** A `postgres://` or `postgresql://` address, to use PostgreSQL instead. */
  databaseUrl?: string;
}
