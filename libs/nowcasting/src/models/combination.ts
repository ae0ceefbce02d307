import { rootMeanSquare } from '@trama/numerics';
import { note, type Note } from '@trama/model';
import { rewound, type Information } from '../data/information';
import { lastOf, stepOf, valueAt } from '../data/track';
import { attempt, pooled, type Fit, type ModelName, type Settings } from './model';

/** With fewer past errors, the weights are equal. */
const LEAST_ERRORS = 3;

/**
 * Weights models by the inverse of their mean squared errors in the last official periods. Each error comes from
 * a model fitted again on the data cut to the same ragged edge that many periods earlier, so it is an error out of
 * sample and at the same horizon, and it was known on the day.
 */
export function fitCombination(
  fitted: Information,
  { combine, pastPeriods }: Settings,
  fit: (model: ModelName, information: Information) => Fit,
): Fit {
  const { target } = fitted;
  const notes: Note[] = [];
  const tried = combine.map((name) => ({
    name,
    model: attempt(() => {
      const model = fit(name, fitted);
      model.estimate(fitted, lastOf(target) + 1);
      return model;
    }),
  }));
  const members = tried.flatMap(({ name, model }) => {
    if (model instanceof Error)
      notes.push(note('LEFT_OUT', `The combination leaves out ${name}. ${model.message}`));
    else notes.push(...model.notes);
    return model instanceof Error ? [] : [{ name, model }];
  });
  if (members.length === 0) throw tried[0].model as Error;

  /** For each member, over the periods that all could estimate. */
  const pastErrors = (period: number): number[][] => {
    const errors = members.map((): number[] => []);
    for (let past = lastOf(target); past > lastOf(target) - pastPeriods && past >= target.first; past--) {
      if (Number.isNaN(valueAt(target, past))) continue;
      const then = rewound(fitted, (period - past) * stepOf(target));
      const values = attempt(() => members.map(({ name }) => fit(name, then).estimate(then, past).value));
      if (!(values instanceof Error))
        values.forEach((value, at) => errors[at].push(value - valueAt(target, past)));
    }
    return errors;
  };
  const records = new Map<number, number[][]>();
  const message =
    `The combination weights its models by their errors in up to ${pastPeriods} past periods, and equally where ` +
    `there are fewer than ${LEAST_ERRORS}.`;
  return {
    estimate(information, period) {
      const errors = records.get(period) ?? pastErrors(period);
      records.set(period, errors);
      return pooled(
        members.map(({ name, model }, at) => ({
          name,
          estimate: model.estimate(information, period),
          error: errors[at].length < LEAST_ERRORS ? null : rootMeanSquare(errors[at]),
        })),
      );
    },
    notes: [note('COMBINATION', message), ...notes],
  };
}
