// Tests of the residuals of least squares. With weights they apply to the scaled residuals.
import { times } from '@trama/numerics';
import {
  centred,
  chiSquareTest,
  fitLinear,
  fitRowOf,
  ifEstimable,
  independentTerms,
  INTERCEPT,
  interceptOf,
  isConstant,
  lastTermsTest,
  mapTerm,
  plainTest,
  shapeOf,
  sumOfSquares,
  type LinearModel,
  type Term,
  type TestLabel,
  type TestRow,
} from '../../common';
import { scalerOf } from './linear';

/** White's test has a column for each pair of terms, and is left out beyond this many columns or cells. */
const MOST_WHITE_COLUMNS = 250;
const MOST_WHITE_CELLS = 2e7;

export interface Diagnosed {
  model: LinearModel;
  /** Before any scaling by weights. */
  terms: readonly Term[];
  weights?: Float64Array;
}

export function residualTests(diagnosed: Diagnosed, serialLags: number): TestRow[] {
  const { model } = diagnosed;
  const slopes = diagnosed.terms
    .filter(({ name }) => name !== INTERCEPT)
    .map((term) => mapTerm(term, centred));
  const normality = { test: 'JARQUE_BERA', hypothesis: 'The errors are normal.' };
  const tests = [
    () =>
      varianceTest({ test: 'BREUSCH_PAGAN', hypothesis: 'The errors have equal variance.' }, model, slopes),
    () => whiteTest(model, slopes),
    () => chiSquareTest(normality, shapeOf(model.residuals).jarqueBera, 2),
    () => durbinWatson(model),
    () => breuschGodfrey(model, serialLags),
    () => resetTest(diagnosed),
  ];
  return tests.flatMap((test) => ifEstimable(test) ?? []);
}

/** Koenker's form, which does not assume normality: n R² of the squared residuals on the terms. */
function varianceTest(
  label: TestLabel,
  { residuals }: LinearModel,
  terms: readonly Term[],
): TestRow | undefined {
  const squares = times(residuals, residuals);
  const design = independentTerms([interceptOf(residuals.length), ...terms]);
  if (design.length < 2 || isConstant(squares)) return undefined;
  const { rSquared } = fitRowOf(fitLinear({ name: 'squared residuals', values: squares }, design));
  return chiSquareTest(label, residuals.length * rSquared, design.length - 1);
}

function whiteTest(model: LinearModel, slopes: readonly Term[]): TestRow | undefined {
  const columns = (slopes.length * (slopes.length + 3)) / 2;
  if (columns > MOST_WHITE_COLUMNS || columns * model.residuals.length > MOST_WHITE_CELLS) return undefined;
  const products = slopes.flatMap((first, at) =>
    slopes.slice(at).map((second) => mapTerm(first, (values) => times(values, second.values))),
  );
  const hypothesis =
    'The variance of the errors is unrelated to the terms, their squares and their products.';
  return varianceTest({ test: 'WHITE', hypothesis }, model, [...slopes, ...products]);
}

function durbinWatson({ residuals }: LinearModel): TestRow {
  const changes = residuals.subarray(1).map((residual, at) => residual - residuals[at]);
  const hypothesis = 'Successive errors are uncorrelated, which puts the statistic near 2.';
  return plainTest({ test: 'DURBIN_WATSON', hypothesis }, sumOfSquares(changes) / sumOfSquares(residuals));
}

/** n R² of the residuals on the terms and their own lags, with zeros before the sample. */
function breuschGodfrey(
  { residuals, terms, degreesOfFreedom }: LinearModel,
  lags: number,
): TestRow | undefined {
  if (lags >= degreesOfFreedom) return undefined;
  const lagged = Array.from({ length: lags }, (_, at) => {
    const values = new Float64Array(residuals.length);
    values.set(residuals.subarray(0, -at - 1), at + 1);
    return { name: `lag ${at + 1}`, values };
  });
  const { effects } = fitLinear({ name: 'residuals', values: residuals }, [...terms, ...lagged]);
  const hypothesis = `The errors have no autocorrelation up to lag ${lags}, in the order of the rows.`;
  return chiSquareTest(
    { test: 'BREUSCH_GODFREY', hypothesis },
    (residuals.length * sumOfSquares(effects)) / sumOfSquares(residuals),
    lags,
  );
}

/** Ramsey's test: the squares and cubes of the fitted values join the model. */
function resetTest({ model, terms, weights }: Diagnosed): TestRow | undefined {
  const fitted = model.response.values.map(
    (value, at) => (value - model.residuals[at]) / Math.sqrt(weights?.[at] ?? 1),
  );
  // Few distinct fitted values differ among themselves by rounding, which powers would mistake for a signal.
  if (new Set(fitted.subarray(0, 10_000).map(Math.fround)).size <= 3) return undefined;
  // Centring spans the same space when there is an intercept, and keeps the powers apart.
  const base = terms[0].name === INTERCEPT ? centred(fitted) : fitted;
  const square = times(base, base);
  const powers = [
    { name: 'square', values: square },
    { name: 'cube', values: times(square, base) },
  ];
  const wider = fitLinear(model.response, [...model.terms, ...powers.map(scalerOf(weights))]);
  return lastTermsTest({ test: 'RESET', hypothesis: 'The model has the right functional form.' }, wider, 2);
}
