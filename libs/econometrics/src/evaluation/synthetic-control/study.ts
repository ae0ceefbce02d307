// From a table with a row for each unit and period to the balanced study that the estimator needs.
import {
  CodeIndex,
  codesOf,
  counted,
  formatPeriod,
  note,
  TramaError,
  type Note,
  type Table,
} from '@trama/model';
import {
  checkObservations,
  checkVaries,
  Frame,
  mean,
  panelSource,
  periodOfRow,
  positionsWithin,
  standardDeviation,
  tableSource,
  type Calendar,
  type PeriodRange,
} from '../../common';
import { checkList, positionOfPeriod } from '../../time-series';
import type { StudyUnit } from './synthetic-control';
import type { SyntheticControlInput } from './synthetic-control.input';

export interface Study {
  /** The treated unit, then the donors. */
  units: StudyUnit[];
  calendar: Calendar;
  periodsBefore: number;
  /** With each unit's mean, unscaled. */
  predictors: { name: string; values: Float64Array }[];
  notes: Note[];
}

export function studyOf(table: Table, input: SyntheticControlInput): Study {
  const source = panelSource(tableSource(table), input.unitColumn, input.periodColumn, input);
  const { frequency } = source.calendar;
  const { rows, notes } = new Frame(source, [input.unitColumn, input.periodColumn], input);
  const unitOfRow = codesOf(source.column(input.unitColumn));
  const codes = chosenUnits(
    Array.from(rows, (row) => String(unitOfRow[row])),
    input,
  );

  /** For each unit, a term's values by period. */
  const valuesOf = (term: string, range: PeriodRange): Map<number, number>[] => {
    const filters = [...(input.filters ?? []), { column: input.unitColumn, in: codes }];
    const frame = new Frame(source, [term, input.periodColumn], { filters, from: range.from, to: range.to });
    const byUnit = new Map(codes.map((code) => [code, new Map<number, number>()]));
    frame
      .numbers(term)
      .values.forEach((value, at) =>
        byUnit.get(String(unitOfRow[frame.rows[at]]))?.set(source.calendar.ordinals[frame.rows[at]], value),
      );
    return [...byUnit.values()];
  };
  /** The periods in which any unit has a value, and all units' values in them. */
  const balanced = (term: string, range: PeriodRange): Calendar & { values: Float64Array[] } => {
    const byUnit = valuesOf(term, range);
    const ordinals = Float64Array.from(new Set(byUnit.flatMap((values) => [...values.keys()]))).sort();
    const values = byUnit.map((own, j) =>
      ordinals.map((ordinal) => {
        const value = own.get(ordinal);
        if (value !== undefined) return value;
        throw new TramaError(
          'GAP',
          `"${term}" has no value for "${codes[j]}" in ${formatPeriod({ frequency, ordinal })}, and other units have one. Leave that unit or period out.`,
        );
      }),
    );
    return { frequency, ordinals, values };
  };

  const outcome = balanced(input.outcome, input);
  checkVaries(input.outcome, Float64Array.from(outcome.values.flatMap((values) => [...values])));
  const periodsBefore = positionOfPeriod(outcome, input.treatmentStart);
  checkObservations(periodsBefore, 2, `The fit before ${input.treatmentStart}`);
  const predictors = (input.predictors ?? []).map(({ term, from, to }) => {
    const found = balanced(term, {
      from: from ?? periodOfRow(outcome, 0),
      to: to ?? periodOfRow(outcome, periodsBefore - 1),
    });
    if (positionsWithin(found, { from: input.treatmentStart }).length > 0) {
      throw new TramaError(
        'BAD_INPUT',
        `The predictor "${term}" runs to ${to}, and must end before the treatment starts.`,
      );
    }
    const span = [...new Set([0, found.ordinals.length - 1])]
      .map((at) => periodOfRow(found, at))
      .join(' to ');
    const [name, values] = [`${term}, ${span}`, Float64Array.from(found.values, mean)];
    checkVaries(name, values);
    return { name, values };
  });
  checkList(
    'predictors',
    predictors.map(({ name }) => name),
    0,
  );

  const scales = predictors.map(({ values }) => standardDeviation(values));
  const span = `${periodOfRow(outcome, 0)} to ${periodOfRow(outcome, outcome.ordinals.length - 1)}`;
  return {
    units: codes.map((code, j) => ({
      code,
      outcomes: outcome.values[j],
      predictors: Float64Array.from(predictors, ({ values }, k) => values[j] / scales[k]),
    })),
    calendar: outcome,
    periodsBefore,
    predictors,
    notes: [
      ...notes,
      note(
        'SAMPLE',
        `The sample is ${span}: ${counted(periodsBefore, 'period')} before the treatment, ${outcome.ordinals.length - periodsBefore} under it, and ${counted(codes.length - 1, 'donor')}.`,
      ),
    ],
  };
}

function chosenUnits(present: readonly string[], input: SyntheticControlInput): string[] {
  const index = new CodeIndex(
    [...new Set(present)].map((code) => ({ code, name: code })),
    'unit',
  );
  const treated = index.get(input.treated).code;
  const donors = index.select(input.donors).map((at) => index.labels[at].code);
  if (input.donors && donors.includes(treated))
    throw new TramaError('BAD_INPUT', `"${treated}" is treated, so it cannot be a donor.`);
  const others = donors.filter((code) => code !== treated);
  if (others.length < 2)
    throw new TramaError(
      'TOO_FEW_OBSERVATIONS',
      `A synthetic "${treated}" needs at least 2 donors, and has ${others.length}.`,
    );
  return [treated, ...others];
}
