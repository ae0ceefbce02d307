export type * from './contract';
export type * from './keys/contract';
export { openStore } from './open-store';
export type * from './runs/contract';
export type * from './search/contract';
