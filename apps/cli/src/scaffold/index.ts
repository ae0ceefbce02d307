export * from './library';
export * from './method';
export * from './names';
export * from './package';
