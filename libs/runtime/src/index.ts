export type { RunRecord, RunStatus, StoreOptions } from '@trama/store';
export * from './drafts';
export type * from './jobs';
export * from './locations';
export * from './registry';
export * from './runtime';
export * from './worker';
