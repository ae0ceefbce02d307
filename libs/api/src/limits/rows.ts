import {
  defaultFieldResolver,
  getNamedType,
  getNullableType,
  isIntrospectionType,
  isListType,
  isObjectType,
  type GraphQLField,
  type GraphQLSchema,
} from 'graphql';
import { statedLimit, TramaError, type Limits } from '@trama/model';
import { JsonScalar } from '../core/json-scalar';
import { weightOf } from './cost';

/** Fields that read a whole stored result before any of it can be counted. */
const STORED_RESULTS = ['Run.result', 'Run.resultJson'];

/**
 * The rows that one answer may still hold. Once it is overdrawn, lists resolve as empty, which ends the execution
 * far sooner than an error from each would. Whoever made the budget must then send `refusal` and not the answer.
 */
export class RowBudget {
  private left: number;
  private readonly turns = new Map<string, Promise<unknown>>();

  constructor(private readonly limits: Limits) {
    this.left = limits.rows;
  }

  get isOverdrawn(): boolean {
    return this.left < 0;
  }

  refusal(isMutation: boolean): TramaError {
    return new TramaError(
      'TOO_LARGE',
      `${isMutation ? 'The mutation was carried out, but its' : 'The'} answer has too many rows, counting all its lists. ` +
        `Page with limit and offset, or save the query as a feed, which streams. ${statedLimit('rows', this.limits)}`,
    );
  }

  /** Counts the items of every array in a value: at any depth for JSON, or else only of lists in lists. */
  spend(value: unknown, rowsPerItem: number, isJson: boolean): void {
    if (typeof value !== 'object' || value === null || this.isOverdrawn) return;
    const isList = Array.isArray(value) || ArrayBuffer.isView(value);
    if (isList) this.left -= (value as unknown[]).length * rowsPerItem;
    if (isJson || (isList && Array.isArray((value as unknown[])[0])))
      for (const item of isList ? (value as unknown[]) : Object.values(value))
        this.spend(item, rowsPerItem, isJson);
  }

  /** Large reads of one kind go one at a time, so that those past the limit are never made. */
  inTurn<Value>(kind: string, read: () => Value | Promise<Value>, instead: Value): Promise<Value> {
    const start = async (): Promise<Value> => (this.isOverdrawn ? instead : read());
    // The rows of one read are counted by the resolvers that wait for it, before the event loop turns.
    const next = (): Promise<Value> => new Promise((resolve) => setImmediate(resolve)).then(start);
    const turn = this.turns.get(kind)?.then(next, next) ?? start();
    this.turns.set(kind, turn);
    return turn;
  }
}

type Field = GraphQLField<unknown, { rows?: RowBudget }>;

/** Makes every list and JSON field draw on its request's budget. Other fields are left as they are. */
export function countRows(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap())) {
    // A mutation is never skipped. The lists below it are counted.
    if (!isObjectType(type) || isIntrospectionType(type) || type === schema.getMutationType()) continue;
    for (const field of Object.values(type.getFields()) as Field[]) {
      const name = `${type.name}.${field.name}`;
      const isList = isListType(getNullableType(field.type));
      const isJson = getNamedType(field.type) === JsonScalar;
      const isLarge = STORED_RESULTS.includes(name) || (isList && type === schema.getQueryType());
      if (isList || isJson) count(field, isJson, isList ? [] : {});
      if (isLarge) takeTurns(field, name, isList ? [] : null);
    }
  }
}

function count(field: Field, isJson: boolean, empty: unknown): void {
  const { resolve = defaultFieldResolver } = field;
  field.resolve = (source, args, context, info) => {
    const { rows } = context;
    if (!rows) return resolve(source, args, context, info);
    if (rows.isOverdrawn) return empty;
    const counted = (value: unknown): unknown => {
      rows.spend(value, weightOf(info.fieldNodes[0]), isJson);
      return rows.isOverdrawn ? empty : value;
    };
    const value = resolve(source, args, context, info);
    return isThenable(value) ? value.then(counted) : counted(value);
  };
}

function takeTurns(field: Field, name: string, empty: unknown): void {
  const { resolve = defaultFieldResolver } = field;
  field.resolve = (source, args, context, info) => {
    const read = (): unknown => resolve(source, args, context, info);
    return context.rows ? context.rows.inTurn(name, read, empty) : read();
  };
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}
