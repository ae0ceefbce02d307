export * from './common';
export * from './plugin';
export * from './time-series';
