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
import { SERIES_TERM_SYNTAX, TimeSeriesInput } from '../input';

export const JohansenCase = defineEnum('JohansenCase', "The deterministic terms of Johansen's test.", {
  NONE: 'No constant and no trend.',
  RESTRICTED_CONSTANT: 'A constant in the relations alone: the series do not drift.',
  CONSTANT: 'A free constant: the series drift, and the relations do not.',
  RESTRICTED_TREND: 'A free constant, and a trend in the relations.',
  TREND: 'A free constant and trend: the series have quadratic trends.',
});
export type JohansenCase = keyof typeof JohansenCase;

@InputType()
export class JohansenInput extends TimeSeriesInput {
  @Field(() => [String], { description: `Two or more terms, in levels. ${SERIES_TERM_SYNTAX}` })
  variables!: string[];

  @Field(() => Int, { description: 'The order of the VAR in levels: one more than its lagged differences.' })
  lags: number = 2;

  @Field(() => JohansenCase, { description: 'Where a constant and a trend enter.' })
  deterministic: JohansenCase = 'CONSTANT';

  @Field(() => Boolean, { description: 'Adds centred dummies for quarters or months.' })
  seasonalDummies: boolean = false;

  @Field(() => Float, { description: 'The p-value below which a rank is rejected.' })
  significance: number = 0.05;
}

@ObjectType({ description: 'A test of the number of long-run relations.' })
export class CointegrationRankTest extends TestLabel {
  @Field(() => Int, { description: 'The number of relations under the hypothesis.' })
  rank!: number;

  @Field(() => Float, { description: 'The squared canonical correlation of the next relation, from 0 to 1.' })
  eigenvalue!: number;

  @Field(() => Float, { description: 'The likelihood-ratio statistic.' })
  statistic!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'From 0 to 1, for large samples. Null where it is not tabulated.',
  })
  pValue!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The critical value at 5%. Null where it is not tabulated.',
  })
  critical5!: number | null;
}

@ObjectType({ description: 'The part of a term in a long-run relation.' })
export class CointegratingCoefficient {
  @Field(() => Int, { description: 'From 1, the strongest first. Only those up to the rank are stationary.' })
  relation!: number;

  @Field(() => String, { description: 'A variable, or a restricted (intercept) or (trend).' })
  term!: string;

  @Field(() => Float, { description: "Its weight in the stationary sum (beta). The first variable's is 1." })
  estimate!: number;

  @Field(() => Float, {
    nullable: true,
    description: "The variable's next change per unit of that sum (alpha). Null for a constant or trend.",
  })
  adjustment!: number | null;
}

@ResultType('How many long-run relations tie series together.')
export class JohansenResult extends MethodResult {
  @Field(() => Int, { description: 'The first rank that the trace test does not reject.' })
  rank!: number;

  @Field(() => Int, { description: 'The periods that were used, after the lags.' })
  observations!: number;

  @Field(() => [CointegrationRankTest], { description: 'TRACE, then MAX_EIGENVALUE, for each rank.' })
  tests!: CointegrationRankTest[];

  @Field(() => [CointegratingCoefficient], { description: 'By relation and term.' })
  coefficients!: CointegratingCoefficient[];
}
