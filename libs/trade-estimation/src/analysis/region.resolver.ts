import DataLoader from 'dataloader';
import { IO_TABLE } from '@trama/io-core';
import { CodeIndex, referenceOf } from '@trama/model';
import {
  Args,
  ArgsType,
  Arg,
  Ctx,
  Field,
  FieldResolver,
  Float,
  ObjectType,
  PageArgs,
  pageOf,
  Region,
  RegionRow,
  Resolver,
  Root,
  type ResolverContext,
} from '@trama/plugin-sdk';
import { tradeFlowsMethod } from './flows.method';
import { selfSufficiencyMethod } from './self-sufficiency.method';

const DATASET = {
  nullable: true,
  description: "The interregional table. By default, the region's own dataset.",
};

@ArgsType()
class TradePartnersArgs extends PageArgs {
  @Field(() => String, DATASET)
  dataset?: string | null;
}

@ObjectType({ description: "Another region, and the trade with it in the table's money unit." })
class TradePartner extends RegionRow {
  @Field(() => Float, { description: 'What is sold to the partner.' })
  outflow!: number;

  @Field(() => Float, { description: 'What is bought from it.' })
  inflow!: number;

  @Field(() => Float, { description: 'outflow less inflow.' })
  balance!: number;
}

type Lookup<Value> = (
  context: ResolverContext,
  region: Region,
  dataset?: string | null,
) => Promise<Value | null>;

/** Gathers the regions that a request asks about, so that one run for each table answers for them all. */
function batched<Value>(
  answer: (context: ResolverContext, dataset: string, codes: string[]) => Promise<Map<string, Value>>,
): Lookup<Value> {
  const loaders = new WeakMap<ResolverContext, Map<string, DataLoader<string, Value | null>>>();
  const load = async (
    context: ResolverContext,
    reference: string,
    asked: readonly string[],
  ): Promise<(Value | null)[]> => {
    const version = await context.version(reference);
    const regions = version.kind === IO_TABLE.name ? await context.regions(version) : [];
    // Without names, since a state and its capital may share one.
    const index = new CodeIndex(
      regions.map((region) => ({ ...region, name: region.code })),
      'region',
    );
    const codes = asked.map((code) => regions[index.find(code) ?? -1]?.code as string | undefined);
    const known = codes.filter((code) => code !== undefined).sort();
    if (regions.length < 2 || known.length === 0) return asked.map(() => null);
    const answers = await answer(context, referenceOf(version), known);
    return codes.map((code) => (code === undefined ? null : (answers.get(code) ?? null)));
  };
  return (context, region, dataset) => {
    const reference = dataset ?? referenceOf(region.dataset);
    const byDataset = loaders.get(context) ?? new Map<string, DataLoader<string, Value | null>>();
    const loader = byDataset.get(reference) ?? new DataLoader((asked) => load(context, reference, asked));
    loaders.set(context, byDataset.set(reference, loader));
    return loader.load(region.code);
  };
}

const partnersOf = batched(async (context, dataset, origins) => {
  const partners = new Map(origins.map((code) => [code, [] as TradePartner[]]));
  for (const row of (await context.run(tradeFlowsMethod, { dataset, origins })).rows) {
    const {
      originCode,
      destinationCode: regionCode,
      destinationName: regionName,
      value,
      reverse,
      balance,
    } = row;
    if (originCode === regionCode || (value === 0 && reverse === 0)) continue;
    partners.get(originCode)?.push({ regionCode, regionName, outflow: value, inflow: reverse, balance });
  }
  for (const list of partners.values()) list.sort((a, b) => b.outflow + b.inflow - a.outflow - a.inflow);
  return partners;
});

const selfSufficiencyOf = batched(async (context, dataset, regions) => {
  const result = await context.run(selfSufficiencyMethod, { dataset, regions });
  return new Map(result.regions.map(({ regionCode, localShare }) => [regionCode, localShare]));
});

@Resolver(() => Region)
export class RegionTradeResolver {
  @FieldResolver(() => [TradePartner], {
    nullable: true,
    description:
      'The regions that it trades with, the largest first. Null unless the dataset is an interregional table that has it.',
  })
  async tradePartners(
    @Root() region: Region,
    @Args(() => TradePartnersArgs) args: TradePartnersArgs,
    @Ctx() context: ResolverContext,
  ): Promise<TradePartner[] | null> {
    const partners = await partnersOf(context, region, args.dataset);
    return partners && pageOf(partners, args);
  }

  @FieldResolver(() => Float, {
    nullable: true,
    description:
      "The mean share, from 0 to 1, of its sectors' output multipliers that stays within it. Null unless the " +
      'dataset is an interregional table that has it. trade.selfSufficiency gives the detail and the notes.',
  })
  selfSufficiency(
    @Root() region: Region,
    @Ctx() context: ResolverContext,
    @Arg('dataset', () => String, DATASET) dataset?: string | null,
  ): Promise<number | null> {
    return selfSufficiencyOf(context, region, dataset);
  }
}
