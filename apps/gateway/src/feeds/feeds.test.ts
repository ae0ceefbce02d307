// One file, so that the gateway loads once.
import { describe } from '@jest/globals';
import { fileTests } from './__tests__/files';
import { filterTests } from './__tests__/filters';
import { served } from './__tests__/harness';
import { odataTests } from './__tests__/odata';

describe('feeds as files', () => fileTests(served()));
describe('OData', () => odataTests(served()));
describe('OData filters', () => filterTests(served()));
