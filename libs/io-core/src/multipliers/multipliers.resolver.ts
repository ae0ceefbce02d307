import { CodeIndex, OUTPUT, referenceOf, type Labelled, type MultiplierRow } from '@trama/model';
import {
  Args,
  ArgsType,
  checkedPage,
  Ctx,
  Field,
  PageArgs,
  pageOf,
  Query,
  Resolver,
  SelectedFields,
  type ResolverContext,
} from '@trama/plugin-sdk';
import { VARIABLE_DESCRIPTION } from '../inputs';
import { Closure } from '../leontief/closure';
import { IO_TABLE } from '../table/kind';
import { Multiplier, multipliersMethod } from './multipliers.method';
import { MULTIPLIERS_COMPUTED_BY } from './stored';

@ArgsType()
class MultipliersArgs extends PageArgs {
  @Field(() => String, { description: 'The input-output table.' })
  dataset!: string;

  @Field(() => String, { description: VARIABLE_DESCRIPTION })
  variable: string = OUTPUT;

  @Field(() => Closure, { description: 'Whether households spend what they earn.' })
  closure: Closure = Closure.OPEN;

  @Field(() => [String], { nullable: true, description: 'Only these regions. All of them by default.' })
  regions?: string[];

  @Field(() => [String], { nullable: true, description: 'Only these sectors. All of them by default.' })
  sectors?: string[];
}

@Resolver()
export class MultipliersResolver {
  @Query(() => [Multiplier], {
    description:
      'The multipliers of an input-output table. io.multipliers gives the same rows with their notes.',
  })
  async multipliers(
    @Args(() => MultipliersArgs) args: MultipliersArgs,
    @Ctx() context: ResolverContext,
    @SelectedFields() selected: string[],
  ): Promise<MultiplierRow[]> {
    const { variable, closure, regions, sectors } = args;
    const version = await context.version(args.dataset, IO_TABLE);
    const spillovers = selected.includes('local') || selected.includes('spillover');
    const stored = await context.storedMultipliers(version, {
      variable,
      closure,
      computedBy: MULTIPLIERS_COMPUTED_BY,
      regionCodes: regions ? exactCodes(await context.regions(version), 'region', regions) : undefined,
      sectorCodes: sectors ? exactCodes(await context.sectors(version), 'sector', sectors) : undefined,
      ...checkedPage(args),
    });
    if (stored && !(spillovers && stored.at(0)?.local === null)) return stored;

    const input = { dataset: referenceOf(version), variable, closure, regions, sectors, spillovers };
    return pageOf((await context.run(multipliersMethod, input)).rows, args);
  }
}

function exactCodes(labels: Labelled[], noun: string, typed: string[]): string[] {
  return new CodeIndex(labels, noun).select(typed).map((position) => labels[position].code);
}
