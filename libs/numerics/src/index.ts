export * from './errors';
export * from './fixed-point';
export * from './lu/lu';
export * from './matrix';
export * from './matrix-vector';
export * from './multiply';
export * from './operator';
export * from './vector';
