export * from './input-file';
