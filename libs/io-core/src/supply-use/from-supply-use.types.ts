import {
  DatasetField,
  defineEnum,
  Field,
  Float,
  InputType,
  Int,
  MethodResult,
  ObjectType,
  ResultType,
} from '@trama/plugin-sdk';
import { MAX_ITERATIONS } from '../balancing/stopping';
import { IO_TABLE } from '../table/kind';
import { SUPPLY_USE } from './kind';
import { REPAIR_RULES, type RepairRule } from './repairs';

export const SupplyUseMethod = defineEnum(
  'SupplyUseMethod',
  "How use at purchasers' prices is split into layers.",
  {
    PASSONI_FREITAS: "From the benchmark's split, balanced by GRAS. New imports go to all users.",
    GRIJO_BERNI: 'The same, but new imports go to the sector that makes most of the product.',
    PROPORTIONAL:
      'Without a benchmark: every user of a product gets the same split (Guilhoto and Sesso Filho).',
  },
);
export type SupplyUseMethod = keyof typeof SupplyUseMethod;

export const SymmetricTableType = defineEnum(
  'SymmetricTableType',
  'What the rows and columns of a table stand for.',
  {
    INDUSTRY: 'Sectors, each with a fixed share of the market for a product.',
    PRODUCT: 'Products, each made with the inputs of the sectors that make it.',
  },
);
export type SymmetricTableType = keyof typeof SymmetricTableType;

const SupplyUseRepairRule = defineEnum(
  'SupplyUseRepairRule',
  'Why an estimate was altered, and how.',
  REPAIR_RULES,
);

const LAYER = 'domestic, imports, taxes, tradeMargin or transportMargin.';

@InputType()
export class FromSupplyUseInput {
  @DatasetField(SUPPLY_USE, { description: 'The supply and use tables.' })
  dataset!: string;

  @DatasetField(IO_TABLE, {
    nullable: true,
    description: 'An official table of another year, with its product tables.',
  })
  benchmark?: string;

  @Field(() => SupplyUseMethod, {
    nullable: true,
    description: 'By default PASSONI_FREITAS with a benchmark, and PROPORTIONAL without.',
  })
  method?: SupplyUseMethod;

  @Field(() => SymmetricTableType, { description: 'Sectors by sectors, or products by products.' })
  tableType: SymmetricTableType = SymmetricTableType.INDUSTRY;

  @Field(() => [String], {
    nullable: true,
    description: 'With PROPORTIONAL: the final uses that pay no margins or taxes. Inventories by default.',
  })
  exemptFromMargins?: string[];

  @Field(() => [String], {
    nullable: true,
    description:
      'With PROPORTIONAL: the final uses that get no imports or import duty. Inventories and exports by default.',
  })
  exemptFromImports?: string[];

  @Field(() => Int, { description: 'With a benchmark: the most rounds of balancing for one product.' })
  maxIterations: number = MAX_ITERATIONS;
}

@ObjectType({
  description: "A column of the estimated table, in the table's money unit. The four costs add up to output.",
})
export class SupplyUseSector {
  @Field(() => String, { description: 'The code of the sector, or of the product in a product table.' })
  sectorCode!: string;

  @Field(() => String, { description: 'Its name.' })
  sectorName!: string;

  @Field(() => Float, { description: 'Output at basic prices.' })
  output!: number;

  @Field(() => Float, { description: 'Domestic inputs at basic prices.' })
  domesticInputs!: number;

  @Field(() => Float, { description: 'Imported inputs.' })
  imports!: number;

  @Field(() => Float, { description: 'Taxes less subsidies on inputs.' })
  productTaxes!: number;

  @Field(() => Float, { description: 'Value added.' })
  valueAdded!: number;
}

@ObjectType({ description: 'A place where the data did not fit the method, and the rule that was applied.' })
export class SupplyUseRepair {
  @Field(() => SupplyUseRepairRule, { description: 'The rule.' })
  rule!: RepairRule;

  @Field(() => String, { nullable: true, description: 'The code of the product. Null for a whole margin.' })
  productCode!: string | null;

  @Field(() => String, { nullable: true, description: 'The name of the product.' })
  productName!: string | null;

  @Field(() => String, { nullable: true, description: `Null for all layers, or else ${LAYER}` })
  layer!: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'The code of the sector or final use. Null for all of them.',
  })
  userCode!: string | null;

  @Field(() => String, { nullable: true, description: 'The name of the sector or final use.' })
  userName!: string | null;

  @Field(() => Float, { description: "The use or supply concerned, in the table's money unit." })
  amount!: number;
}

@ObjectType({ description: "How far the benchmark's split missed a layer's supply, before balancing." })
export class SupplyUseLayerGap {
  @Field(() => String, { description: LAYER })
  layer!: string;

  @Field(() => Float, {
    description:
      "The supply to be met, in the table's money unit. Domestic supply excludes the margins earned.",
  })
  supply!: number;

  @Field(() => Float, { description: "What the benchmark's split gave, after repairs, in the same unit." })
  before!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'The miss as a percentage of supply. Null where that is zero.',
  })
  percent!: number | null;
}

@ObjectType({ description: "How far the benchmark's split missed one product's supply in a layer." })
export class SupplyUseProductGap extends SupplyUseLayerGap {
  @Field(() => String, { description: 'The code of the product.' })
  productCode!: string;

  @Field(() => String, { description: 'The name of the product.' })
  productName!: string;

  @Field(() => Int, { description: 'The rounds that balancing the product took.' })
  iterations!: number;
}

@ObjectType({ description: 'One round of balancing.' })
export class SupplyUseRound {
  @Field(() => Int, { description: 'The round, from 1.' })
  iteration!: number;

  @Field(() => Int, { description: 'The products that needed it.' })
  productCount!: number;

  @Field(() => Float, { description: "The largest gap to a total that it left, in the table's money unit." })
  residual!: number;
}

@ResultType('An input-output table estimated from supply and use tables, and how it was reached.')
export class FromSupplyUseResult extends MethodResult {
  @Field(() => SupplyUseMethod, { description: 'The method that was used.' })
  method!: SupplyUseMethod;

  @Field(() => String, { description: "The table's money unit." })
  unit!: string;

  @Field(() => [SupplyUseSector], { description: 'The output and costs of each sector.' })
  rows!: SupplyUseSector[];

  @Field(() => [SupplyUseRepair], { description: 'Every repair.' })
  repairs!: SupplyUseRepair[];

  @Field(() => [SupplyUseLayerGap], {
    description: 'With a benchmark: the miss before balancing, over all products.',
  })
  layers!: SupplyUseLayerGap[];

  @Field(() => [SupplyUseProductGap], { description: 'With a benchmark: the same for each product.' })
  products!: SupplyUseProductGap[];

  @Field(() => [SupplyUseRound], { description: 'With a benchmark: how the gaps closed.' })
  rounds!: SupplyUseRound[];
}
