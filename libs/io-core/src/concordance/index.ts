export * from './concordance';
export * from './concordance.types';
export * from './grouping';
export * from './table-groups';
