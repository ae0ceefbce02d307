export type { RunRecord, RunStatus, StoreOptions } from '@trama/store';
export type * from './jobs';
export * from './registry';
export * from './runtime';
export * from './worker';
