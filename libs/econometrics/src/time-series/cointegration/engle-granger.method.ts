import { note, TramaError } from '@trama/model';
import {
  defineMethod,
  Field,
  Float,
  InputType,
  MethodResult,
  ObjectType,
  Observation,
  ResultType,
} from '@trama/plugin-sdk';
import { checkVaries } from '../../common';
import { deterministicTerms } from '../choices';
import { fitWithNoise } from '../exact-fit';
import { checkList, openSample, SERIES_TERM_SYNTAX } from '../input';
import { periodRowAt } from '../transform/read-terms';
import { SURFACES } from '../unit-roots/mackinnon-tables';
import { approximationNotes, tauSignificance } from '../unit-roots/null-distributions';
import { augmentedDickeyFuller } from '../unit-roots/unit-roots';
import { DickeyFullerInput, UnitRootRow } from '../unit-roots/unit-roots.types';

@InputType()
class EngleGrangerInput extends DickeyFullerInput {
  @Field(() => String, { description: 'The term on the left of the long-run relation.' })
  response!: string;

  @Field(() => [String], { description: `The one to five terms on its right. ${SERIES_TERM_SYNTAX}` })
  predictors!: string[];
}

@ObjectType({
  description: 'A coefficient of a long-run relation. Its usual standard error would be invalid.',
})
class LongRunCoefficient {
  @Field(() => String, { description: 'The predictor, (intercept) or (trend).' })
  term!: string;

  @Field(() => Float, { description: 'In units of the response, per unit of the term.' })
  estimate!: number;
}

@ResultType('Whether series with unit roots share a long-run relation.')
class EngleGrangerResult extends MethodResult {
  @Field(() => [UnitRootRow], { description: 'The ADF test of the residuals.' })
  tests!: UnitRootRow[];

  @Field(() => [LongRunCoefficient], { description: 'The relation, by least squares.' })
  coefficients!: LongRunCoefficient[];

  @Field(() => [Observation], { description: 'The departures from the relation.' })
  residuals!: Observation[];
}

export const engleGrangerMethod = defineMethod({
  name: 'engleGranger',
  description:
    'Whether series are cointegrated, by a unit-root test of the residuals of one regression among them.',
  input: EngleGrangerInput,
  result: EngleGrangerResult,
  charts: [
    { title: 'Departures from the relation', mark: 'LINE', rows: 'residuals', x: 'date', y: ['value'] },
  ],
  example: { dataset: 'sample-monthly', response: 'log(electricity)', predictors: ['log(output)'] },
  async run(input, context) {
    const { deterministic } = input;
    checkList('predictors', input.predictors);
    if (deterministic === 'NONE' || input.predictors.length >= SURFACES[deterministic].length) {
      throw new TramaError(
        'BAD_INPUT',
        'The published p-values cover up to five predictors, with CONSTANT or TREND. Use econometrics.johansen.',
      );
    }
    const sample = await openSample(input, context, [input.response, ...input.predictors]);
    for (const { name, values } of sample.terms) checkVaries(name, values);
    const [response, ...predictors] = sample.terms;
    const { terms, coefficients, residuals } = fitWithNoise(response, [
      ...deterministicTerms(deterministic, response.values.length),
      ...predictors,
    ]);
    const found = augmentedDickeyFuller(
      { name: `residuals of ${response.name}`, values: residuals },
      'NONE',
      input,
    );
    const significance = tauSignificance(
      found.statistic,
      deterministic,
      found.observations,
      sample.terms.length,
    );
    const label = {
      variable: response.name,
      test: 'ENGLE_GRANGER',
      hypothesis: 'The series are not cointegrated.',
    };
    return {
      tests: [{ ...label, ...found, ...significance }],
      coefficients: terms.map(({ name }, at) => ({ term: name, estimate: coefficients[at] })),
      residuals: () => Array.from(residuals, (value, at) => ({ ...periodRowAt(sample, at), value })),
      notes: [
        ...sample.notes,
        note(
          'ASSUMES_UNIT_ROOTS',
          'Every series is taken to have one unit root. Check that with econometrics.unitRoots.',
        ),
        ...approximationNotes('the curves of MacKinnon (1994)', [significance.pValue], found.observations),
      ],
    };
  },
});
