// `trama/plugin`: all that our own plugins may import, for plugins outside the repository.
export * from '@trama/plugin-sdk';
export * from '@trama/model';
export type { FileOptions, InputFile } from '@trama/files';
export type { Matrix } from '@trama/numerics';
export * as files from '@trama/files';
export * as io from '@trama/io-core';
export * as numerics from '@trama/numerics';
