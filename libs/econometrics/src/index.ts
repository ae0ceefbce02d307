export * from './common';
export * from './evaluation';
export * from './panel';
export * from './plugin';
export * from './regional';
export * from './regression';
export * from './time-series';
