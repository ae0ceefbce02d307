import { assertObjectType, assertValidSchema, GraphQLObjectType, GraphQLSchema } from 'graphql';
import { reportOf, TramaError } from '@trama/model';
import { classesOf, signatureOf } from '@trama/plugin-sdk/host';
import type { Registry } from '@trama/runtime';
import { buildSchemaSync } from 'type-graphql';
import { ViewerResolver } from './access/viewer.resolver';
import { DatasetsResolver } from './core/datasets.resolver';
import { ColumnsResolver } from './core/imports-columns.resolver';
import { ImportsResolver } from './core/imports.resolver';
import { MethodsResolver } from './core/methods.resolver';
import { RegionsResolver } from './core/regions.resolver';
import { RunsResolver } from './core/runs.resolver';
import { SectorsResolver } from './core/sectors.resolver';
import { TimeSeriesResolver } from './core/time-series.resolver';
import { FeedsResolver } from './feeds/feeds.resolver';
import { countRows } from './limits/rows';
import { namespaceField } from './methods/namespaces';
import { makeListsSelectable } from './methods/result-lists';
import { RowFilter, RowOrder } from './methods/row-selection';

const CORE_RESOLVERS = [
  DatasetsResolver,
  RegionsResolver,
  SectorsResolver,
  TimeSeriesResolver,
  MethodsResolver,
  RunsResolver,
  ImportsResolver,
  ColumnsResolver,
  FeedsResolver,
  ViewerResolver,
] as const;

/** The core types, the plugins' resolvers, and a namespace for each plugin's methods. */
export function buildApiSchema(registry: Registry): GraphQLSchema {
  try {
    const schema = assemble(registry);
    assertValidSchema(schema);
    countRows(schema);
    return schema;
  } catch (error) {
    throw new TramaError(
      'PLUGIN_ERROR',
      `The plugins do not make a valid schema. ${reportOf(error).message}`,
    );
  }
}

function assemble({ plugins, methods: registered }: Registry): GraphQLSchema {
  const methods = registered.all().map(({ item }) => item);
  const base = buildSchemaSync({
    resolvers: [...CORE_RESOLVERS, ...plugins.flatMap(({ resolvers }) => resolvers ?? [])],
    orphanedTypes: [RowFilter, RowOrder, ...classesOf(methods)],
    // Its check runs a whole introspection query; the finished schema is validated instead.
    skipCheck: true,
  });
  const signatures = registered.all().map(({ id, item }) => ({ id, ...signatureOf(item, base) }));
  for (const { id, inputType } of signatures) inputType.description ??= `The input of ${id}.`;
  for (const type of new Set(signatures.map(({ resultType }) => resultType))) makeListsSelectable(type, base);

  const query = assertObjectType(base.getQueryType()).toConfig();
  for (const plugin of plugins) {
    const { namespace } = plugin;
    if (!namespace || !plugin.methods?.length) continue;
    if (namespace in query.fields)
      throw new Error(`The namespace of "${plugin.name}" is taken: ${namespace}.`);
    query.fields[namespace] = namespaceField(namespace, plugin, base);
  }
  const { types, mutation } = base.toConfig();
  return new GraphQLSchema({
    query: new GraphQLObjectType({ ...query, description: 'Every question that can be asked.' }),
    mutation: Object.assign(assertObjectType(mutation), {
      description: 'Everything that changes the store.',
    }),
    types: types.filter((type) => type !== base.getQueryType()),
  });
}
