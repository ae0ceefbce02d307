import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect } from '@jest/globals';
import { Api } from '@trama/api';
import { parsePeriod, tableOfRows } from '@trama/model';
import {
  Args,
  defineKind,
  defineMethod,
  definePlugin,
  Field,
  Float,
  InputType,
  Int,
  MethodResult,
  ObjectType,
  PageArgs,
  Query,
  Resolver,
  ResultType,
  TABLE,
  TIME_SERIES,
} from '@trama/plugin-sdk';
import { prepareDataset, Runtime } from '@trama/runtime';
import { startGateway } from '../../gateway';

export const AWKWARD = ['0191', '=1+1', '@SUM(A1)', 'São; "Paulo"\r\n<&>', '_x0041_\u0001', '🌱'];

/** How often the method has run, and the pages that `ticks` was asked for. */
export const calls = { runs: 0, pages: [] };

@InputType()
class CountInput {
  @Field(() => Int) to;
  @Field(() => Float) step = 0.5;
  @Field(() => [String], { nullable: true }) labels;
}

@ObjectType()
class Counted {
  @Field(() => Int) n;
  @Field(() => String, { nullable: true }) label;
  @Field(() => Float, { nullable: true }) value;
  @Field(() => Boolean) even;
}

@ResultType('Numbers.')
class CountResult extends MethodResult {
  @Field(() => Int) size;
  @Field(() => [Counted]) rows;
  @Field(() => [Counted]) ends;
}

const count = defineMethod({
  name: 'count',
  description: 'Counts.',
  input: CountInput,
  result: CountResult,
  run({ to, step, labels = AWKWARD }) {
    calls.runs++;
    const rows = Array.from({ length: to }, (_, n) => ({
      n,
      label: labels[n] ?? null,
      value: n === 1 ? null : -n * step,
      even: n % 2 === 0,
    }));
    return { size: to, rows, ends: rows.slice(-1), notes: [] };
  },
});

@Resolver()
class TicksResolver {
  /** A list without end. The row 50,000 lacks a field that it must have. */
  @Query(() => [Counted])
  ticks(@Args(() => PageArgs) { limit, offset }) {
    calls.pages.push(offset);
    return Array.from({ length: limit }, (_, at) => ({
      n: offset + at,
      label: 'x'.repeat(2000),
      even: offset + at === 50_000 ? null : true,
    }));
  }
}

const CATALOGUE = defineKind({
  name: 'catalogue',
  description: 'Its rows.',
  version: 1,
  check: () => [],
  summarise: () => 'Rows',
  catalogue: (data) => data,
});

const plugin = definePlugin({
  name: 'toy',
  version: '1.0.0',
  description: 'Rows to serve.',
  namespace: 'toy',
  methods: [count],
  kinds: [TABLE, TIME_SERIES, CATALOGUE],
  resolvers: [TicksResolver],
  samples: [{ name: 'plain', make: () => ({ kind: TABLE, data: tableOfRows([{ x: 1 }]), notes: [] }) }],
});

export const yearly = (key, values, rest = {}) => ({
  key,
  name: key,
  frequency: 'ANNUAL',
  ordinals: Float64Array.from(values, (_, at) => parsePeriod('2020').ordinal + at),
  values: Float64Array.from(values),
  ...rest,
});

/** A gateway on a store of its own, which is on PostgreSQL when TRAMA_TEST_DATABASE_URL is set. */
export function served() {
  let dataFolder, api, gateway;
  beforeAll(async () => {
    dataFolder = mkdtempSync(join(tmpdir(), 'trama-feeds-'));
    const postgres = process.env.TRAMA_TEST_DATABASE_URL && new URL(process.env.TRAMA_TEST_DATABASE_URL);
    if (postgres) postgres.searchParams.set('schema', `Test_${randomUUID()}`);
    const store = { dataFolder, databaseUrl: postgres ? postgres.href : undefined };
    api = new Api(await Runtime.open({ plugins: [plugin], store, samples: true }));
    gateway = await startGateway(api, {
      host: '127.0.0.1',
      port: 0,
      assets: new URL(`file://${dataFolder}/`),
    });
  });
  afterAll(async () => {
    await gateway.close();
    await api.runtime.close();
    rmSync(dataFolder, { recursive: true });
  });

  const store = (name, kind, data) => {
    const { registry, store } = api.runtime;
    return store.datasets.save(
      prepareDataset(registry, name, { kind, data, notes: [] }, { plugin: 'toy', pluginVersion: '1.0.0' }),
    );
  };
  const trySaving = (input) =>
    api.query('mutation($input: FeedInput!) { saveFeed(input: $input) { rows } }', { input });
  return {
    url: (path) => gateway.url + path,
    file: (name) => join(dataFolder, name),
    get: (path, options) => fetch(gateway.url + path, options),
    ask: (query) => api.query(query),
    storeSeries: (name, series, regions = []) => store(name, TIME_SERIES, { series, regions }),
    storeCatalogue: (name, catalogue) => store(name, CATALOGUE, catalogue),
    trySaving,
    async save(name, query, rest = {}) {
      const { data, errors } = await trySaving({ name, query, ...rest });
      expect(errors).toBeUndefined();
      return data.saveFeed.rows;
    },
  };
}
