import { TramaError } from '@trama/model';
import { ArgsType, Field, Int } from './graphql';

/** The arguments with which every long list is paged. */
@ArgsType()
export class PageArgs {
  @Field(() => Int, { nullable: true, description: 'The most rows to return. All of them by default.' })
  limit?: number | null;

  @Field(() => Int, { nullable: true, description: 'How many rows to skip first.' })
  offset?: number | null;
}

/** Refuses a negative limit or offset, and drops nulls. */
export function checkedPage({ limit, offset }: PageArgs): { limit?: number; offset: number } {
  for (const [name, value] of Object.entries({ limit, offset })) {
    if ((value ?? 0) < 0) throw new TramaError('BAD_INPUT', `${name} is ${value}, and cannot be negative.`);
  }
  return { limit: limit ?? undefined, offset: offset ?? 0 };
}

export function pageOf<Row>(rows: readonly Row[], page: PageArgs): Row[] {
  const { limit, offset } = checkedPage(page);
  return rows.slice(offset, limit === undefined ? undefined : offset + limit);
}
