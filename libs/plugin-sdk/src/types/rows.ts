// Bases for result rows, so that the same idea has the same field names in every method.
import type { RowLabel } from '@trama/model';
import { Field, ObjectType } from '../graphql';

@ObjectType()
export abstract class RegionRow {
  @Field(() => String, { description: 'The code of the region.' })
  regionCode!: string;

  @Field(() => String, { description: 'The name of the region.' })
  regionName!: string;
}

@ObjectType()
export abstract class SectorRow {
  @Field(() => String, { description: 'The code of the sector.' })
  sectorCode!: string;

  @Field(() => String, { description: 'The name of the sector.' })
  sectorName!: string;
}

@ObjectType()
export abstract class RegionSectorRow extends RegionRow implements RowLabel {
  @Field(() => String, { description: 'The code of the sector.' })
  sectorCode!: string;

  @Field(() => String, { description: 'The name of the sector.' })
  sectorName!: string;
}
