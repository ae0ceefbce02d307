import {
  DatasetField,
  Field,
  Float,
  InputType,
  Int,
  MethodResult,
  ObjectType,
  RegionRow,
  ResultType,
  TABLE,
} from '@trama/plugin-sdk';
import { RegionsInput } from '../regions';

@InputType({ description: 'Who neighbours whom. Give coordinates with nearest or distance, or else links.' })
export class SpatialWeightsRule {
  @Field(() => String, {
    nullable: true,
    description: 'The column of latitudes, in degrees. Distances are then great-circle kilometres.',
  })
  latitudeColumn?: string;

  @Field(() => String, { nullable: true, description: 'The column of longitudes, in degrees.' })
  longitudeColumn?: string;

  @Field(() => String, {
    nullable: true,
    description: 'The column of projected eastings. Distances are then straight, in its unit.',
  })
  xColumn?: string;

  @Field(() => String, { nullable: true, description: 'The column of projected northings.' })
  yColumn?: string;

  @Field(() => Int, {
    nullable: true,
    description: 'Takes so many nearest regions as neighbours. It is 5 if there is no distance either.',
  })
  nearest?: number;

  @Field(() => Float, {
    nullable: true,
    description: 'Takes all regions within this distance as neighbours.',
  })
  distance?: number;

  @Field(() => Float, {
    description:
      'Weights a neighbour by distance to the power of minus this: 0 for equal weights, 1 for inverse distance.',
  })
  exponent: number = 0;

  @DatasetField(TABLE, {
    nullable: true,
    description:
      'A table of neighbours, such as shared borders: columns regionCode, neighbourCode and perhaps weight.',
  })
  links?: string;

  @Field(() => Boolean, { description: 'Adds the reverse of every link that lacks one.' })
  symmetric: boolean = false;

  @Field(() => Boolean, { description: "Scales each region's weights to add up to 1." })
  rowStandardised: boolean = true;
}

@InputType()
export class SpatialWeightsInput extends RegionsInput {
  @Field(() => SpatialWeightsRule, { description: 'Who neighbours whom, and with what weight.' })
  neighbours!: SpatialWeightsRule;
}

@ObjectType({ description: 'A link from a region to one of its neighbours.' })
export class SpatialLink extends RegionRow {
  @Field(() => String, { description: 'The code of the neighbour.' })
  neighbourCode!: string;

  @Field(() => String, { description: 'The name of the neighbour.' })
  neighbourName!: string;

  @Field(() => Float, { description: "The neighbour's weight in the region's spatial lag." })
  weight!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'In kilometres, or in the unit of x and y. Null for a table of links.',
  })
  distance!: number | null;
}

@ResultType('Spatial weights. Saved as a table, the rows serve as links.')
export class SpatialWeightsResult extends MethodResult {
  @Field(() => [SpatialLink], { description: 'The links.' })
  rows!: SpatialLink[];

  @Field(() => Int, { description: 'How many regions have neighbours.' })
  observations!: number;

  @Field(() => Int, { description: 'The smallest number of neighbours that one of them has.' })
  fewestNeighbours!: number;

  @Field(() => Int, { description: 'The largest number.' })
  mostNeighbours!: number;
}
