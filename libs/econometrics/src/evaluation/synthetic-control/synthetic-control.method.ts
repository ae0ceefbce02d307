import { counted, figure, note, TramaError, type Note } from '@trama/model';
import { dot, sum } from '@trama/numerics';
import { defineMethod, TABLE } from '@trama/plugin-sdk';
import { mean } from '../../common';
import { periodRowAt } from '../../time-series';
import { studyOf, type Study } from './study';
import { synthesise, type SyntheticUnit } from './synthetic-control';
import { SyntheticControlInput } from './synthetic-control.input';
import {
  SyntheticControlResult,
  type PlaceboRun,
  type SyntheticObservation,
} from './synthetic-control.types';

export const syntheticControlMethod = defineMethod({
  name: 'syntheticControl',
  description:
    'The effect of a policy on one unit, against the mixture of untreated units that was most like it before. It ' +
    'assumes that the donors felt neither the policy nor shocks of their own.',
  input: SyntheticControlInput,
  result: SyntheticControlResult,
  charts: [
    { title: 'Actual and synthetic', mark: 'LINE', rows: 'rows', x: 'date', y: ['actual', 'synthetic'] },
    {
      title: 'Gaps, with the placebos',
      mark: 'LINE',
      rows: 'placeboRows',
      x: 'date',
      y: ['gap'],
      series: 'unitCode',
    },
    { title: 'Weights of the donors', mark: 'BAR', rows: 'weights', x: 'unitCode', y: ['weight'] },
  ],
  example: {
    dataset: 'sample-clinics',
    unitColumn: 'district',
    periodColumn: 'year',
    outcome: 'mortality',
    treated: 'Alder',
    treatmentStart: '2017',
  },
  async run(input, context) {
    const study = studyOf((await context.dataset(TABLE, input.dataset)).data, input);
    const { units, periodsBefore, predictors } = study;
    const { predictorWeights, seed } = input;
    if (
      predictorWeights &&
      (predictorWeights.length !== predictors.length ||
        predictorWeights.some((weight) => weight < 0) ||
        sum(predictorWeights) <= 0)
    ) {
      throw new TramaError(
        'BAD_INPUT',
        `"predictorWeights" needs one weight for each of ${counted(predictors.length, 'predictor')}: none negative, and not all zero.`,
      );
    }
    const donors = units.slice(1);
    // The treated unit is never a donor, since its effect would pass into the placebos.
    const runs = (input.placebos ? units : [units[0]]).map((unit, at, all) => {
      context.progress(at / all.length, `Matching ${unit.code}`);
      return synthesise(
        unit,
        donors.filter((donor) => donor !== unit),
        { periodsBefore, predictorWeights, seed },
      );
    });
    const [main] = runs;
    const placebos = placeboRuns(study, runs);
    return {
      effect: placebos[0].effect,
      rmspeBefore: main.rmspeBefore,
      rmspeAfter: main.rmspeAfter,
      leastRmspe: Math.min(main.leastRmspe, main.rmspeBefore),
      pValue: input.placebos ? placebos[0].rank / units.length : null,
      rows: pathOf(study, main, 0),
      weights: donors
        .map(({ code }, j) => ({ unitCode: code, weight: main.weights[j] }))
        .sort((a, b) => b.weight - a.weight),
      balance: predictors.map(({ name, values }, k) => ({
        predictor: name,
        weight: main.predictorWeights[k],
        treated: values[0],
        synthetic: dot(values.subarray(1), main.weights),
        donorMean: mean(values.subarray(1)),
      })),
      placebos: input.placebos ? placebos.sort((a, b) => a.rank - b.rank) : [],
      placeboRows: () => (input.placebos ? runs.flatMap((run, at) => pathOf(study, run, at)) : []),
      notes: [...study.notes, ...warningsOf(study, main, input)],
    };
  },
});

function pathOf(
  { units, calendar, periodsBefore }: Study,
  { gaps }: SyntheticUnit,
  at: number,
): SyntheticObservation[] {
  return Array.from(units[at].outcomes, (actual, t) => ({
    unitCode: units[at].code,
    ...periodRowAt(calendar, t),
    actual,
    synthetic: actual - gaps[t],
    gap: gaps[t],
    isAfter: t >= periodsBefore,
  }));
}

function placeboRuns({ units, periodsBefore }: Study, runs: readonly SyntheticUnit[]): PlaceboRun[] {
  const ratios = runs.map(({ rmspeBefore, rmspeAfter }) => (rmspeAfter === 0 ? 0 : rmspeAfter / rmspeBefore));
  return runs.map(({ gaps, rmspeBefore, rmspeAfter }, at) => ({
    unitCode: units[at].code,
    isTreated: at === 0,
    effect: mean(gaps.subarray(periodsBefore)),
    rmspeBefore,
    rmspeAfter,
    ratio: rmspeBefore > 0 ? ratios[at] : null,
    rank: ratios.filter((ratio) => ratio >= ratios[at]).length,
  }));
}

function warningsOf(
  { units, periodsBefore, predictors }: Study,
  main: SyntheticUnit,
  input: SyntheticControlInput,
): Note[] {
  const [treated, ...donors] = units;
  const notes: Note[] = [];
  const outside = treated.outcomes
    .subarray(0, periodsBefore)
    .filter(
      (value, t) =>
        donors.every(({ outcomes }) => outcomes[t] < value) ||
        donors.every(({ outcomes }) => outcomes[t] > value),
    ).length;
  if (outside > 0) {
    notes.push(
      note(
        'OUTSIDE_DONORS',
        `In ${counted(outside, 'period')} before the treatment, "${treated.code}" lies beyond every donor, where no mixture can follow it.`,
      ),
    );
  }
  if (main.rmspeBefore === 0) {
    notes.push(
      note(
        'EXACT_FIT',
        'The fit is exact, so other weights may fit as well and give another effect. Use more periods or fewer donors.',
      ),
    );
  } else if (main.rmspeAfter < 2 * main.rmspeBefore) {
    notes.push(
      note(
        'WITHIN_FIT',
        'The gaps under the treatment are less than twice those before it, so the effect may be mere misfit.',
      ),
    );
  }
  if (predictors.length > 0 && !input.predictorWeights && main.rmspeBefore > main.leastRmspe * (1 + 1e-4)) {
    notes.push(
      note(
        'LOCAL_SEARCH',
        'The weights of the predictors are the best of several local minima. Try another "seed" to see if the effect holds.',
      ),
    );
  }
  if (input.placebos)
    notes.push(
      note(
        'PLACEBOS',
        `With ${units.length} units the p-value cannot be below ${figure(1 / units.length, 3)}.`,
      ),
    );
  return notes;
}
