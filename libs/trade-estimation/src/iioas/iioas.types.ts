import { IO_TABLE } from '@trama/io-core';
import {
  DatasetField,
  defineEnum,
  Field,
  Float,
  InputType,
  Int,
  MethodResult,
  ObjectType,
  RegionRow,
  ResultType,
  SectorRow,
  TABLE,
} from '@trama/plugin-sdk';
import { IIOAS_DEFAULTS } from './settings';

const IioasMode = defineEnum('IioasMode', 'How regional demand and import shares are measured.', {
  PAPER: 'As published. National imports and changes in inventories by sector drift a little.',
  CONSISTENT: 'With two changes that keep national imports and changes in inventories by sector exactly.',
});

const FlowsForm = defineEnum('FlowsForm', 'How a table holds its intermediate flows.', {
  AUTO: 'Dense up to 2,500 rows, and factored beyond.',
  DENSE: 'Cell by cell. Up to 6,000 rows.',
  FACTORED: 'As trade shares times a common technology, which serves thousands of regions.',
});

@InputType({ description: "The ceiling on one sector's initial local share." })
class IioasCeiling {
  @Field(() => String, { description: 'The code of the sector.' })
  sector!: string;

  @Field(() => Float, { description: 'A share, above 0 and at most 1.' })
  ceiling!: number;
}

@InputType()
export class IioasInput {
  @DatasetField(IO_TABLE, { description: 'The national table, with value added.' })
  dataset!: string;

  @DatasetField(TABLE, {
    description:
      'A row for each region and sector. Columns: region, sector, output; and if known valueAdded, exports, ' +
      "income, jobs or any other account of the national table, in that table's units.",
  })
  production!: string;

  @DatasetField(TABLE, {
    nullable: true,
    description:
      'A row for each region. Columns: region; and if known name, parent, latitude and longitude (degrees), ' +
      "and the spending of households, government and investment, in the national table's money unit.",
  })
  regionData?: string;

  @DatasetField(TABLE, {
    nullable: true,
    description:
      'Distance, time or cost between regions, in any unit: columns origin, destination and impedance, or a ' +
      "square table. By default, great-circle distances between regionData's coordinates.",
  })
  impedances?: string;

  @Field(() => [String], {
    description: 'The sectors that make goods, which travel easily. The others are services.',
  })
  goods!: string[];

  @Field(() => Float, {
    description: 'The largest share of a good that a region buys from itself before balancing.',
  })
  goodsCeiling: number = IIOAS_DEFAULTS.goodsCeiling;

  @Field(() => Float, { description: 'The same share for a service.' })
  servicesCeiling: number = IIOAS_DEFAULTS.servicesCeiling;

  @Field(() => [IioasCeiling], {
    nullable: true,
    description: 'Ceilings for single sectors, in place of those two.',
  })
  ceilings?: IioasCeiling[];

  @Field(() => Float, { description: 'Trade falls with impedance to this power, from 0 to 10.' })
  exponent: number = IIOAS_DEFAULTS.exponent;

  @Field(() => IioasMode, { description: 'The published method, or its consistent variant.' })
  mode: keyof typeof IioasMode = IIOAS_DEFAULTS.mode;

  @Field(() => Boolean, {
    description:
      'Whether to scale regional figures to the national totals. Any indicator of size can then serve as output.',
  })
  rescale: boolean = false;

  @Field(() => Boolean, {
    description: "Whether to move exports above a region's output to the other producers.",
  })
  capExports: boolean = false;

  @Field(() => FlowsForm, { description: 'How the new table holds its flows.' })
  form: keyof typeof FlowsForm = IIOAS_DEFAULTS.form;

  @Field(() => Float, {
    description: "The largest gap accepted between a region's sales and its supply, as a share.",
  })
  tolerance: number = IIOAS_DEFAULTS.tolerance;

  @Field(() => Int, { description: 'The most rounds of balancing.' })
  maxIterations: number = IIOAS_DEFAULTS.maxIterations;

  @Field(() => [String], {
    nullable: true,
    description: 'The sectors whose trade matrices to list in cells. None by default.',
  })
  cellSectors?: string[];
}

@ObjectType({ description: "How one sector's trade matrix was balanced." })
export class IioasSector extends SectorRow {
  @Field(() => Float, { description: "Output less exports, in the table's money unit." })
  supply!: number;

  @Field(() => Float, {
    description: "Demand for domestic output, inventories aside, in the table's money unit.",
  })
  demand!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'k: supply over demand. Null where there is no demand.',
  })
  scale!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The share of supply that stays in its region. Null without trade.',
  })
  localShare!: number | null;

  @Field(() => Int, { description: 'The rounds of RAS that it took.' })
  iterations!: number;

  @Field(() => Float, {
    description: "The largest gap left between a region's sales and its supply, as a share.",
  })
  residual!: number;
}

@ObjectType({ description: "A region's totals, in the table's money unit." })
export class IioasRegion extends RegionRow {
  @Field(() => Float, { description: 'What it makes.' })
  output!: number;

  @Field(() => Float, { description: 'Output less exports.' })
  supply!: number;

  @Field(() => Float, { description: 'Its demand for domestic output, before balancing.' })
  demand!: number;

  @Field(() => Float, { description: 'Its demand for imports.' })
  imports!: number;

  @Field(() => Float, { description: 'The change in inventories: the residual that closes its rows.' })
  inventories!: number;
}

@ObjectType({ description: "A cell of a sector's balanced trade matrix." })
export class IioasCell extends SectorRow {
  @Field(() => String, {
    nullable: true,
    description: 'The code of the region that sells. Null for imports.',
  })
  originCode!: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'The name of the region that sells. Null for imports.',
  })
  originName!: string | null;

  @Field(() => String, { description: 'The code of the region that buys.' })
  destinationCode!: string;

  @Field(() => String, { description: 'The name of the region that buys.' })
  destinationName!: string;

  @Field(() => Float, { description: "In the table's money unit. An origin's cells add up to its supply." })
  value!: number;

  @Field(() => Float, {
    description: "The share of the destination's demand that the origin meets in the table.",
  })
  share!: number;
}

@ResultType('An interregional table estimated by IIOAS. Save it to analyse it.')
export class IioasResult extends MethodResult {
  @Field(() => FlowsForm, { description: 'How the table holds its flows: DENSE or FACTORED.' })
  form!: keyof typeof FlowsForm;

  @Field(() => Float, {
    description: "The largest change in inventories, up or down, as a share of its row's output.",
  })
  largestInventoryShare!: number;

  @Field(() => [IioasSector], { description: 'One row for each sector.' })
  sectors!: IioasSector[];

  @Field(() => [IioasRegion], { description: 'One row for each region.' })
  regions!: IioasRegion[];

  @Field(() => [IioasCell], { description: 'The trade matrices of cellSectors.' })
  cells!: IioasCell[];
}
