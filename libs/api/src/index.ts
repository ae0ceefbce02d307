export * from './api';
export type { RequestContext } from './context';
export type { MethodDescription, MethodInput } from './core/methods.resolver';
export * from './errors';
export * from './feeds/feeds';
export * from './tabulate';
