export * from './common';
export * from './evaluation';
export * from './plugin';
export * from './time-series';
