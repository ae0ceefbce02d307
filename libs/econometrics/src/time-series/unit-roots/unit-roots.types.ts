import {
  defineEnum,
  Field,
  Float,
  InputType,
  Int,
  MethodResult,
  ObjectType,
  ResultType,
} from '@trama/plugin-sdk';
import { TestLabel } from '../../common';
import { DeterministicTerms, LagCriterion } from '../choices';
import { SERIES_TERM_SYNTAX, TimeSeriesInput } from '../input';

export const UnitRootTest = defineEnum('UnitRootTest', 'A test of whether a series is stationary.', {
  ADF: 'Augmented Dickey-Fuller. A small p-value speaks for stationarity.',
  PHILLIPS_PERRON: "Phillips and Perron's Z-t. A small p-value speaks for stationarity.",
  KPSS: 'Kwiatkowski, Phillips, Schmidt and Shin. A small p-value speaks against stationarity.',
});
export type UnitRootTest = keyof typeof UnitRootTest;

@InputType()
export abstract class DickeyFullerInput extends TimeSeriesInput {
  @Field(() => DeterministicTerms, { description: 'What a stationary series would move around.' })
  deterministic: DeterministicTerms = 'CONSTANT';

  @Field(() => Int, {
    nullable: true,
    description: 'Lagged differences in ADF. By default the criterion chooses.',
  })
  lags?: number;

  @Field(() => Int, {
    nullable: true,
    description: 'The most lags to try. By default 12 (T/100)^0.25, and at most (T - 4)/3.',
  })
  maxLags?: number;

  @Field(() => LagCriterion, { description: 'Chooses the lags, on a sample common to all that are tried.' })
  criterion: LagCriterion = 'BIC';
}

@InputType()
export class UnitRootsInput extends DickeyFullerInput {
  @Field(() => [String], { description: `What to test, each over its own span. ${SERIES_TERM_SYNTAX}` })
  variables!: string[];

  @Field(() => [UnitRootTest], {
    nullable: true,
    description: 'By default, all that the deterministic terms allow.',
  })
  tests?: UnitRootTest[];

  @Field(() => Int, {
    nullable: true,
    description:
      "Lags of Bartlett's kernel in Phillips-Perron and KPSS. By default, by Newey and West (1994).",
  })
  bandwidth?: number;
}

@ObjectType({
  description:
    'A test of stationarity. ADF and Phillips-Perron reject below a critical value, and KPSS above it.',
})
export class UnitRootRow extends TestLabel {
  @Field(() => String, { description: 'What was tested.' })
  variable!: string;

  @Field(() => Float, { description: 'The value of the test statistic.' })
  statistic!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'From 0 to 1, for large samples. Null where it is not tabulated.',
  })
  pValue!: number | null;

  @Field(() => Int, { description: 'The lagged differences, or the bandwidth.' })
  lags!: number;

  @Field(() => Int, { description: "The periods in the test's regression." })
  observations!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'The critical value at 1%. Null where it is not tabulated.',
  })
  critical1!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The critical value at 5%. Null where it is not tabulated.',
  })
  critical5!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The critical value at 10%. Null where it is not tabulated.',
  })
  critical10!: number | null;
}

@ResultType('Whether series are stationary.')
export class UnitRootsResult extends MethodResult {
  @Field(() => [UnitRootRow], { description: 'By variable and test.' })
  tests!: UnitRootRow[];
}
