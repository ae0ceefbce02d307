import { firstDayOf, lastDayOf, parsePeriod } from '@trama/model';
import {
  Args,
  ArgsType,
  Ctx,
  Field,
  FieldResolver,
  Observation,
  PageArgs,
  pageOf,
  Query,
  Resolver,
  Root,
} from '@trama/plugin-sdk';
import type { RequestContext } from '../context';
import { selectSeries, TimeSeries } from './time-series';

@ArgsType()
class TimeSeriesArgs extends PageArgs {
  @Field(() => String, {
    nullable: true,
    description: 'Only this dataset. By default, the latest version of each.',
  })
  dataset?: string | null;

  @Field(() => [String], { nullable: true, description: 'Only these series, as key or dataset/key.' })
  keys?: string[] | null;

  @Field(() => [String], { nullable: true, description: 'Only the series of these regions.' })
  regions?: string[] | null;
}

@ArgsType()
class ObservationsArgs extends PageArgs {
  @Field(() => String, { nullable: true, description: 'Only periods that start in or after this one.' })
  from?: string | null;

  @Field(() => String, { nullable: true, description: 'Only periods that start in or before this one.' })
  to?: string | null;
}

@Resolver(() => TimeSeries)
export class TimeSeriesResolver {
  @Query(() => [TimeSeries], { description: 'Stored time series.' })
  async timeSeries(
    @Args(() => TimeSeriesArgs) args: TimeSeriesArgs,
    @Ctx() context: RequestContext,
  ): Promise<TimeSeries[]> {
    return pageOf(await selectSeries(args, context), args);
  }

  @FieldResolver(() => [Observation], { description: 'Its values, oldest first.' })
  async observations(
    @Root() { dataset, position }: TimeSeries,
    @Args(() => ObservationsArgs) args: ObservationsArgs,
    @Ctx() context: RequestContext,
  ): Promise<Observation[]> {
    const first = args.from ? firstDayOf(parsePeriod(args.from)) : '0000';
    const last = args.to ? lastDayOf(parsePeriod(args.to)) : '9999-12-31';
    const all = await context.observations.load({ datasetId: dataset.id, position });
    return pageOf(
      all.filter(({ date }) => date >= first && date <= last),
      args,
    );
  }
}
