import { GraphQLNonNull, GraphQLObjectType, type GraphQLFieldConfig, type GraphQLSchema } from 'graphql';
import { selectedFields, type Method, type Plugin } from '@trama/plugin-sdk';
import { signatureOf } from '@trama/plugin-sdk/host';
import type { RequestContext } from '../context';

type Field = GraphQLFieldConfig<unknown, RequestContext>;

/** The field of `Query` under which a plugin's methods appear. */
export function namespaceField(namespace: string, plugin: Plugin, schema: GraphQLSchema): Field {
  const fields = (plugin.methods ?? []).map((method): [string, Field] => [
    method.name,
    methodField(`${namespace}.${method.name}`, method, schema),
  ]);
  const type = new GraphQLObjectType({
    name: `${namespace[0].toUpperCase()}${namespace.slice(1)}Methods`,
    description: plugin.description,
    fields: Object.fromEntries(fields),
  });
  return { type: new GraphQLNonNull(type), description: plugin.description, resolve: () => ({}) };
}

function methodField(id: string, method: Method, schema: GraphQLSchema): Field {
  const { inputType, resultType } = signatureOf(method, schema);
  return {
    // Nullable, so that one method's error leaves the rest of a query standing.
    type: resultType,
    description: method.description,
    extensions: { isMethod: true },
    args: { input: { type: new GraphQLNonNull(inputType), description: 'The question.' } },
    resolve(_namespace, { input }: { input: unknown }, context, info) {
      const selected = selectedFields(info);
      return context.methods.call(id, input, {
        wanted: selected.includes('count') ? undefined : selected,
        findVersion: (reference) => context.version(reference),
      });
    },
  };
}
