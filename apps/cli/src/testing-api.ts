// `trama/testing`: for the tests of plugins outside the repository.
export { readFiles, runMethod, type TestDatasets } from '@trama/plugin-sdk/testing';
export { TestTrama, type TestTramaOptions } from './test-trama';
