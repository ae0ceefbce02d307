export type * from './contract';
export { stopThreadsSafely } from './database/thread-gate';
export { openStore } from './open-store';
export type * from './search/contract';
