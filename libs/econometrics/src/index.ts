export * from './common';
export * from './plugin';
