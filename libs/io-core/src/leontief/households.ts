import { figure, INCOME, listSome, note, TramaError, type IoTable, type Note } from '@trama/model';
import { dot, sum, type Matrix, type Operator } from '@trama/numerics';
import { intensityOf, variableOf } from '../table/variables';
import { openModel, privateMemo, type TableSource } from './model';
import { isProductive } from './productive';
import { LeontiefSystem } from './system';

/** The households of a region: they earn its sectors' income, in rows `from` to `to`, and spend it again. */
interface Households {
  name: string;
  from: number;
  to: number;
  /** What they buy from each row for one unit of income. */
  spending: Float64Array;
}

export interface ClosedModel {
  system: LeontiefSystem;
  notes: Note[];
}

/**
 * The model closed for households, A + C H: H holds income per unit of output, and C spending per unit of income.
 * Its inverse is the sectors' block of the textbook inverse with household rows and columns, so income itself is
 * never counted as output (Miller and Blair's truncated total multipliers).
 */
export function closedModel(source: TableSource, propensityToConsume?: number): ClosedModel {
  const { data: table, memo = privateMemo() } = source;
  if (propensityToConsume !== undefined && !(propensityToConsume >= 0 && propensityToConsume <= 1)) {
    throw new TramaError(
      'BAD_INPUT',
      `propensityToConsume is ${propensityToConsume}, and must be from 0 to 1.`,
    );
  }
  const open = openModel(source);
  const incomeRates = intensityOf(table, variableOf(table, INCOME));
  const { households, notes } = householdsOf(table, propensityToConsume);

  const makeDense = (): Matrix => {
    const matrix = open.newDenseCoefficients();
    for (const { from, to, spending } of households) {
      spending.forEach((spent, row) => {
        for (let column = from; column < to; column++) {
          matrix.values[row * open.size + column] += spent * incomeRates[column];
        }
      });
    }
    return matrix;
  };
  const system = new LeontiefSystem({
    table,
    key: `households/${propensityToConsume ?? 'table'}`,
    memo,
    coefficients: withSpending(open.coefficients, households, incomeRates),
    makeDense: open.isDense ? makeDense : undefined,
  });
  if (isProductive(system)) return { system, notes };
  throw new TramaError(
    'NO_SOLUTION',
    `Spending never dies out under household closure: each unit of income buys ${propensitiesOf(households)} ` +
      'of output, and brings back a unit of income or more. Give a lower propensityToConsume.',
  );
}

function withSpending(open: Operator, households: Households[], incomeRates: Float64Array): Operator {
  return {
    size: open.size,
    apply(output) {
      const demand = open.apply(output);
      for (const { from, to, spending } of households) {
        const income = dot(incomeRates.subarray(from, to), output.subarray(from, to));
        for (let row = 0; row < open.size; row++) demand[row] += spending[row] * income;
      }
      return demand;
    },
    applyTransposed(weights) {
      const embodied = open.applyTransposed(weights);
      for (const { from, to, spending } of households) {
        const perIncome = dot(spending, weights);
        for (let row = from; row < to; row++) embodied[row] += incomeRates[row] * perIncome;
      }
      return embodied;
    },
  };
}

function householdsOf(table: IoTable, propensity?: number): { households: Households[]; notes: Note[] } {
  const columns = table.finalDemand.filter(({ user }) => user === 'households');
  if (columns.length === 0) {
    throw new TramaError(
      'MISSING_DATA',
      'Household closure needs household consumption, and the table has none.',
    );
  }
  const width = table.sectors.length;
  const isRegional = table.regions.length > 1 && columns.every(({ regionCode }) => regionCode !== undefined);
  const areas = isRegional
    ? table.regions.map(({ code }, at) => ({ name: code, from: at * width, to: (at + 1) * width }))
    : [{ name: 'the economy', from: 0, to: table.output.length }];

  const incomes = variableOf(table, INCOME).values;
  const households: Households[] = [];
  const idle: string[] = [];
  for (const area of areas) {
    const consumption = new Float64Array(table.output.length);
    for (const { regionCode, values } of columns) {
      if (!isRegional || regionCode === area.name)
        values.forEach((value, row) => (consumption[row] += value));
    }
    const income = sum(incomes.subarray(area.from, area.to));
    const spent = sum(consumption);
    const scale = propensity === undefined ? 1 / income : propensity / spent;
    if (income > 0 && spent > 0)
      households.push({ ...area, spending: consumption.map((value) => value * scale) });
    else idle.push(area.name);
  }
  if (households.length === 0) {
    throw new TramaError(
      'MISSING_DATA',
      'Household closure needs positive income and household consumption.',
    );
  }
  return { households, notes: closureNotes(households, idle, isRegional || table.regions.length === 1) };
}

function closureNotes(households: Households[], idle: string[], spendsLocally: boolean): Note[] {
  const notes = [
    note(
      'HOUSEHOLD_CLOSURE',
      `Households spend compensation of employees in the table's proportions: each unit buys ${propensitiesOf(households)} of the table's output.`,
    ),
  ];
  if (households.some(({ spending }) => sum(spending) > 1 + 1e-9)) {
    const message =
      'Households buy more than their compensation, since they also live on profits and transfers. ' +
      'Induced effects are therefore an upper bound; propensityToConsume lowers them.';
    notes.push(note('PROPENSITY_ABOVE_ONE', message));
  }
  if (!spendsLocally) {
    notes.push(
      note('POOLED_HOUSEHOLDS', 'Consumption is not given by region, so all income is spent alike.'),
    );
  }
  if (idle.length > 0) {
    notes.push(
      note('NO_HOUSEHOLDS', `No income is spent again in ${listSome(idle)}: it lacks income or consumption.`),
    );
  }
  return notes;
}

function propensitiesOf(households: Households[]): string {
  const propensities = households.map(({ spending }) => sum(spending)).sort((a, b) => a - b);
  const ends = [propensities[0], propensities[propensities.length - 1]].map((value) => figure(value, 3));
  return [...new Set(ends)].join(' to ');
}
