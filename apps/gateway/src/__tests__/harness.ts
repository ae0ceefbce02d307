import { mkdtempSync, rmSync, writeFileSync, mkdirSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll } from '@jest/globals';
import { Mutation } from 'type-graphql';
import { Api } from '@trama/api';
import { readLimits } from '@trama/model';
import {
  Arg,
  defineMethod,
  definePlugin,
  Field,
  FieldResolver,
  InputType,
  Int,
  MethodResult,
  ObjectType,
  Query,
  Resolver,
  ResultType,
  Root,
  TABLE,
  TIME_SERIES,
} from '@trama/plugin-sdk';
import { Runtime } from '@trama/runtime';
import { startGateway } from '../gateway';

/** How often the plugin's resolvers were called, and what `held` waits for. */
export const seen = { twigs: 0, marks: 0, hold: undefined };

@ObjectType()
class Twig {
  @Field(() => Int) n;
}

const twigsOf = (length) => Array.from({ length }, (_, n) => ({ n }));

@InputType()
class GrowInput {
  @Field(() => Int) size;
}

@ResultType('Twigs.')
class GrowResult extends MethodResult {
  @Field(() => [Twig]) rows;
}

@Resolver(() => Twig)
class TwigResolver {
  @Query(() => Twig) trunk() {
    return { n: 0 };
  }
  @FieldResolver(() => Twig) self(@Root() twig) {
    return twig;
  }
  @FieldResolver(() => [Twig]) async twigs(@Arg('size', () => Int) size) {
    seen.twigs++;
    return twigsOf(size);
  }
  @Query(() => Int) defect() {
    throw new TypeError('a private detail');
  }
  @Query(() => Int) held() {
    return seen.hold();
  }
  /** A plugin's mutation, which says nothing of roles. */
  @Mutation(() => Twig) mark() {
    return { n: ++seen.marks };
  }
}

const plugin = definePlugin({
  name: 'tree',
  version: '1.0.0',
  description: 'Lists in lists.',
  namespace: 'tree',
  kinds: [TABLE, TIME_SERIES],
  resolvers: [TwigResolver],
  methods: [
    defineMethod({
      name: 'grow',
      description: 'Makes rows.',
      input: GrowInput,
      result: GrowResult,
      run: ({ size }) => ({ rows: twigsOf(size), notes: [] }),
    }),
  ],
});

/** A gateway on a store of its own, with its log kept in `lines`. */
export function served(settings = {}) {
  const lines = [];
  const keep = (level) => (fields, message) => lines.push({ level, message, ...fields });
  const log = { info: keep('info'), warn: keep('warn'), error: keep('error') };
  let dataFolder;
  const server = {
    lines,
    start: (options) =>
      startGateway(server.api, {
        host: '127.0.0.1',
        port: 0,
        assets: pathToFileURL(`${dataFolder}/`),
        ...options,
      }),
    /** Unlike fetch, it sends any header as given. */
    send: (path, { method = 'GET', key, headers = {}, body, to = server.gateway } = {}) =>
      new Promise((resolve, reject) => {
        const all = { ...(key && { authorization: `Bearer ${key}` }), ...headers };
        request(to.url + path, { method, headers: all, agent: false }, async (response) => {
          const text = Buffer.concat(await response.toArray()).toString();
          const json = /json/.test(response.headers['content-type']) && text ? JSON.parse(text) : {};
          const code = json.errors?.[0].extensions.code ?? json.error?.code;
          resolve({ status: response.statusCode, headers: response.headers, text, code, ...json });
        })
          .on('error', reject)
          .end(body);
      }),
    ask: (query, { variables, operationName, headers, ...options } = {}) =>
      server.send('/graphql', {
        method: 'POST',
        headers: { 'content-type': 'application/json', ...headers },
        body: JSON.stringify({ query, variables, operationName }),
        ...options,
      }),
  };
  beforeAll(async () => {
    dataFolder = mkdtempSync(join(tmpdir(), 'trama-gateway-'));
    mkdirSync(join(dataFolder, 'dashboard'));
    writeFileSync(join(dataFolder, 'dashboard', 'index.html'), 'The dashboard');
    const limits = readLimits(settings);
    const runtime = await Runtime.open({
      plugins: [plugin],
      store: { dataFolder },
      samples: false,
      limits,
      log,
    });
    server.api = new Api(runtime);
    server.gateway = await server.start();
  });
  afterAll(async () => {
    await server.gateway.close();
    await server.api.runtime.close({ graceSeconds: 0 });
    rmSync(dataFolder, { recursive: true });
  });
  return server;
}
