export type Value = string | number | boolean | null;

export type Comparison = 'eq' | 'gt' | 'ge' | 'lt' | 'le';
export type TextTest = 'contains' | 'startswith' | 'endswith';
export type TextFunction = 'length' | 'year' | 'month' | 'day' | 'tolower' | 'toupper';

/**
 * A condition on a row, or a part of one. Its operands must be of matching types.
 *
 * Null equals null and nothing else, and is neither above nor below anything, so a comparison is never null.
 * A function of null is null, which `and`, `or` and `not` take as unknown. Text compares by code point.
 * `tolower` and `toupper` may only be compared with a value.
 */
export type Expression =
  | { op: 'value'; value: Value }
  | { op: 'property'; name: string }
  | { op: 'and' | 'or'; parts: Expression[] }
  | { op: 'not' | TextFunction; operand: Expression }
  | { op: Comparison | TextTest; left: Expression; right: Expression };

/** Nulls are the smallest. */
export interface Ordering {
  name: string;
  descending: boolean;
}

export type SearchTable = 'regions' | 'sectors' | 'multipliers' | 'series' | 'observations';

export interface Search {
  table: SearchTable;
  /** The ids of the versions to read. */
  datasetIds: readonly string[];
  /** Those among them whose `dataset` is name@version, and not the name alone. */
  versionedIds: readonly string[];
  where?: Expression;
}

/** Where a page starts: after so many rows, counted from the key if there is one. */
export interface Bookmark {
  skip: number;
  key?: [group: number, item: string | number];
}

export interface SearchPage extends Search {
  select: readonly string[];
  orderBy: readonly Ordering[];
  from: Bookmark;
  limit: number;
}

/** The catalogue's rows by their GraphQL names, filtered, sorted and paged by the database. */
export interface SearchStore {
  /** `next` is absent on the last page. */
  page(search: SearchPage): Promise<{ rows: Value[][]; next?: Bookmark }>;
  count(search: Search): Promise<number>;
}
