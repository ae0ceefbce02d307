import {
  Arg,
  Args,
  Ctx,
  FieldResolver,
  PageArgs,
  pageOf,
  Query,
  Region,
  Resolver,
  Root,
} from '@trama/plugin-sdk';
import type { RequestContext } from '../context';
import type { ListedRegion, RegionDirectory } from './region-directory';

const DATASET = { nullable: true, description: 'Only this dataset. By default, the latest version of each.' };

@Resolver(() => Region)
export class RegionsResolver {
  @Query(() => [Region], { description: 'The regions that datasets describe, once each.' })
  async regions(
    @Arg('dataset', () => String, DATASET) dataset: string | null | undefined,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: RequestContext,
  ): Promise<Region[]> {
    return pageOf((await directoryOf(dataset, context)).index.labels, page);
  }

  @Query(() => Region, { nullable: true, description: 'One region, or null if none answers to the code.' })
  async region(
    @Arg('code', () => String, { description: 'Its code, or failing that an alias or its name.' })
    code: string,
    @Arg('dataset', () => String, DATASET) dataset: string | null | undefined,
    @Ctx() context: RequestContext,
  ): Promise<Region | undefined> {
    const { index } = await directoryOf(dataset, context);
    const position = index.find(code);
    return position === undefined ? undefined : index.labels[position];
  }

  @FieldResolver(() => Region, { nullable: true, description: 'The region that contains it.' })
  async parent(@Root() region: ListedRegion, @Ctx() context: RequestContext): Promise<Region | undefined> {
    return (region.directory ?? (await context.directory(region.dataset))).parentOf(region);
  }

  @FieldResolver(() => [Region], { description: 'The regions that it contains directly.' })
  async children(@Root() region: ListedRegion, @Ctx() context: RequestContext): Promise<Region[]> {
    return (region.directory ?? (await context.directory(region.dataset))).childrenOf(region);
  }
}

async function directoryOf(
  dataset: string | null | undefined,
  context: RequestContext,
): Promise<RegionDirectory> {
  return context.directory(typeof dataset === 'string' ? await context.version(dataset) : undefined);
}
