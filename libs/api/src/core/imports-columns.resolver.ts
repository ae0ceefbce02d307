import type DataLoader from 'dataloader';
import type { ColumnLabel } from '@trama/model';
import { Ctx, Dataset, Field, FieldResolver, ObjectType, Resolver, Root, TABLE } from '@trama/plugin-sdk';
import { groupLoader } from '../batching';
import type { RequestContext } from '../context';

@ObjectType({ description: 'A column of a plain table.' })
class DatasetColumn {
  @Field(() => String, { description: 'Its name, as methods take it.' })
  name!: string;

  @Field(() => String, { description: 'What its cells were understood to be, such as number or text.' })
  type!: string;
}

const loaders = new WeakMap<RequestContext, DataLoader<string, ColumnLabel[]>>();

@Resolver(() => Dataset)
export class ColumnsResolver {
  @FieldResolver(() => [DatasetColumn], {
    nullable: true,
    description: 'The columns of a plain table. Null for a kind that has none.',
  })
  async columns(
    @Root() { id, kind }: Dataset,
    @Ctx() context: RequestContext,
  ): Promise<DatasetColumn[] | undefined> {
    const loader =
      loaders.get(context) ??
      groupLoader(
        (ids) => context.runtime.store.catalogue.columns(ids),
        ({ datasetId }) => datasetId,
      );
    loaders.set(context, loader);
    const columns = await loader.load(id);
    return columns.length > 0 || kind === TABLE.name ? columns : undefined;
  }
}
