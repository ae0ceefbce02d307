import { get } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { isEnumType, isInputObjectType, isInterfaceType, isObjectType } from 'graphql';
import { Api } from '@trama/api';
import { EXAMPLES, startGateway } from '@trama/gateway';
import { Runtime } from '@trama/runtime';
import { workspace } from './__tests__/harness';
import { plugins } from './plugins';

let api, gateway;
afterAll(async () => {
  await gateway.close();
  await api.runtime.close();
});
const { folder } = workspace();
beforeAll(async () => {
  api = new Api(await Runtime.open({ plugins, store: { dataFolder: join(folder, 'data') }, samples: true }));
  gateway = await startGateway(api, {
    host: '127.0.0.1',
    port: 0,
    assets: new URL('../../../dist/', import.meta.url),
  });
});

const post = (body) =>
  fetch(`${gateway.url}/graphql`, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
const ask = async (query, variables) => (await post(JSON.stringify({ query, variables }))).json();

test.each(EXAMPLES.map((query) => [/(?:query|mutation) (\w+)/.exec(query)[1], query]))(
  "GraphiQL's example %s works over HTTP",
  async (_, query) => {
    const { data, errors } = await ask(query);
    expect(errors).toBeUndefined();
    expect(JSON.stringify(data)).not.toMatch(/^\{"\w+":(null|\[\])/);
  },
);

const methods = plugins.flatMap(({ namespace, methods = [] }) =>
  methods.map((method) => [`${namespace}.${method.name}`, method]),
);

test.each(methods.filter(([, { example }]) => example))(
  'the example of %s answers with every field',
  async (name, method) => {
    const { inputType, resultType } = api.methods.signatureOf(name);
    const selection = (type) =>
      Object.values(type.getFields())
        .filter((field) => field.name !== 'count')
        .map((field) => {
          const inner = api.schema.getType(String(field.type).replace(/\W/g, ''));
          return isObjectType(inner) ? `${field.name} { ${selection(inner)} }` : field.name;
        })
        .join(' ');
    const [namespace, field] = name.split('.');
    const query = `query ($input: ${inputType}!) { ${namespace} { ${field}(input: $input) { ${selection(resultType)} } } }`;
    const { data, errors } = await ask(query, { input: method.example });
    expect(errors).toBeUndefined();
    expect(data[namespace][field].notes.map(({ code }) => code)).not.toContain('NOT_FINITE');
  },
);

test('every chart hint names a list of its result and fields of its rows', () => {
  const faults = methods.flatMap(([name, { charts = [] }]) =>
    charts.flatMap(({ rows, x, y, series, facets = [], lower, upper, label }) => {
      const list = api.methods.signatureOf(name).resultType.getFields()[rows];
      const fields = list ? api.schema.getType(String(list.type).replace(/\W/g, '')).getFields() : {};
      const named = [x, ...y, series, ...facets, lower, upper, label].filter(Boolean);
      return named.filter((field) => !(field in fields)).map((field) => `${name}: ${rows}.${field}`);
    }),
  );
  expect(faults).toEqual([]);
});

test('every type, field, argument and enum value has a description', () => {
  const partsOf = (type) => {
    if (isEnumType(type)) return type.getValues();
    const hasFields = isObjectType(type) || isInputObjectType(type) || isInterfaceType(type);
    return hasFields
      ? Object.values(type.getFields()).flatMap((field) => [field, ...(field.args ?? [])])
      : [];
  };
  const bare = Object.values(api.schema.getTypeMap())
    .filter(({ name }) => !name.startsWith('__'))
    .flatMap((type) =>
      [type, ...partsOf(type)]
        .filter(({ description }) => !description)
        .map(({ name }) => `${type.name} ${name}`),
    );
  expect(bare).toEqual([]);
});

test('errors carry their code and no stack', async () => {
  const { errors } = await ask('{ multipliers(dataset: "sample", sectors: ["MANN"]) { total } }');
  expect(errors).toMatchObject([{ message: expect.stringContaining('Did you mean "MAN"') }]);
  expect(errors[0].extensions).toEqual({ code: 'UNKNOWN_CODE' });
  const malformed = await post('{"query": ');
  expect([malformed.status, (await malformed.json()).errors[0].extensions.code]).toEqual([
    400,
    'BAD_REQUEST',
  ]);
});

test('a browser gets GraphiQL, with nothing from elsewhere', async () => {
  const page = await (await fetch(`${gateway.url}/graphql`, { headers: { accept: 'text/html' } })).text();
  expect(page).toContain('/graphiql/main.js');
  expect(page).not.toMatch(/https?:/);
});

test('a foreign Host header and a port in use are refused', async () => {
  const status = await new Promise((resolve) =>
    get(`${gateway.url}/graphql`, { headers: { host: 'example.test' } }, (response) =>
      resolve(response.resume().statusCode),
    ),
  );
  expect(status).toBe(403);
  const taken = { host: '127.0.0.1', port: Number(new URL(gateway.url).port), assets: new URL('file:///') };
  await expect(startGateway(api, taken)).rejects.toThrow('--port');
});
