// The rules of docs/conventions.md, held against the inputs and results of every method that comes with Trama.
import { expect, test } from '@jest/globals';
import { getNamedType, getNullableType, isEnumType, isInputObjectType, isObjectType } from 'graphql';
import { buildSchemaSync } from 'type-graphql';
import { Query, Resolver } from '@trama/plugin-sdk';
import { classesOf, signatureOf } from '@trama/plugin-sdk/host';
import { plugins } from './plugins';

@Resolver()
class Root {
  @Query(() => Boolean)
  unused() {
    return true;
  }
}

const methods = plugins.flatMap((plugin) => plugin.methods ?? []);
const schema = buildSchemaSync({ resolvers: [Root], orphanedTypes: classesOf(methods), skipCheck: true });
const signatures = methods.map((method) => signatureOf(method, schema));

const types = new Set(signatures.flatMap(({ inputType, resultType }) => [inputType, resultType]));
const fields = [];
for (const owner of types) {
  if (!isObjectType(owner) && !isInputObjectType(owner)) continue;
  for (const field of Object.values(owner.getFields())) {
    types.add(getNamedType(field.type));
    fields.push({
      ...field,
      owner,
      id: `${owner.name}.${field.name}`,
      base: `${getNullableType(field.type)}`,
    });
  }
}
const inputs = fields.filter(({ owner }) => isInputObjectType(owner));
const outputs = fields.filter(({ owner }) => isObjectType(owner));
const idsOf = (list) => list.map(({ id }) => id);

test.each([
  ['dataset', 'String'],
  ['base', 'String'],
  ['region', 'String'],
  ['sector', 'String'],
  ['regions', '[String!]'],
  ['sectors', '[String!]'],
  ['variable', 'String'],
  ['variables', '[String!]'],
  ['from', 'String'],
  ['to', 'String'],
  ['include', '[String!]'],
  ['filters', '[SampleFilter!]'],
  ['closure', 'Closure'],
  ['amount', 'Float'],
  ['percent', 'Float'],
  ['exponent', 'Float'],
  ['tolerance', 'Float'],
  ['maxIterations', 'Int'],
  ['draws', 'Int'],
  ['horizon', 'Int'],
  ['top', 'Int'],
])('the argument %s is always a %s', (name, type) => {
  expect([...new Set(inputs.filter((field) => field.name === name).map(({ base }) => base))]).toEqual([type]);
});

test.each([
  ['seed', 1],
  ['level', 0.95],
  ['significance', 0.05],
  ['closure', 'OPEN'],
  ['intercept', true],
  ['rescale', false],
])('the argument %s always defaults to %s', (name, value) => {
  const defaults = inputs.filter((field) => field.name === name).map(({ defaultValue }) => defaultValue);
  expect([...new Set(defaults)]).toEqual([value]);
});

test.each([
  ['draws', 'seed'],
  ['tolerance', 'maxIterations'],
  ['to', 'from'],
])('an input with %s has %s', (name, companion) => {
  const alone = inputs.filter((field) => field.name === name && !(companion in field.owner.getFields()));
  expect(idsOf(alone)).toEqual([]);
});

test('no argument takes a synonym of a shared name', () => {
  const synonyms =
    /^(table|data|where|filter|start|end|until|alpha|confidence|iterations|maxIter|epsilon|tol|replications|simulations|permutations|randomSeed|topN|n|k)$/;
  expect(idsOf(inputs.filter(({ name }) => synonyms.test(name)))).toEqual([]);
});

test('names are in their case, spelt in full and in British English', () => {
  const enums = [...types].filter(isEnumType).flatMap((type) => type.getValues());
  expect(enums.map(({ name }) => name).filter((name) => !/^[A-Z][A-Z\d]*(_[A-Z\d]+)*$/.test(name))).toEqual(
    [],
  );
  const names = [...fields, ...methods].map(({ name }) => name);
  expect(names.filter((name) => !/^[a-z][a-zA-Z\d]*$/.test(name))).toEqual([]);
  const unwanted = /^(pct|num|std|avg|coef|labor|neighbors?|center|\w{3,}iz(e|ed|ation))$/i;
  const all = [...names, ...[...types, ...enums].map(({ name }) => name)];
  const wordsOf = (name) => name.split(/_|(?<=[a-z])(?=[A-Z])/);
  expect(all.filter((name) => wordsOf(name).some((word) => unwanted.test(word)))).toEqual([]);
});

test("a method's types end in Input and Result, and no others do", () => {
  const ending = (suffix) => new Set([...types].filter(({ name }) => name.endsWith(suffix)).map(String));
  expect(ending('Input')).toEqual(new Set(signatures.map(({ inputType }) => inputType.name)));
  expect(ending('Result')).toEqual(new Set(signatures.map(({ resultType }) => resultType.name)));
});

test('an argument that names a column ends in Column', () => {
  const columns = inputs.filter(({ description }) => /^(The|A) column (of|that|by)\b/.test(description));
  expect(columns.length).toBeGreaterThan(20);
  // `variable` is a term, of which a column is the simplest.
  expect(idsOf(columns.filter(({ name }) => !/Column$|^variable$/.test(name)))).toEqual([]);
});

test('a code is text, and sits beside its name', () => {
  const codes = outputs.filter(({ name }) => name.endsWith('Code'));
  expect(idsOf(codes.filter(({ base }) => base !== 'String'))).toEqual([]);
  // The data give these no name.
  const named = codes.filter(({ name }) => !['unitCode', 'peerCode', 'commodityCode'].includes(name));
  expect(
    idsOf(named.filter(({ name, owner }) => !(name.replace(/Code$/, 'Name') in owner.getFields()))),
  ).toEqual([]);
});

test('a percentage says so in its name and in its description', () => {
  const numbers = fields.filter(({ base }) => base === 'Float');
  const isNamed = ({ name }) => /^percent$|Percent$/.test(name);
  const isDescribed = ({ description }) => /\b(in percent|as a percentage|in %)(?!\w)/i.test(description);
  // Every figure of these is a percentage, or the statistic is defined as one.
  const isExempt = ({ id }) => /^(Nowcast\w+|OpennessSummary)\.|\.stpem?$/.test(id);
  expect(idsOf(numbers.filter((field) => isDescribed(field) && !isNamed(field) && !isExempt(field)))).toEqual(
    [],
  );
  expect(idsOf(numbers.filter((field) => isNamed(field) && !/percent|%/i.test(field.description)))).toEqual(
    [],
  );
  expect(idsOf(numbers.filter(({ name }) => name === 'growth'))).toEqual([]);
});

test.each([
  ['lower', 'upper'],
  ['date', 'period'],
])('a row with %s has %s', (name, companion) => {
  const alone = outputs.filter((field) => field.name === name && !(companion in field.owner.getFields()));
  expect(idsOf(alone)).toEqual([]);
});

test('a row is flat, and a list is never null and holds no nulls', () => {
  const results = new Set(signatures.map(({ resultType }) => resultType));
  const isNested = ({ base, type }) => base.startsWith('[') || isObjectType(getNamedType(type));
  expect(idsOf(outputs.filter((field) => isNested(field) && !results.has(field.owner)))).toEqual([]);
  expect(idsOf(outputs.filter((field) => isNested(field) && !`${field.type}`.endsWith('!]!')))).toEqual([]);
});
