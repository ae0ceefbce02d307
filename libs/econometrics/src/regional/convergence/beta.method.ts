import { note, PERIODS_PER_YEAR, TramaError } from '@trama/model';
import { defineMethod, ratioOf } from '@trama/plugin-sdk';
import {
  chooseRows,
  coefficientRows,
  coefficientTests,
  conditioningNotes,
  designOf,
  fitRowOf,
  fitsExactly,
  Frame,
  openTable,
  panelSource,
  periodOfRow,
  plannedCovariance,
  planErrors,
  type DataSource,
} from '../../common';
import { fitWeighted, linearRefit } from '../../regression/linear/linear';
import { distinctRegions } from '../regions';
import { BetaConvergenceInput, BetaConvergenceResult } from './beta.types';

interface Span {
  frame: Frame;
  /** The terms of the two incomes. */
  incomes: string[];
  years?: number;
}

/** A row for each region. In a long table that is its row of the first period, from which a lead reaches the last. */
function readSpan(table: DataSource, input: BetaConvergenceInput): Span {
  const { variables, regionColumn, periodColumn } = input;
  const others = [regionColumn, ...input.predictors, input.clusterColumn];
  if (variables.length !== (periodColumn === undefined ? 2 : 1)) {
    throw new TramaError(
      'BAD_INPUT',
      '"variables" takes the initial and the final income, or a single one with "periodColumn".',
    );
  }
  if (periodColumn === undefined)
    return { frame: new Frame(table, [...variables, ...others], input), incomes: variables };

  const source = panelSource(table, regionColumn, periodColumn, input);
  const { frequency, ordinals } = source.calendar;
  const dated = chooseRows(source, input).rows.filter((row) => !Number.isNaN(ordinals[row]));
  dated.sort((a, b) => ordinals[a] - ordinals[b]);
  const [first, last] = [dated[0], dated[dated.length - 1]];
  const steps = ordinals[last] - ordinals[first];
  if (!(steps > 0))
    throw new TramaError('TOO_FEW_OBSERVATIONS', 'Convergence needs two periods, and the sample has fewer.');
  const [start, end] = [first, last].map((row) => periodOfRow(source.calendar, row));
  const incomes = [variables[0], `lead(${variables[0]}, ${steps})`];
  const frame = new Frame(source, [...incomes, ...others], { ...input, from: start, to: start });
  frame.notes.push(note('SAMPLE', `Growth runs from ${start} to ${end}, for the regions that have both.`));
  return { frame, incomes, years: steps / (frequency === 'DAILY' ? 365.25 : PERIODS_PER_YEAR[frequency]) };
}

export const betaConvergenceMethod = defineMethod({
  name: 'betaConvergence',
  description:
    'Whether poorer regions grow faster, by regressing growth on the logarithm of initial income per head, and ' +
    'how fast gaps close. Errors are HC1 by default.',
  input: BetaConvergenceInput,
  result: BetaConvergenceResult,
  mainRows: 'coefficients',
  charts: [
    {
      title: 'Growth against initial income',
      mark: 'SCATTER',
      rows: 'rows',
      x: 'logInitial',
      y: ['logGrowth', 'fitted'],
      label: 'regionName',
    },
    { title: 'Growth', mark: 'MAP', rows: 'rows', x: 'regionCode', y: ['logGrowth'] },
  ],
  example: {
    dataset: 'es-municipalities',
    regionColumn: 'code',
    variables: ['gdpPerCapita1999', 'gdpPerCapita2007'],
    years: 8,
  },
  async run(input, context) {
    const span = readSpan(await openTable(context, input), input);
    const { frame } = span;
    const years = input.years ?? span.years;
    if (years === undefined || years <= 0)
      throw new TramaError('BAD_INPUT', 'Give "years", the positive time between the two incomes.');
    const regions = distinctRegions(frame, input);
    const [initial, final] = span.incomes.map((term) => frame.positive(term));
    const growth = {
      name: 'logGrowth',
      values: final.values.map((value, at) => Math.log(value / initial.values[at]) / years),
    };
    const logInitial = { name: `log(${initial.name})`, values: initial.values.map(Math.log) };
    const design = designOf(frame, input.predictors, true);
    const model = fitWeighted(growth, [design.terms[0], logInitial, ...design.terms.slice(1)]);
    const covariance = plannedCovariance(
      model,
      planErrors(frame, input, { kind: 'HC1' }),
      linearRefit(model),
      context.progress,
    );
    const beta = model.coefficients[1];
    const speed = beta * years > -1 ? -Math.log1p(beta * years) / years : null;
    const coefficients = coefficientRows(model, covariance, input.level);
    const notes = [...frame.notes, ...design.notes, ...covariance.notes, ...conditioningNotes(model)];
    if (beta < 0 && coefficients[1].upper >= 0) {
      notes.push(
        note(
          'NOT_SIGNIFICANT',
          'The interval of beta includes zero, so the speed and half-life are no evidence of convergence.',
        ),
      );
    }
    return {
      coefficients,
      fit: [fitRowOf(model)],
      tests: fitsExactly(model) ? [] : coefficientTests(model, covariance, design, []),
      beta,
      years,
      speed,
      halfLife: speed !== null && speed > 0 ? Math.LN2 / speed : null,
      rows: regions.map((region, at) => ({
        ...region,
        initial: initial.values[at],
        final: final.values[at],
        logInitial: logInitial.values[at],
        logGrowth: growth.values[at],
        fitted: growth.values[at] - model.residuals[at],
        doublingYears: ratioOf(Math.LN2, growth.values[at]),
      })),
      notes,
    };
  },
});
