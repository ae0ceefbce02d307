import { Arg, Args, Ctx, PageArgs, pageOf, Query, Resolver, Sector } from '@trama/plugin-sdk';
import type { RequestContext } from '../context';

@Resolver(() => Sector)
export class SectorsResolver {
  @Query(() => [Sector], { description: "A dataset's sectors, in its own order." })
  async sectors(
    @Arg('dataset', () => String, { description: 'The dataset.' }) reference: string,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: RequestContext,
  ): Promise<Sector[]> {
    const dataset = await context.version(reference);
    return pageOf(await context.sectors(dataset), page).map(({ code, name }) => ({ code, name, dataset }));
  }
}
