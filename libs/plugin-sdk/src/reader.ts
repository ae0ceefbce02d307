import type { FileOptions, InputFile } from '@trama/files';
import type { Draft } from './kind';
import type { Progress } from './progress';

/** An option of a reader or a source. `dateOrder` becomes the flag `--date-order`. */
export interface ImportOption {
  name: string;
  description: string;
  choices?: readonly string[];
  /** The option names a file or a folder, whose files arrive in `ImportContext.attachments`. */
  attachment?: boolean;
}

/** The options that every reader takes, and the reader's own, all as text. */
export type ImportOptions = FileOptions & Readonly<Record<string, string | undefined>>;

export interface ImportContext {
  progress: Progress;
  /** The files given to each attachment option. */
  attachments: ReadonlyMap<string, readonly InputFile[]>;
}

/** How well files fit a format. The best fit reads them, and a tie asks the user for `--format`. */
export const Fit = {
  NONE: 0,
  /** Almost any file would do. */
  FALLBACK: 1,
  /** The structure fits, though it could be something else. */
  POSSIBLE: 2,
  /** The structure is particular to this kind of data. */
  LIKELY: 3,
  /** The files carry the marks of one publisher's format. */
  CERTAIN: 4,
} as const;
export type Fit = (typeof Fit)[keyof typeof Fit];

/** Turns the files of one `trama import` into one dataset. */
export interface Reader<Data = unknown> {
  /** The value of `--format`, in kebab case. */
  format: string;
  description: string;
  options?: readonly ImportOption[];
  /** Its files may be too large to open whole. It is asked first, and if it is certain no other kind of reader is. */
  streams?: boolean;
  /** The names of its files may identify people or firms, so a dataset's origin does not list them. */
  confidential?: boolean;
  /** The full name of a method that adds up the `datasets` that this reader made. It allows `import --parts`. */
  mergeMethod?: string;
  /**
   * Judges by structure, and quickly: every reader is asked about every import. A damaged file of this format
   * should still fit, so that `read` can say what is wrong with it.
   */
  detect(files: readonly InputFile[], options: ImportOptions): Fit | Promise<Fit>;
  read(
    files: readonly InputFile[],
    options: ImportOptions,
    context: ImportContext,
  ): Draft<Data> | Promise<Draft<Data>>;
}

export function defineReader<Data>(reader: Reader<Data>): Reader<Data> {
  return reader;
}
