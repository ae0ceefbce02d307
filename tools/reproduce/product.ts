export { TestTrama as Product } from '@trama/cli/testing';
