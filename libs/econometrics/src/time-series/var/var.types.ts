import { Field, Float, Int, MethodResult, ObjectType, PeriodRow, ResultType } from '@trama/plugin-sdk';
import { CoefficientRow, FitRow, TestRow } from '../../common';
import { GrangerTest } from '../granger/granger.method';

@ObjectType({ description: 'A coefficient of one equation of a VAR.' })
export class VarCoefficient extends CoefficientRow {
  @Field(() => String, { description: 'What the equation explains.' })
  response!: string;
}

@ObjectType({
  description:
    'The criteria of one order: ln det of the residual covariance, plus a penalty. Lower is better.',
})
export class VarLagCriteria {
  @Field(() => Int, { description: 'The order.' })
  lags!: number;

  @Field(() => Float, { description: "Akaike's criterion." })
  aic!: number;

  @Field(() => Float, { description: "Schwarz's criterion." })
  bic!: number;

  @Field(() => Float, { description: "Hannan and Quinn's criterion." })
  hq!: number;
}

@ObjectType({ description: 'An eigenvalue of the companion matrix.' })
export class VarRoot {
  @Field(() => Float, { description: 'The real part.' })
  real!: number;

  @Field(() => Float, { description: 'The imaginary part.' })
  imaginary!: number;

  @Field(() => Float, { description: 'Below 1 for every root of a stable VAR.' })
  modulus!: number;
}

@ObjectType()
abstract class ShockRow {
  @Field(() => String, { description: 'The variable whose own surprise is the shock.' })
  shock!: string;

  @Field(() => String, { description: 'The variable that it moves.' })
  variable!: string;
}

@ObjectType({ description: 'The response of a variable to a shock of one standard deviation.' })
export class ImpulseResponse extends ShockRow {
  @Field(() => Int, { description: 'Periods after the shock. 0 is the impact.' })
  horizon!: number;

  @Field(() => Float, { description: 'In the unit of the variable.' })
  value!: number;

  @Field(() => Float, { description: 'In the unit of the variable.' })
  standardError!: number;

  @Field(() => Float, { description: 'The lower end of the interval at this horizon.' })
  lower!: number;

  @Field(() => Float, { description: 'The upper end of the interval at this horizon.' })
  upper!: number;
}

@ObjectType({ description: "A shock's share in the variance of the errors in forecasting a variable." })
export class VarianceShare extends ShockRow {
  @Field(() => Float, { description: 'In percent: the shocks of a variable add up to 100.' })
  percent!: number;
}

@ObjectType({ description: "A shock's share in the variance of forecast errors at one horizon." })
export class HorizonVarianceShare extends VarianceShare {
  @Field(() => Int, { description: 'Periods ahead. At 1 only the impact counts.' })
  horizon!: number;
}

@ObjectType({
  description: 'A forecast. Its interval counts future shocks, and not the error in the coefficients.',
})
export class VarForecast extends PeriodRow {
  @Field(() => String, { description: 'What is forecast.' })
  variable!: string;

  @Field(() => Float, { description: 'In the unit of the variable.' })
  value!: number;

  @Field(() => Float, { description: 'In the unit of the variable.' })
  standardError!: number;

  @Field(() => Float, { description: 'The lower end of the normal interval.' })
  lower!: number;

  @Field(() => Float, { description: 'The upper end of the normal interval.' })
  upper!: number;
}

@ResultType('A vector autoregression, and how shocks move through it.')
export class VarResult extends MethodResult {
  @Field(() => Int, { description: 'The order that was fitted.' })
  lags!: number;

  @Field(() => Int, { description: 'The periods that were used, after the lags.' })
  observations!: number;

  @Field(() => Boolean, {
    description: 'Whether every root lies inside the unit circle, so that shocks die out.',
  })
  isStable!: boolean;

  @Field(() => [ImpulseResponse], { description: 'By shock, variable and horizon.' })
  responses!: ImpulseResponse[];

  @Field(() => [ImpulseResponse], {
    description: 'Their running sums: for a variable in differences, the response of its level.',
  })
  accumulatedResponses!: ImpulseResponse[];

  @Field(() => [HorizonVarianceShare], { description: 'By variable, shock and horizon.' })
  varianceDecomposition!: HorizonVarianceShare[];

  @Field(() => [VarianceShare], { description: 'The simple means over the horizons of the decomposition.' })
  meanVarianceShares!: VarianceShare[];

  @Field(() => [VarForecast], { description: 'By variable and period, from the end of the sample.' })
  forecasts!: VarForecast[];

  @Field(() => [VarCoefficient], { description: 'By equation and term, with classical errors.' })
  coefficients!: VarCoefficient[];

  @Field(() => [FitRow], { description: 'One row for each equation.' })
  fit!: FitRow[];

  @Field(() => [TestRow], {
    description: 'The portmanteau test of the residuals, if the sample is long enough.',
  })
  tests!: TestRow[];

  @Field(() => [GrangerTest], {
    description: 'For each variable in each other equation, given all the rest.',
  })
  grangerTests!: GrangerTest[];

  @Field(() => [VarLagCriteria], {
    description: 'The orders that were compared. Empty if lags is given without maxLags.',
  })
  lagCriteria!: VarLagCriteria[];

  @Field(() => [VarRoot], { description: 'The largest first.' })
  roots!: VarRoot[];
}
