import type { InputFile } from '@trama/files';
import type { Draft } from './kind';
import type { ImportContext, ImportOption, ImportOptions } from './reader';

export interface SourceContext extends ImportContext {
  /** Where this source may keep downloads between loads. It may not exist yet. */
  cacheFolder: string;
}

/**
 * Builds a dataset from a publisher's files, for `trama load`. The address to download from is a setting of the
 * machine, read from the environment, and never an option: a client must not choose what the server fetches.
 */
export interface Source<Data = unknown> {
  /** In kebab case, such as `brazil`. */
  name: string;
  description: string;
  /** By convention, the attachment `from` gives files that were already downloaded. */
  options?: readonly ImportOption[];
  /** `files` are those that the dataset was really made from; their hashes go into its origin. */
  load(
    options: ImportOptions,
    context: SourceContext,
  ): Promise<Draft<Data> & { files: readonly InputFile[] }>;
}

export function defineSource<Data>(source: Source<Data>): Source<Data> {
  return source;
}
