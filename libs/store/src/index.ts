export type * from './contract';
export { openStore } from './open-store';
