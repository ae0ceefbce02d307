import { DatasetField, Field, InputType, TABLE } from '@trama/plugin-sdk';

@InputType({ description: 'A group of sectors or of regions.' })
export class ConcordanceGroup {
  @Field(() => String, { description: 'The code that the group will have.' })
  code!: string;

  @Field(() => String, { nullable: true, description: 'Its name. By default, its code.' })
  name?: string;

  @Field(() => [String], { description: 'The codes of its members.' })
  members!: string[];
}

@InputType({
  description: 'Places every sector, or every region, in exactly one group. Give either groups or dataset.',
})
export class Concordance {
  @Field(() => [ConcordanceGroup], { nullable: true, description: 'The groups, written out.' })
  groups?: ConcordanceGroup[];

  @DatasetField(TABLE, { nullable: true, description: 'A stored table with one row for each member.' })
  dataset?: string;

  @Field(() => String, { nullable: true, description: "The column of members' codes. By default the first." })
  memberColumn?: string;

  @Field(() => String, {
    nullable: true,
    description: "The column of groups' codes. Optional when the table has no other column to choose.",
  })
  groupColumn?: string;

  @Field(() => String, { nullable: true, description: "The column of groups' names, if there is one." })
  nameColumn?: string;

  @Field(() => Boolean, { nullable: true, description: 'If true, whatever is not listed stays as it is.' })
  keepUnlisted?: boolean;

  @Field(() => String, {
    nullable: true,
    description: 'The code of a group that takes whatever is not listed.',
  })
  restCode?: string;
}
