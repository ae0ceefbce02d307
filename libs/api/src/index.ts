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
export * from './access/keys';
export * from './access/roles';
export * from './api';
export { briefly } from './batching';
export type { RequestContext } from './context';
export * from './core/imports';
export type { MethodDescription, MethodInput } from './core/methods.resolver';
export * from './errors';
export * from './feeds/feeds';
export * from './limits/documents';
export { RowBudget } from './limits/rows';
export * from './tabulate';
