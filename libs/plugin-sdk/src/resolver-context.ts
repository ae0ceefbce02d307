import type {
  DatasetVersion,
  MultiplierRow,
  RegionLabel,
  SectorLabel,
  StoredMultiplierQuery,
} from '@trama/model';
import type { DatasetKind } from './kind';
import type { MethodDefinition } from './method';
import type { MethodResult } from './types/method-result';

/**
 * What a plugin's resolvers get from `@Ctx()`. Resolvers run on the thread that serves HTTP, so they look things
 * up and leave all computing to `run`. Reads are batched and remembered for the length of a request.
 */
export interface ResolverContext {
  /** The version that a reference names. An unknown name, or another kind than `kind`, is an error. */
  version(reference: string, kind?: DatasetKind): Promise<DatasetVersion>;
  regions(dataset: DatasetVersion): Promise<RegionLabel[]>;
  sectors(dataset: DatasetVersion): Promise<SectorLabel[]>;
  /** Rows of a set in the dataset's catalogue, or undefined if it has no such set. */
  storedMultipliers(
    dataset: DatasetVersion,
    query: StoredMultiplierQuery,
  ): Promise<MultiplierRow[] | undefined>;
  /** Runs a method as a query would: checked, cached and on a worker. Equal calls share one run. */
  run<Input extends object, Result extends MethodResult, Data>(
    method: MethodDefinition<Input, Result, Data>,
    input: Partial<Input>,
  ): Promise<Result>;
}
