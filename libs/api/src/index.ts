export type {
  Bookmark,
  Comparison,
  Expression,
  FeedRecord,
  Ordering,
  Search,
  SearchTable,
  TextTest,
  Value,
} from '@trama/store';
export * from './api';
export type { RequestContext } from './context';
export * from './core/imports';
export type { MethodDescription, MethodInput } from './core/methods.resolver';
export * from './errors';
export * from './feeds/feeds';
export * from './tabulate';
