import type { GraphQLResolveInfo } from 'graphql';
import { Arg, Ctx, Field, InputType, ObjectType, Query, Resolver } from '@trama/plugin-sdk';
import { Info, Mutation } from 'type-graphql';
import type { FeedRecord } from '@trama/store';
import type { RequestContext } from '../context';
import { JsonScalar } from '../core/json-scalar';
import { Feeds, type NewFeed } from './feeds';

const NAME = { description: 'The name of the feed.' };
const QUERY = { description: 'A GraphQL document with one query.' };
const DESCRIPTION = { nullable: true, description: 'What it shows.' };
const VARIABLES = 'The default variables, as an object. A query string can replace each.';

@ObjectType({
  description: 'A saved query, served as a table at /feeds/NAME.csv, .json, .xlsx and .parquet.',
})
class Feed implements FeedRecord {
  @Field(() => String, NAME)
  name!: string;

  @Field(() => String, DESCRIPTION)
  description?: string;

  @Field(() => String, QUERY)
  query!: string;

  @Field(() => JsonScalar, { description: VARIABLES })
  variables!: FeedRecord['variables'];

  @Field(() => String, { description: 'The dotted path of its rows. Empty if the whole answer is one row.' })
  rows!: string;
}

@InputType({ description: 'A query to save as a feed.' })
class FeedInput implements NewFeed {
  @Field(() => String, { description: 'Up to 100 letters, digits, ".", "_" and "-".' })
  name!: string;

  @Field(() => String, QUERY)
  query!: string;

  @Field(() => JsonScalar, { nullable: true, description: VARIABLES })
  variables?: unknown;

  @Field(() => String, {
    nullable: true,
    description: 'The dotted path of the row list, such as io.impact.rows. Needed if the query has several.',
  })
  rows?: string | null;

  @Field(() => String, DESCRIPTION)
  description?: string | null;
}

@Resolver(() => Feed)
export class FeedsResolver {
  @Query(() => [Feed], { description: 'The saved queries, by name.' })
  feeds(@Ctx() context: RequestContext): Promise<Feed[]> {
    return context.runtime.store.feeds.list();
  }

  @Query(() => Feed, { nullable: true, description: 'A saved query, or null if none has the name.' })
  feed(
    @Arg('name', () => String, NAME) name: string,
    @Ctx() context: RequestContext,
  ): Promise<Feed | undefined> {
    return context.runtime.store.feeds.find(name);
  }

  @Mutation(() => Feed, { description: 'Checks a query and saves it, replacing any feed of that name.' })
  saveFeed(
    @Arg('input', () => FeedInput, { description: 'The feed.' }) input: FeedInput,
    @Ctx() context: RequestContext,
    @Info() { schema }: GraphQLResolveInfo,
  ): Promise<Feed> {
    return new Feeds(schema, context).save(input);
  }

  @Mutation(() => Boolean, { description: 'Deletes a feed. False if none had the name.' })
  deleteFeed(
    @Arg('name', () => String, NAME) name: string,
    @Ctx() context: RequestContext,
  ): Promise<boolean> {
    return context.runtime.store.feeds.delete(name);
  }
}
