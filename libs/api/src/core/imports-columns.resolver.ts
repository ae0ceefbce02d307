import { LRUCache } from 'lru-cache';
import type { Table } from '@trama/model';
import { Ctx, Dataset, Field, FieldResolver, ObjectType, Resolver, Root, TABLE } from '@trama/plugin-sdk';
import type { RequestContext } from '../context';

/** The table is decoded on the thread that serves requests, so a large import is not opened for its names. */
const LARGEST_SOURCE_BYTES = 5_000_000;

@ObjectType({ description: 'A column of a plain table.' })
class DatasetColumn {
  @Field(() => String, { description: 'Its name, as methods take it.' })
  name!: string;

  @Field(() => String, { description: 'What its cells were understood to be, such as number or text.' })
  type!: string;
}

const columnsByVersion = new LRUCache<string, DatasetColumn[]>({ max: 500 });

@Resolver(() => Dataset)
export class ColumnsResolver {
  @FieldResolver(() => [DatasetColumn], {
    nullable: true,
    description:
      'The columns of a plain table. Null for other kinds, and for a table read from over 5 MB of files.',
  })
  async columns(
    @Root() { id, kind, origin }: Dataset,
    @Ctx() { runtime }: RequestContext,
  ): Promise<DatasetColumn[] | undefined> {
    const bytes = (origin.files ?? []).reduce((sum, file) => sum + file.bytes, 0);
    if (kind !== TABLE.name || bytes > LARGEST_SOURCE_BYTES) return undefined;
    if (!columnsByVersion.has(id)) {
      const { columns } = (await runtime.store.datasets.load(id)) as Table;
      columnsByVersion.set(
        id,
        columns.map(({ name, type }) => ({ name, type })),
      );
    }
    return columnsByVersion.get(id);
  }
}
