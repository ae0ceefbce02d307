export * from './ibge/economy';
export type { EditionOptions } from './ibge/edition';
export { readTru } from './ibge/tru';
export { nfeReader } from './nfe/nfe.reader';
export * from './plugin';
export * from './states/states';
