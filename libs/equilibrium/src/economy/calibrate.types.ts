import { Field, Float, InputType, MethodResult, ObjectType, RegionRow, ResultType } from '@trama/plugin-sdk';
import { CalibrationInput } from '../inputs';

@InputType()
export class EquilibriumCalibrateInput extends CalibrationInput {}

@ObjectType({ description: 'One region of a calibrated economy.' })
export class CalibratedRegion extends RegionRow {
  @Field(() => Boolean, {
    description:
      'Whether it has a labour market for each sector and takes part in a tax reform. False abroad.',
  })
  domestic!: boolean;

  @Field(() => Float, { description: "In the data, in the dataset's money unit." })
  valueAdded!: number;

  @Field(() => Float, { description: 'The same once the model is solved with no shock.' })
  baselineValueAdded!: number;

  @Field(() => Float, { description: 'Revenue as a fraction of GDP in that solution.' })
  revenueShare!: number;

  @Field(() => Float, { description: 'The fraction of value added that goes to structures.' })
  structureShare!: number;

  @Field(() => Float, { description: "The region's fraction of the world's rents." })
  rentShare!: number;
}

@ResultType('An economy for the equilibrium model, and how closely it fits its data.')
export class EquilibriumCalibrateResult extends MethodResult {
  @Field(() => [CalibratedRegion], { description: 'By region.' })
  regions!: CalibratedRegion[];
}
