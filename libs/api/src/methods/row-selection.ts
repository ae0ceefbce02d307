import { getNamedType, GraphQLFloat, GraphQLInt, type GraphQLObjectType } from 'graphql';
import { didYouMean, TramaError, type TableCell } from '@trama/model';
import { defineEnum, Field, Float, InputType, pageOf, type PageArgs } from '@trama/plugin-sdk';

@InputType({ description: 'A condition on one field of a row. A row with null there never meets it.' })
export class RowFilter {
  @Field(() => String, { description: 'The name of the field.' })
  field!: string;

  @Field(() => [String], { nullable: true, description: 'Keeps rows whose value is exactly one of these.' })
  in?: string[] | null;

  @Field(() => [String], {
    nullable: true,
    description: 'Leaves out rows whose value is exactly one of these.',
  })
  notIn?: string[] | null;

  @Field(() => Float, { nullable: true, description: 'Keeps rows whose number is at least this.' })
  atLeast?: number | null;

  @Field(() => Float, { nullable: true, description: 'Keeps rows whose number is at most this.' })
  atMost?: number | null;
}

const SortDirection = defineEnum('SortDirection', 'The direction of a sort. Nulls come last in both.', {
  ASC: 'Smallest first.',
  DESC: 'Largest first.',
});

@InputType({ description: 'A field to sort rows by.' })
export class RowOrder {
  @Field(() => String, { description: 'The name of the field.' })
  field!: string;

  @Field(() => SortDirection, { description: 'Which end comes first.' })
  direction: keyof typeof SortDirection = SortDirection.ASC;
}

export interface RowSelection extends PageArgs {
  where?: RowFilter[] | null;
  orderBy?: RowOrder[] | null;
}

export type Row = Record<string, TableCell | boolean | undefined>;

/** Filters, sorts and pages, in that order. The rows given are shared with the cache, and are left as they are. */
export function selectRows(
  rows: readonly Row[],
  type: GraphQLObjectType,
  selection: RowSelection,
): readonly Row[] {
  const tests = (selection.where ?? []).map((filter) => testOf(filter, type));
  const orders = selection.orderBy ?? [];
  for (const { field } of orders) isNumeric(field, type);

  let selected = tests.length > 0 ? rows.filter((row) => tests.every((test) => test(row))) : rows;
  if (orders.length > 0) selected = selected.toSorted((a, b) => compareRows(a, b, orders));
  return pageOf(selected, selection);
}

/** Throws for a field that the rows do not have. */
function isNumeric(field: string, type: GraphQLObjectType): boolean {
  const fields = type.getFields();
  if (field in fields)
    return [GraphQLFloat.name, GraphQLInt.name].includes(getNamedType(fields[field].type).name);
  throw new TramaError(
    'BAD_INPUT',
    `${type.name} has no field "${field}".${didYouMean(field, Object.keys(fields))}`,
  );
}

function testOf(
  { field, in: values, notIn, atLeast, atMost }: RowFilter,
  type: GraphQLObjectType,
): (row: Row) => boolean {
  const numeric = isNumeric(field, type);
  if (!numeric && typeof (atLeast ?? atMost) === 'number') {
    throw new TramaError('BAD_INPUT', `"${field}" is not a number, so it takes neither atLeast nor atMost.`);
  }
  const setOf = (texts: string[]): Set<string> =>
    new Set(numeric ? texts.map((text) => String(Number(text))) : texts);
  const [allowed, barred] = [values && setOf(values), notIn && setOf(notIn)];
  return ({ [field]: value }) => {
    if (value === null || value === undefined || (allowed && !allowed.has(String(value)))) return false;
    if (barred?.has(String(value))) return false;
    return typeof value !== 'number' || (value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity));
  };
}

const collator = new Intl.Collator('en');

function compareRows(a: Row, b: Row, orders: readonly RowOrder[]): number {
  for (const { field, direction } of orders) {
    const [left, right] = [a[field] ?? null, b[field] ?? null];
    if (left === right) continue;
    if (left === null || right === null) return left === null ? 1 : -1;
    const order =
      typeof left === 'string' ? collator.compare(left, String(right)) : Number(left) - Number(right);
    if (order !== 0) return direction === 'DESC' ? -order : order;
  }
  return 0;
}
