import { counted, figure, note, type Frequency, type Note } from '@trama/model';
import { checkProperFraction, checkWhole, defineMethod, type ChartHint } from '@trama/plugin-sdk';
import { coefficientRows, conditioningNotes, covarianceOf, fitRowOf } from '../../common';
import { checkList, openSeries } from '../input';
import { readTerms } from '../transform/read-terms';
import { bootstrapBands, deltaBands } from './bands';
import { exogenousTerms } from './design';
import { grangerTests, portmanteauTests } from './diagnostics';
import { accumulated, impulseResponses } from './responses';
import { decompositionRows, forecastRows, responseRows } from './rows';
import { companionRoots, compareLags, fitVar, type VarData } from './var';
import { VarInput } from './var.input';
import { VarResult, type VarLagCriteria } from './var.types';

const LONGEST_HORIZON = 240;
const USUAL_MAX_LAGS: Record<Frequency, number> = { ANNUAL: 4, QUARTERLY: 8, MONTHLY: 12, DAILY: 12 };
const WITH_BAND: Omit<ChartHint, 'title' | 'rows' | 'x'> = {
  mark: 'LINE',
  y: ['value'],
  lower: 'lower',
  upper: 'upper',
};

export const varMethod = defineMethod({
  name: 'var',
  description:
    'How a shock to one series moves the others over time, by a vector autoregression whose shocks are told apart ' +
    'by the order of the variables (Cholesky). It gives responses, variance decompositions and forecasts.',
  input: VarInput,
  result: VarResult,
  mainRows: 'responses',
  charts: [
    { title: 'Responses', rows: 'responses', x: 'horizon', ...WITH_BAND, facets: ['shock', 'variable'] },
    {
      title: 'Accumulated responses',
      rows: 'accumulatedResponses',
      x: 'horizon',
      ...WITH_BAND,
      facets: ['shock', 'variable'],
    },
    {
      title: 'Shares of variance',
      mark: 'LINE',
      rows: 'varianceDecomposition',
      x: 'horizon',
      y: ['percent'],
      series: 'shock',
      facets: ['variable'],
    },
    { title: 'Forecasts', rows: 'forecasts', x: 'date', ...WITH_BAND, facets: ['variable'] },
  ],
  example: {
    dataset: 'sample-monthly',
    variables: ['interest', 'diff(log(output))'],
    horizon: 24,
    forecastHorizon: 12,
  },
  async run(input, context) {
    const horizons = checkedHorizons(input);
    const { series } = await openSeries(input, context);
    const sample = readTerms(series, [...input.variables, ...(input.exogenous ?? [])], input);
    const future = exogenousTerms(input, series, sample);
    const data = {
      variables: sample.terms.slice(0, input.variables.length),
      exogenous: future.terms.map(({ name, values }) => ({
        name,
        values: values.subarray(0, sample.ordinals.length),
      })),
    };
    const order = chooseOrder(data, input, sample.frequency);
    const model = fitVar(data, order.lags);
    const roots = await companionRoots(model);
    const isStable = roots[0].modulus < 1;
    const responses = impulseResponses(model, input.horizon);
    const bands =
      input.bands === 'DELTA'
        ? deltaBands(model, responses, input.level)
        : bootstrapBands(model, responses, input, context.progress);
    const tests = portmanteauTests(model);

    const notes = [...sample.notes, ...order.notes, ...conditioningNotes(model.equations[0])];
    const source = input.bands === 'DELTA' ? 'the delta method' : `${input.draws} bootstrap draws`;
    notes.push(
      note(
        'ORDERING',
        `Shocks are one standard deviation, in the order ${input.variables.join(', ')}. Another order gives other responses.`,
      ),
      note(
        'BANDS',
        `Intervals around responses cover ${figure(100 * input.level)}% at each horizon, by ${source}.`,
      ),
    );
    if (!isStable) {
      notes.push(
        note(
          'UNSTABLE',
          `The largest root is ${figure(roots[0].modulus, 4)}, so shocks never die out and the intervals are unreliable. Difference or filter the series.`,
        ),
      );
    }
    if (tests.some(({ pValue }) => pValue !== null && pValue < 0.01)) {
      notes.push(note('AUTOCORRELATED', 'The portmanteau test rejects at 1%: the model may need more lags.'));
    }
    return {
      lags: model.lags,
      observations: model.observations,
      isStable,
      responses: () => responseRows(model, responses, bands.plain),
      accumulatedResponses: () => responseRows(model, accumulated(responses), bands.accumulated),
      ...decompositionRows(model, horizons),
      forecasts: forecastRows(model, future, input.level),
      coefficients: () =>
        model.equations.flatMap((equation) =>
          coefficientRows(equation, covarianceOf(equation), input.level).map((row) => ({
            response: equation.response.name,
            ...row,
          })),
        ),
      fit: model.equations.map((equation) => fitRowOf(equation)),
      tests,
      grangerTests: () => grangerTests(model),
      lagCriteria: order.criteria,
      roots,
      notes,
    };
  },
});

/** Checks the input, and returns the horizons of the decomposition. */
function checkedHorizons(input: VarInput): number[] {
  checkList('variables', input.variables);
  checkProperFraction('level', input.level);
  checkWhole('horizon', input.horizon, 1, LONGEST_HORIZON);
  checkWhole('forecastHorizon', input.forecastHorizon, 0, LONGEST_HORIZON);
  const horizons = input.decompositionHorizons ?? Array.from({ length: input.horizon }, (_, at) => at + 1);
  checkList('decompositionHorizons', horizons);
  for (const horizon of horizons) checkWhole('decompositionHorizons', horizon, 1, LONGEST_HORIZON);
  return horizons;
}

function chooseOrder(
  data: VarData,
  { lags, maxLags, criterion }: VarInput,
  frequency: Frequency,
): { lags: number; criteria: VarLagCriteria[]; notes: Note[] } {
  if (lags !== undefined)
    return { lags, criteria: maxLags === undefined ? [] : compareLags(data, maxLags), notes: [] };
  // Near as many coefficients as periods, every criterion runs to the longest model. So half are kept free.
  const affordable = Math.floor(
    (data.variables[0].values.length - 2 * data.exogenous.length) / (2 * data.variables.length + 1),
  );
  const criteria = compareLags(data, maxLags ?? Math.max(1, Math.min(USUAL_MAX_LAGS[frequency], affordable)));
  const scores = criteria.map(({ aic, bic, hq }) => ({ AIC: aic, BIC: bic, HQ: hq })[criterion]);
  const chosen = scores.indexOf(Math.min(...scores)) + 1;
  return {
    lags: chosen,
    criteria,
    notes: [note('LAGS', `${criterion} chose ${counted(chosen, 'lag')}, out of 1 to ${criteria.length}.`)],
  };
}
