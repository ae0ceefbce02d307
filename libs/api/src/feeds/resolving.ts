// A feed calls the schema's resolvers itself, since graphql-js can only build a whole answer at once.
import {
  defaultFieldResolver,
  defaultTypeResolver,
  getArgumentValues,
  getNamedType,
  isAbstractType,
  isNonNullType,
  isObjectType,
  type GraphQLLeafType,
  type GraphQLResolveInfo,
} from 'graphql';
import type { OutputCell } from '@trama/files';
import { counted, reportOf, TramaError } from '@trama/model';
import type { RequestContext } from '../context';
import { leavesOf } from './layout';
import type { Operation, Selected } from './selection';

export type Row = OutputCell[];
type Eventually<Value> = Value | Promise<Value>;

/** Gives the rows of one object: one, or one for each item of the list nested in it. */
export type RowMaker = (source: unknown) => Eventually<Row[]>;

export interface BoundField {
  args: Record<string, unknown>;
  resolve(source: unknown, args?: Record<string, unknown>): unknown;
}

/** Waits only for a promise: most of a feed's millions of cells are at hand. */
function after<Value, Next>(
  value: Eventually<Value>,
  use: (value: Value) => Eventually<Next>,
): Eventually<Next> {
  return value instanceof Promise ? value.then(use) : use(value);
}

function all<Value>(values: Eventually<Value>[]): Eventually<Value[]> {
  return values.some((value) => value instanceof Promise) ? Promise.all(values) : (values as Value[]);
}

/** Calls each maker. One that throws must not leave the promises of those before it unwatched. */
function attempt<Value>(make: () => Eventually<Value>): Eventually<Value> {
  try {
    return make();
  } catch (error) {
    return Promise.reject(error as Error);
  }
}

/** Lists inside a row are held whole, and a cycle such as children, parent, children multiplies them. */
const MOST_NESTED_ITEMS = 1_000_000;

export class Resolving {
  private nestedItems = 0;
  private tooMany?: TramaError;

  constructor(
    private readonly operation: Operation,
    private readonly context: RequestContext,
  ) {}

  bind(field: Selected): BoundField {
    const { definition, nodes, path, parentType } = field;
    const info = {
      ...this.operation,
      fieldName: definition.name,
      fieldNodes: nodes,
      returnType: definition.type,
      parentType,
      path: { prev: undefined, key: path.join('.'), typename: parentType.name },
      rootValue: undefined,
    } as GraphQLResolveInfo;
    const own = this.argumentsOf(field);
    const resolver = definition.resolve ?? defaultFieldResolver;
    const isRequired = isNonNullType(definition.type);
    const checkType = this.typeCheck(field, info);
    const checked = (value: unknown): unknown => {
      if (value instanceof Error) throw value;
      if (value !== null && value !== undefined) return checkType ? checkType(value) : value;
      if (isRequired)
        throw new TramaError('PLUGIN_ERROR', `${path.join('.')} has no value, and must have one.`);
      return null;
    };
    return {
      args: own,
      resolve: (source, args = own) => after(resolver(source, args, this.context, info), checked),
    };
  }

  rowMaker(fields: Selected[]): RowMaker {
    const parts = fields.map((field) => (field.isLeaf ? this.cellMaker(field) : this.nestedMaker(field)));
    const isFlat = fields.every(({ isLeaf }) => isLeaf);
    const join = isFlat ? (cells: (OutputCell | Row[])[]): Row[] => [cells as Row] : joined;
    return (source) => after(all(parts.map((part) => attempt<OutputCell | Row[]>(() => part(source)))), join);
  }

  /** The rows of many objects, whose reads are batched. */
  batchOf(items: readonly unknown[], make: RowMaker): Eventually<Row[]> {
    this.nestedItems = 0;
    return this.rowsOf(items, make);
  }

  private rowsOf(items: readonly unknown[], make: RowMaker): Eventually<Row[]> {
    const present = items.filter((item) => item !== null && item !== undefined);
    return after(all(present.map((item) => attempt(() => after(item, make)))), (lists) => lists.flat());
  }

  private cellMaker(field: Selected): (source: unknown) => Eventually<OutputCell> {
    const bound = this.bind(field);
    const type = getNamedType(field.definition.type) as GraphQLLeafType;
    const isList = String(field.definition.type).startsWith('[');
    const scalarOf = (value: unknown): OutputCell => {
      if (value === null || value === undefined) return null;
      const cell = type.serialize(value);
      return typeof cell === 'object' ? JSON.stringify(cell) : (cell as OutputCell);
    };
    const cellOf = (value: unknown): OutputCell =>
      isList && value ? [...(value as unknown[])].flat().map(scalarOf).join(', ') || null : scalarOf(value);
    return (source) => after(bound.resolve(source), cellOf);
  }

  /** A null object or an empty list leaves its columns blank, and keeps its parent's row. */
  private nestedMaker(field: Selected): RowMaker {
    const bound = this.bind(field);
    const make = this.rowMaker(field.children);
    const blank = [leavesOf(field.children).map(() => null)];
    return (source) =>
      after(bound.resolve(source), (value) =>
        after(this.rowsOf(this.nested(field, value), make), (rows) => (rows.length > 0 ? rows : blank)),
      );
  }

  private nested(field: Selected, value: unknown): readonly unknown[] {
    const items = itemsOf(field, value);
    if (field.isRows) this.nestedItems += items.length;
    if (this.nestedItems <= MOST_NESTED_ITEMS) return items;
    throw (this.tooMany ??= new TramaError(
      'TOO_LARGE',
      `The lists nested in ${field.path[0]} would hold over ${counted(MOST_NESTED_ITEMS, 'item')} at once. Nest fewer lists.`,
    ));
  }

  private argumentsOf({ definition, nodes }: Selected): Record<string, unknown> {
    try {
      return getArgumentValues(definition, nodes[0], this.operation.variableValues);
    } catch (error) {
      throw new TramaError('BAD_INPUT', reportOf(error).message);
    }
  }

  /** Where a fragment chose the columns of an interface, a value of another type would fill them wrongly. */
  private typeCheck(field: Selected, info: GraphQLResolveInfo): ((value: unknown) => unknown) | undefined {
    const type = getNamedType(field.definition.type);
    const expected = field.children.at(0)?.parentType;
    if (!isAbstractType(type) || !isObjectType(expected)) return undefined;
    return async (value) => {
      for (const item of itemsOf(field, value)) {
        const actual = await (type.resolveType ?? defaultTypeResolver)(item, this.context, info, type);
        if (actual === expected.name) continue;
        throw new TramaError(
          'WRONG_KIND',
          `${field.path.join('.')} is of type ${actual}, not ${expected.name}.`,
        );
      }
      return value;
    };
  }
}

export function itemsOf({ isRows }: Selected, value: unknown): readonly unknown[] {
  if (value === null) return [];
  if (!isRows) return [value];
  return Array.isArray(value) ? value : [...(value as Iterable<unknown>)];
}

/** Repeats single cells and rows beside the one part that has several rows. */
function joined(parts: (OutputCell | Row[])[]): Row[] {
  const length = Math.max(1, ...parts.map((part) => (Array.isArray(part) ? part.length : 1)));
  return Array.from({ length }, (_, at) => {
    const row: Row = [];
    for (const part of parts) {
      if (Array.isArray(part)) row.push(...(part[at] ?? part[0]));
      else row.push(part);
    }
    return row;
  });
}
