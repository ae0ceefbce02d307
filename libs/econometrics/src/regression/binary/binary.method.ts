import { indexOfCodes, note, TramaError } from '@trama/model';
import {
  checkProperFraction,
  checkStoppingRule,
  defineMethod,
  type MethodDefinition,
} from '@trama/plugin-sdk';
import {
  coefficientRows,
  coefficientTests,
  collinearityNotes,
  designOf,
  estimateRowMaker,
  type Frame,
  jointPredictors,
  mean,
  pick,
  plannedCovariance,
  planErrors,
  type Refit,
  type Term,
} from '../../common';
import { ESTIMATES_CHART } from '../charts';
import { atRows } from '../linear/linear';
import { residualRows } from '../observations';
import { openFrame } from '../open-frame';
import { BinaryChoiceInput, BinaryChoiceResult } from './binary.types';
import { probabilityCurve } from './curves';
import { binaryFitRow, classify, likelihoodRatioTests } from './goodness';
import { fitBinary, type BinaryProblem } from './likelihood';
import { LOGIT, PROBIT, type Link } from './links';
import { effectsByTerm, effectsByVariable, standardErrorOf } from './margins';
import { DesignVariables } from './variables';

export const probitMethod = binaryMethod('probit', 'normal', PROBIT);
export const logitMethod = binaryMethod('logit', 'logistic', LOGIT);

function binaryMethod(
  name: string,
  distribution: string,
  link: Link,
): MethodDefinition<BinaryChoiceInput, BinaryChoiceResult> {
  return defineMethod({
    name,
    description:
      `How the probability of an outcome moves with its predictors, through the ${distribution} distribution, by ` +
      'maximum likelihood. It gives average marginal effects and probability curves.',
    input: BinaryChoiceInput,
    result: BinaryChoiceResult,
    mainRows: 'coefficients',
    charts: [
      { ...ESTIMATES_CHART, title: 'Marginal effects', rows: 'marginalEffects' },
      {
        title: 'Probability',
        mark: 'LINE',
        rows: 'curves',
        x: 'value',
        y: ['probability'],
        facets: ['variable'],
        lower: 'lower',
        upper: 'upper',
      },
    ],
    example: {
      dataset: 'es-municipalities',
      response: 'macroregion',
      success: 'Metropolitana',
      predictors: ['log(gdpPerCapita1999)', 'growth'],
      curves: [{ variable: 'growth' }],
    },
    async run(input, context) {
      const { maxIterations, tolerance, level, cutoff } = input;
      checkProperFraction('cutoff', cutoff);
      checkStoppingRule(input);
      const joint = jointPredictors(input.predictors, input);
      const used = [input.response, ...input.predictors, input.weights, input.clusterColumn];
      const frame = await openFrame(context, input, used);
      const design = designOf(frame, input.predictors, input.intercept);
      const { terms } = design;
      const [response, weights] = [outcomesOf(frame, input), weightsOf(frame, input)];
      const problem: BinaryProblem = { link, response, terms, weights, maxIterations, tolerance };
      const model = {
        ...problem,
        ...fitBinary(problem, () => context.progress(0, 'Maximising the likelihood')),
      };

      const isWeighted = input.weights !== undefined;
      const plan = planErrors(frame, input, { kind: isWeighted ? 'HC1' : 'CLASSICAL' });
      const refit: Refit = (rows) =>
        fitBinary({
          ...problem,
          response: atRows(rows)(response),
          terms: terms.map(atRows(rows)),
          weights: pick(weights, rows),
        }).coefficients;
      const degreesOfFreedom = frame.size - terms.length;
      const working = { ...model.working, degreesOfFreedom, residualSumOfSquares: degreesOfFreedom };
      const covariance = {
        ...plannedCovariance(working, plan, refit, context.progress),
        degreesOfFreedom: Infinity,
      };

      const notes = [...frame.notes, ...design.notes, ...covariance.notes, ...collinearityNotes(working)];
      if (isWeighted && plan.choice.kind === 'CLASSICAL') {
        notes.push(
          note('WEIGHTED_CLASSICAL', 'CLASSICAL errors do not allow for sampling weights. Use HC1.'),
        );
      }
      const variables = new DesignVariables(frame, terms);
      const probabilities = model.index.map(link.probability);
      const classification = classify(model, probabilities, cutoff);
      return {
        coefficients: coefficientRows(model, covariance, level),
        fit: [binaryFitRow(model)],
        tests: [
          ...coefficientTests(model, covariance, design, joint),
          ...(isWeighted ? [] : likelihoodRatioTests(model)),
        ],
        marginalEffects: () => {
          const effects =
            input.effectsBy === 'TERM' ? effectsByTerm(model) : effectsByVariable(model, variables);
          const rowOf = estimateRowMaker(Infinity, level);
          return effects.map((effect) => {
            const row = rowOf(effect.term, effect.estimate, standardErrorOf(effect, covariance.matrix));
            if (Number.isFinite(row.estimate + row.standardError)) return { ...row, change: effect.change };
            throw new TramaError(
              'NO_SOLUTION',
              `The slope in "${effect.term}" is infinite in some row. Use effectsBy: TERM.`,
            );
          });
        },
        curves: (input.curves ?? []).flatMap((curve) =>
          probabilityCurve(model, variables, curve, covariance.matrix, level),
        ),
        classification,
        shareCorrect: classification[0].share + classification[3].share,
        iterations: model.iterations,
        residuals: () =>
          residualRows(
            frame,
            response.values,
            response.values.map((value, at) => value - probabilities[at]),
          ),
        notes,
      };
    },
  });
}

function outcomesOf(frame: Frame, { response, success }: BinaryChoiceInput): Term {
  if (success !== undefined) {
    const { codes, of } = frame.groups(response);
    const wanted = indexOfCodes(codes, `value of ${response}`).positionOf(success);
    return {
      name: `${response}[${codes[wanted]}]`,
      values: Float64Array.from(of, (group) => Number(group === wanted)),
    };
  }
  const [part, ...others] = frame.partsOf(response);
  const column = others.length > 0 ? frame.numbers(response) : frame.columnOf(part);
  const at = column.values.findIndex((value) => value !== 0 && value !== 1);
  if (at < 0) return frame.numbers(response);
  throw new TramaError(
    'BAD_INPUT',
    `"${column.name}" is "${column.values[at]}" in ${frame.placeOf(at)}. It must be 0 or 1, or else "success" ` +
      'must name the value that counts as 1.',
  );
}

function weightsOf(frame: Frame, { weights }: BinaryChoiceInput): Float64Array {
  if (weights === undefined) return new Float64Array(frame.size).fill(1);
  const { values } = frame.positive(weights);
  const average = mean(values);
  return values.map((value) => value / average);
}
