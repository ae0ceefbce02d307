import DataLoader from 'dataloader';
import type {
  DatasetVersion,
  MultiplierRow,
  RegionLabel,
  SectorLabel,
  StoredMultiplierQuery,
} from '@trama/model';
import type { DatasetKind, MethodDefinition, MethodResult, ResolverContext } from '@trama/plugin-sdk';
import { checkKind } from '@trama/plugin-sdk/host';
import type { Runtime } from '@trama/runtime';
import type { InDataset, SeriesAddress, StoredObservation, StoredSeries } from '@trama/store';
import { OWNER, type Viewer } from './access/roles';
import { groupLoader, once } from './batching';
import { RegionDirectory } from './core/region-directory';
import type { RowBudget } from './limits/rows';
import type { MethodCalls } from './methods/calls';

export interface Asking {
  viewer?: Viewer;
  /** Without it an answer may have any number of rows. */
  rows?: RowBudget;
}

/** How many series are read at once, so that an answer can be refused before all of them are in memory. */
const SERIES_PER_READ = 200;

/** One request's view of the store. Within it a name means one version, and no row is read twice. */
export class RequestContext implements ResolverContext {
  readonly viewer: Viewer;
  readonly rows?: RowBudget;
  readonly versions: DataLoader<string, DatasetVersion[]>;
  readonly series: DataLoader<string, InDataset<StoredSeries>[]>;
  readonly observations: DataLoader<SeriesAddress, StoredObservation[], string>;
  private readonly regionRows: DataLoader<string, RegionLabel[]>;
  private readonly sectorRows: DataLoader<string, SectorLabel[]>;
  private readonly findVersion: (reference: string) => Promise<DatasetVersion>;
  private readonly directories = new Map<string | undefined, Promise<RegionDirectory>>();
  private readonly calls = new Map<string, Promise<unknown>>();
  private latestVersions?: Promise<DatasetVersion[]>;

  constructor(
    readonly runtime: Runtime,
    readonly methods: MethodCalls,
    { viewer = OWNER, rows }: Asking = {},
  ) {
    this.viewer = viewer;
    this.rows = rows;
    const { datasets, catalogue } = runtime.store;
    const byDataset = ({ datasetId }: InDataset<unknown>): string => datasetId;
    this.findVersion = once((reference) => runtime.version(reference));
    this.versions = groupLoader(
      (names) => datasets.versionsOf(names),
      ({ name }) => name,
    );
    this.regionRows = groupLoader((ids) => catalogue.regions(ids), byDataset);
    this.sectorRows = groupLoader((ids) => catalogue.sectors(ids), byDataset);
    this.series = groupLoader((ids) => catalogue.series(ids), byDataset);
    const observationsOf = (addresses: readonly SeriesAddress[]): Promise<StoredObservation[][]> => {
      const read = (): Promise<StoredObservation[][]> => catalogue.observations(addresses);
      return rows
        ? rows.inTurn(
            'observations',
            read,
            addresses.map(() => []),
          )
        : read();
    };
    this.observations = new DataLoader(observationsOf, {
      maxBatchSize: SERIES_PER_READ,
      cacheKeyFn: ({ datasetId, position }) => `${datasetId}/${position}`,
    });
  }

  latest(): Promise<DatasetVersion[]> {
    return (this.latestVersions ??= this.runtime.store.datasets.latest());
  }

  async version(reference: string, kind?: DatasetKind): Promise<DatasetVersion> {
    const version = await this.findVersion(reference);
    if (kind) checkKind(version, [kind.name]);
    return version;
  }

  regions({ id }: DatasetVersion): Promise<RegionLabel[]> {
    return this.regionRows.load(id);
  }

  sectors({ id }: DatasetVersion): Promise<SectorLabel[]> {
    return this.sectorRows.load(id);
  }

  /** The regions of one dataset, or of the latest version of every dataset. */
  directory(dataset?: DatasetVersion): Promise<RegionDirectory> {
    const make = async (): Promise<RegionDirectory> => {
      const datasets = dataset ? [dataset] : await this.latest();
      return new RegionDirectory(datasets, await Promise.all(datasets.map((each) => this.regions(each))));
    };
    const directory = this.directories.get(dataset?.id) ?? make();
    this.directories.set(dataset?.id, directory);
    return directory;
  }

  storedMultipliers(
    { id }: DatasetVersion,
    query: StoredMultiplierQuery,
  ): Promise<MultiplierRow[] | undefined> {
    return this.runtime.multipliers.read({ ...query, datasetId: id });
  }

  run<Input extends object, Result extends MethodResult, Data>(
    method: MethodDefinition<Input, Result, Data>,
    input: Partial<Input>,
  ): Promise<Result> {
    const { id } = this.runtime.registry.methods.of(method);
    const key = JSON.stringify([id, input]);
    const call = this.calls.get(key) ?? this.methods.call(id, input, { findVersion: this.findVersion });
    this.calls.set(key, call);
    return call as Promise<Result>;
  }
}
