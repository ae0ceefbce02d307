// The core types that plugins can add fields to, with `@Resolver(() => Region)` and `@FieldResolver`.
import type { DatasetVersion, Note, Origin, RegionLabel, SectorLabel } from '@trama/model';
import { Field, Int, ObjectType } from '../graphql';
import { NoteType } from './note';

@ObjectType({ description: 'One immutable version of a named dataset.' })
export class Dataset implements DatasetVersion {
  id!: string;
  kindVersion!: number;
  origin!: Origin;
  createdAt!: Date;

  @Field(() => String, { description: 'Alone it means the latest version; name@version fixes one.' })
  name!: string;

  @Field(() => Int, { description: 'Counted from 1. Each import or save under the name adds one.' })
  version!: number;

  @Field(() => String, { description: 'What it holds, such as io-table, time-series or table.' })
  kind!: string;

  @Field(() => String, { description: 'Its size and contents, in one line.' })
  summary!: string;

  @Field(() => [NoteType], { description: 'What was assumed, repaired or found when it was made.' })
  notes!: Note[];
}

@ObjectType({ description: 'A country, state, municipality or other area.' })
export class Region implements RegionLabel {
  @Field(() => String, { description: 'The code that data join on.' })
  code!: string;

  @Field(() => String, { description: 'Its name.' })
  name!: string;

  @Field(() => [String], { description: 'Other codes that it answers to.' })
  aliases!: string[];

  @Field(() => String, { nullable: true, description: 'The code of the region that contains it.' })
  parentCode?: string;

  @Field(() => Dataset, { description: 'The dataset that describes it.' })
  dataset!: Dataset;
}

@ObjectType({ description: 'An activity or product of a dataset.' })
export class Sector implements SectorLabel {
  @Field(() => String, { description: 'The code that data join on. It is text: 0191 keeps its zero.' })
  code!: string;

  @Field(() => String, { description: 'Its name.' })
  name!: string;

  @Field(() => Dataset, { description: 'The dataset that describes it.' })
  dataset!: Dataset;
}
