import { counted, note } from '@trama/model';
import {
  checkWhole,
  defineMethod,
  Field,
  InputType,
  Int,
  MethodResult,
  ObjectType,
  ResultType,
} from '@trama/plugin-sdk';
import { checkObservations, checkVaries, interceptOf, lastTermsTest, TestRow, type Term } from '../../common';
import { fitWithNoise } from '../exact-fit';
import { checkList, openSample, SERIES_TERM_SYNTAX, TimeSeriesInput } from '../input';
import { lagged, lagsOf } from '../lags';

@InputType()
class GrangerInput extends TimeSeriesInput {
  @Field(() => [String], {
    description: `Two or more stationary terms. Each pair is tested both ways. ${SERIES_TERM_SYNTAX}`,
  })
  variables!: string[];

  @Field(() => [Int], { description: 'The numbers of lags to try, each on its own longest sample.' })
  lags: number[] = [1, 2, 4];
}

@ObjectType({
  description: 'The F test that the past of one series adds nothing to the forecast of another.',
})
export class GrangerTest extends TestRow {
  @Field(() => String, { description: 'The variable whose lags are tested.' })
  cause!: string;

  @Field(() => String, { description: 'The variable that is forecast.' })
  effect!: string;

  @Field(() => Int, { description: 'The lags of each variable.' })
  lags!: number;

  @Field(() => Int, { description: 'The periods that were used, after the lags.' })
  observations!: number;
}

@ResultType('Which series help to forecast which.')
class GrangerResult extends MethodResult {
  @Field(() => [GrangerTest], { description: 'By cause, effect and number of lags.' })
  tests!: GrangerTest[];
}

export function grangerLabel(
  cause: string,
  effect: string,
): Pick<GrangerTest, 'test' | 'hypothesis' | 'cause' | 'effect'> {
  return { test: 'GRANGER', hypothesis: `${cause} does not help to forecast ${effect}.`, cause, effect };
}

function grangerTest(cause: Term, effect: Term, lags: number): GrangerTest {
  checkWhole('lags', lags, 1);
  checkObservations(
    effect.values.length,
    3 * lags + 2,
    `A Granger test of "${effect.name}" with ${counted(lags, 'lag')}`,
  );
  const observations = effect.values.length - lags;
  const terms = [interceptOf(observations), ...lagsOf([effect], lags, lags), ...lagsOf([cause], lags, lags)];
  const label = grangerLabel(cause.name, effect.name);
  return {
    ...label,
    ...lastTermsTest(label, fitWithNoise(lagged(effect, 0, lags), terms), lags),
    lags,
    observations,
  };
}

export const grangerMethod = defineMethod({
  name: 'granger',
  description:
    'Whether the past of one series helps to forecast another, pair by pair. It shows precedence, and not causation.',
  input: GrangerInput,
  result: GrangerResult,
  example: {
    dataset: 'es-gdp',
    variables: ['cycle(log(volume-adjusted))', 'cycle(log(openness))'],
    lags: [1, 2, 3, 4, 5, 6],
  },
  async run(input, context) {
    checkList('variables', input.variables, 2);
    checkList('lags', input.lags);
    const { terms, notes } = await openSample(input, context, input.variables);
    for (const { name, values } of terms) checkVaries(name, values);
    const tests = terms.flatMap((cause, at) => {
      context.progress(at / terms.length);
      return terms.flatMap((effect) =>
        effect === cause ? [] : input.lags.map((lags) => grangerTest(cause, effect, lags)),
      );
    });
    return {
      tests,
      notes: [...notes, note('ASSUMES_STATIONARITY', 'The F distribution holds for stationary series.')],
    };
  },
});
