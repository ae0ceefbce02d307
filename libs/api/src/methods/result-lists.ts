import {
  assertInputObjectType,
  assertObjectType,
  getNamedType,
  GraphQLInt,
  GraphQLList,
  GraphQLNonNull,
  GraphQLObjectType,
  GraphQLString,
  type GraphQLFieldConfigArgumentMap,
  type GraphQLFieldConfigMap,
  type GraphQLSchema,
} from 'graphql';
import { didYouMean, TramaError } from '@trama/model';
import { rowListsOf } from '@trama/plugin-sdk/host';
import { selectRows, type Row, type RowSelection } from './row-selection';

type Result = Record<string, Row[] | null | undefined>;

/** Gives every list in a result its filter, sort and page arguments, and the result a `count` of any of them. */
export function makeListsSelectable(resultType: GraphQLObjectType, schema: GraphQLSchema): void {
  const lists = rowListsOf(resultType);
  if (lists.length === 0) return;
  const { where, ...orderAndPage } = selectionArguments(schema);
  const select = (result: Result, name: string, selection: RowSelection): readonly Row[] | undefined => {
    const list = lists.find((candidate) => candidate.name === name);
    if (!list) {
      const names = lists.map((candidate) => candidate.name);
      throw new TramaError(
        'BAD_INPUT',
        `${resultType.name} has no list "${name}".${didYouMean(name, names)}`,
      );
    }
    return result[name]
      ? selectRows(result[name], assertObjectType(getNamedType(list.type)), selection)
      : undefined;
  };

  const fields: GraphQLFieldConfigMap<Result, unknown> = {};
  for (const { name, type, description } of lists) {
    const resolve = (result: Result, selection: RowSelection): unknown => select(result, name, selection);
    fields[name] = { type, description, args: { where, ...orderAndPage }, resolve };
  }
  fields.count = {
    type: new GraphQLNonNull(GraphQLInt),
    description: 'How many rows a list has, for paging.',
    args: { of: { type: new GraphQLNonNull(GraphQLString), description: 'The name of the list.' }, where },
    resolve: (result, args: RowSelection & { of: string }) => select(result, args.of, args)?.length ?? 0,
  };
  // type-graphql has no hook for adding arguments, so the finished fields are laid over its own.
  Object.assign(resultType.getFields(), new GraphQLObjectType({ name: resultType.name, fields }).getFields());
}

function selectionArguments(schema: GraphQLSchema): GraphQLFieldConfigArgumentMap {
  const listOf = (name: string): GraphQLFieldConfigArgumentMap[string]['type'] =>
    new GraphQLList(new GraphQLNonNull(assertInputObjectType(schema.getType(name))));
  return {
    where: { type: listOf('RowFilter'), description: 'Conditions that a row must all meet.' },
    orderBy: { type: listOf('RowOrder'), description: 'Fields to sort by, the first one first.' },
    limit: { type: GraphQLInt, description: 'The most rows to return. All of them by default.' },
    offset: { type: GraphQLInt, description: 'How many rows to skip first.' },
  };
}
