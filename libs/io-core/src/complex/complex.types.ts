import {
  DatasetField,
  defineEnum,
  Field,
  Float,
  InputType,
  MethodResult,
  ObjectType,
  RegionRow,
  ResultType,
  SectorRow,
} from '@trama/plugin-sdk';
import { IoInput } from '../inputs';
import { IO_TABLE } from '../table/kind';

export const ComplexPart = defineEnum(
  'ComplexPart',
  'A part of the economy. The first five are the complex.',
  {
    INPUTS: 'What every sector generates in supplying the core.',
    CORE: 'The core, less what is in INPUTS.',
    PROCESSING: 'The processing industries, less what is in INPUTS.',
    CORE_SERVICES: "Services, in proportion to the core's share of final demand.",
    PROCESSING_SERVICES: "Services, in proportion to processing's share of final demand.",
    OTHER_INDUSTRY: 'All other industry, less what is in INPUTS.',
    INDUSTRY_SERVICES: "Services, in proportion to other industry's share of final demand.",
    PURE_SERVICES: 'Services, in proportion to their own share of final demand.',
  },
);
export type ComplexPart = keyof typeof ComplexPart;

@InputType({ description: 'A sector that is only partly a processing industry of the complex.' })
export class MixedSector {
  @Field(() => String, { description: 'The sector.' })
  sector!: string;

  @Field(() => Float, { description: 'The fraction that is, from 0 to 1. The rest is other industry.' })
  share!: number;
}

@InputType()
export class ProductionComplexInput extends IoInput {
  @Field(() => [String], { description: 'The sectors at the centre of the complex, such as farming.' })
  core!: string[];

  @Field(() => [String], { nullable: true, description: "The sectors that process the core's output." })
  processing?: string[];

  @Field(() => [MixedSector], { nullable: true, description: 'The sectors that do so in part.' })
  mixed?: MixedSector[];

  @Field(() => [String], {
    description: 'Trade, transport and all other services. The rest is other industry.',
  })
  services!: string[];

  @Field(() => [String], {
    nullable: true,
    description: 'Where the core and processing are. Everywhere by default.',
  })
  regions?: string[];

  @Field(() => [String], { nullable: true, description: 'What to measure. Every variable by default.' })
  variables?: string[];

  @Field(() => Boolean, {
    description: 'Whether to add productTaxes, the net taxes on inputs, to valueAdded.',
  })
  withProductTaxes: boolean = false;

  @DatasetField(IO_TABLE, {
    nullable: true,
    description: 'An earlier table, to measure change and growth from.',
  })
  base?: string;
}

@ObjectType()
export abstract class ComplexFigures {
  @Field(() => String, { description: 'What is measured.' })
  variable!: string;

  @Field(() => String, { description: 'The unit of value, baseValue and change.' })
  unit!: string;

  @Field(() => Float, { description: 'The level.' })
  value!: number;

  @Field(() => Float, { nullable: true, description: "In percent of the economy's, unless that is zero." })
  percent!: number | null;

  @Field(() => Float, { nullable: true, description: 'Per unit of its own value added, if it has any.' })
  intensity!: number | null;

  @Field(() => Float, { nullable: true, description: 'The level in base, if that is given.' })
  baseValue!: number | null;

  @Field(() => Float, { nullable: true, description: 'value less baseValue.' })
  change!: number | null;

  @Field(() => Float, { nullable: true, description: 'change in percent of baseValue.' })
  changePercent!: number | null;

  @Field(() => Float, { nullable: true, description: "change in percent of the economy's change." })
  contributionPercent!: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      'In percent a year: 100 ln(value / baseValue) / years. Null unless the years are known and differ, and the signs agree.',
  })
  growthPercent!: number | null;
}

@ObjectType({ description: 'A variable in one of the eight parts.' })
export class ComplexPartRow extends ComplexFigures {
  @Field(() => ComplexPart, { description: 'The part.' })
  part!: ComplexPart;

  @Field(() => Boolean, { description: 'Whether it belongs to the complex.' })
  inComplex!: boolean;
}

@ObjectType({ description: 'A variable in several parts together.' })
export class ComplexTotal extends ComplexFigures {
  @Field(() => String, { description: 'complex, rest or economy.' })
  scope!: string;
}

@ObjectType({ description: 'What the complex generates in one region.' })
export class ComplexRegion extends RegionRow {
  @Field(() => String, { description: 'What is measured.' })
  variable!: string;

  @Field(() => Float, { description: "In the variable's unit." })
  value!: number;

  @Field(() => Float, {
    nullable: true,
    description: "In percent of the region's own total, unless that is zero.",
  })
  percent!: number | null;
}

@ObjectType({ description: 'What the complex generates in one sector, over all regions.' })
export class ComplexSector extends SectorRow {
  @Field(() => String, { description: 'What is measured.' })
  variable!: string;

  @Field(() => Float, { description: "The sector's part of the complex, in the variable's unit." })
  value!: number;

  @Field(() => Float, {
    nullable: true,
    description: "In percent of the sector's own total, unless that is zero.",
  })
  percent!: number | null;
}

@ResultType('The size of a production complex.')
export class ProductionComplexResult extends MethodResult {
  @Field(() => [ComplexTotal], { description: 'By variable: the complex, the rest and the economy.' })
  totals!: ComplexTotal[];

  @Field(() => [ComplexPartRow], { description: 'By variable and part.' })
  rows!: ComplexPartRow[];

  @Field(() => [ComplexRegion], { description: 'The complex, by variable and the region where it arises.' })
  regions!: ComplexRegion[];

  @Field(() => [ComplexSector], { description: 'The complex, by variable and the sector where it arises.' })
  sectors!: ComplexSector[];
}
