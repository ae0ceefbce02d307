import type { Catalogue, Note } from '@trama/model';

export type ExportCell = string | number | boolean | null;

/** One sheet that `trama export` can write. */
export interface ExportPart<Data> {
  name: string;
  description: string;
  rows(data: Data): Iterable<readonly ExportCell[]>;
}

/** A kind of dataset. Its data are JSON values and Float64Arrays, nested at will. */
export interface DatasetKind<Data = unknown> {
  /** In kebab case, such as `io-table`. */
  name: string;
  description: string;
  /** The version of the data's layout, from 1. Raising it calls for `upgrade`. */
  version: number;
  /** Turns data stored under an earlier version into today's layout. */
  upgrade?(data: unknown, storedVersion: number): Data;
  /** Runs before every save, whatever made the data. Throws if they are unsound, and notes what is unusual. */
  check(data: Data): Note[];
  /** One line, such as "27 regions × 68 sectors, 2019". */
  summarise(data: Data): string;
  catalogue?(data: Data): Catalogue;
  /** The first is the default, and should import back as the same data. */
  exports: readonly ExportPart<Data>[];
}

export function defineKind<Data>(kind: DatasetKind<Data>): DatasetKind<Data> {
  return kind;
}

/** A dataset that has not been stored yet. */
export interface Draft<Data = unknown> {
  kind: DatasetKind<Data>;
  data: Data;
  /** Every assumption, repair and warning. */
  notes: Note[];
  /** Whom to credit for the figures. */
  citation?: string;
  /** The day on which the publisher released the figures, as `2024-06-30`, if the files say. */
  releaseDate?: string;
}
