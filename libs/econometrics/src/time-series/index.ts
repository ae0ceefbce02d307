import type { Method } from '@trama/plugin-sdk';
import { transformMethod } from './transform/transform.method';

export * from './input';
export * from './transform/aggregate';
export * from './transform/hodrick-prescott';
export * from './transform/read-terms';

export const timeSeriesMethods: Method[] = [transformMethod];
