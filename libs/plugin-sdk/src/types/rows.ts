// Bases for result rows, so that the same idea has the same field names in every method.
import type { Labelled, RowLabel } from '@trama/model';
import { Field, ObjectType } from '../graphql';

/** A class of rows, abstract or not. */
export type RowClass<Row extends object = object> = abstract new () => Row;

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

/**
 * Adds the fields of `RegionRow` to a class, for a row that has a base already.
 *
 * @example
 * class RegionLoss extends withRegion(Loss) {}
 */
export function withRegion<Row extends object>(base: RowClass<Row>): RowClass<Row & RegionRow> {
  @ObjectType()
  abstract class WithRegion extends (base as RowClass) {
    @Field(() => String, { description: 'The code of the region.' })
    regionCode!: string;

    @Field(() => String, { description: 'The name of the region.' })
    regionName!: string;
  }
  return WithRegion as RowClass<Row & RegionRow>;
}

/** Adds the fields of `SectorRow` to a class, for a row that has a base already. */
export function withSector<Row extends object>(base: RowClass<Row>): RowClass<Row & SectorRow> {
  @ObjectType()
  abstract class WithSector extends (base as RowClass) {
    @Field(() => String, { description: 'The code of the sector.' })
    sectorCode!: string;

    @Field(() => String, { description: 'The name of the sector.' })
    sectorName!: string;
  }
  return WithSector as RowClass<Row & SectorRow>;
}

@ObjectType()
export abstract class RegionSectorRow extends withSector(RegionRow) implements RowLabel {}

/** The base of a row that is about a flow between two regions. */
@ObjectType()
export abstract class RegionPairRow {
  @Field(() => String, { description: 'The code of the region that sells.' })
  originCode!: string;

  @Field(() => String, { description: 'The name of the region that sells.' })
  originName!: string;

  @Field(() => String, { description: 'The code of the region that buys.' })
  destinationCode!: string;

  @Field(() => String, { description: 'The name of the region that buys.' })
  destinationName!: string;
}

export function regionRowOf({ code, name }: Labelled): RegionRow {
  return { regionCode: code, regionName: name };
}

export function sectorRowOf({ code, name }: Labelled): SectorRow {
  return { sectorCode: code, sectorName: name };
}

export function regionPairRowOf(origin: Labelled, destination: Labelled): RegionPairRow {
  return {
    originCode: origin.code,
    originName: origin.name,
    destinationCode: destination.code,
    destinationName: destination.name,
  };
}
