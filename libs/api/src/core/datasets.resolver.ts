import { referenceOf, releaseDateOf } from '@trama/model';
import {
  Arg,
  Args,
  Ctx,
  Dataset,
  FieldResolver,
  PageArgs,
  pageOf,
  Query,
  Resolver,
  Root,
} from '@trama/plugin-sdk';
import { Mutation } from 'type-graphql';
import type { RequestContext } from '../context';
import { deleteDataset, Deletion } from './deletion';
import { Dependent, dependentsOf } from './dependents';
import { OriginType } from './origin';

@Resolver(() => Dataset)
export class DatasetsResolver {
  @Query(() => [Dataset], { description: 'The latest version of every dataset, by name.' })
  async datasets(
    @Arg('kind', () => String, { nullable: true, description: 'Only this kind, such as io-table.' })
    kind: string | null | undefined,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: RequestContext,
  ): Promise<Dataset[]> {
    const all = await context.latest();
    if (typeof kind !== 'string') return pageOf(all, page);
    const ofKind = all.filter((dataset) => dataset.kind === kind);
    // A misspelt kind is an error, and not an empty list.
    if (ofKind.length === 0) context.runtime.registry.kinds.get(kind);
    return pageOf(ofKind, page);
  }

  @Query(() => Dataset, { description: 'One version of a dataset.' })
  dataset(
    @Arg('name', () => String, { description: 'A name for its latest version, name@version, or name@day.' })
    name: string,
    @Ctx() context: RequestContext,
  ): Promise<Dataset> {
    return context.version(name);
  }

  @Mutation(() => Deletion, {
    description:
      'Deletes a dataset or one of its versions, for good. The numbers of deleted versions are never given again.',
  })
  deleteDataset(
    @Arg('name', () => String, { description: 'A name for all of its versions, or name@version for one.' })
    name: string,
    @Arg('force', () => Boolean, {
      defaultValue: false,
      description: 'Deletes it even if something depends on it, instead of refusing with IN_USE.',
    })
    force: boolean,
    @Arg('dryRun', () => Boolean, {
      defaultValue: false,
      description: 'Deletes nothing, and says what would go and what depends on it.',
    })
    dryRun: boolean,
    @Ctx() { runtime }: RequestContext,
  ): Promise<Deletion> {
    return deleteDataset(runtime, name, { force, dryRun });
  }

  @FieldResolver(() => [Dependent], {
    description: 'The datasets made from this version, and the feeds and unfinished runs that read it.',
  })
  dependents(@Root() dataset: Dataset, @Ctx() context: RequestContext): Promise<Dependent[]> {
    return dependentsOf(dataset, context);
  }

  @FieldResolver(() => String, { description: 'name@version, which will always mean this version.' })
  reference(@Root() dataset: Dataset): string {
    return referenceOf(dataset);
  }

  @FieldResolver(() => String, { description: 'When it was stored, in ISO 8601.' })
  createdAt(@Root() { createdAt }: Dataset): string {
    return createdAt.toISOString();
  }

  @FieldResolver(() => String, {
    description:
      'The day from which name@day means it: the day of its release if one was given, or else of its storing.',
  })
  releaseDate(@Root() dataset: Dataset): string {
    return releaseDateOf(dataset);
  }

  @FieldResolver(() => OriginType, { description: 'The files, or the method and input, that made it.' })
  origin(@Root() { origin }: Dataset): OriginType {
    return { files: [], datasets: [], sample: false, ...origin };
  }

  @FieldResolver(() => [Dataset], { description: 'Every version of the name, oldest first.' })
  versions(@Root() { name }: Dataset, @Ctx() context: RequestContext): Promise<Dataset[]> {
    return context.versions.load(name);
  }
}
