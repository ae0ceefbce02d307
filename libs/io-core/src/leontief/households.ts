import { figure, INCOME, listSome, note, TramaError, type IoTable, type Note } from '@trama/model';
import { addScaled, dot, sum, type Matrix, type Operator } from '@trama/numerics';
import { hasBuyingRegion, regionalDemandOf, totalFinalDemand, type RegionalDemand } from '../table/flows';
import { intensityOf, variableOf } from '../table/variables';
import { openModel, privateMemo, type TableSource } from './model';
import { isProductive } from './productive';
import { LeontiefSystem } from './system';

/** The households of each area, which is a region or the whole economy. They earn its income and spend it again. */
interface Households {
  /** An area holds this many consecutive rows. */
  width: number;
  consumption: RegionalDemand;
  /** For each area, the part of its consumption that one unit of income pays for. */
  perIncome: Float64Array;
  /** How much of the table's output one unit of income buys, in each area that spends. */
  propensities: number[];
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
    const { width, consumption, perIncome } = households;
    perIncome.forEach((scale, area) => {
      consumption.ofRegion(area).forEach((bought, row) => {
        for (let column = area * width; column < (area + 1) * width; column++) {
          matrix.values[row * open.size + column] += bought * scale * incomeRates[column];
        }
      });
    });
    return matrix;
  };
  const key = `households/${propensityToConsume ?? 'table'}`;
  const system = new LeontiefSystem({
    table,
    key,
    memo,
    coefficients: withSpending(open.coefficients, households, incomeRates),
    makeDense: open.isDense ? makeDense : undefined,
  });
  const { isSound } = memo(`leontief/${key}/verdict`, 1, () => ({ isSound: isProductive(system) }));
  if (isSound) return { system, notes };
  throw new TramaError(
    'NO_SOLUTION',
    `Spending never dies out under household closure: each unit of income buys ${propensitiesOf(households)} ` +
      'of output, and brings back a unit of income or more. Give a lower propensityToConsume.',
  );
}

function withSpending(open: Operator, households: Households, incomeRates: Float64Array): Operator {
  const { width, consumption, perIncome } = households;
  const { applyTransposedMany, sweepTransposed } = open;
  const addEmbodiedInSpending = (embodied: Float64Array, weights: Float64Array): Float64Array => {
    consumption.applyTransposed(weights).forEach((inConsumption, area) => {
      for (let row = area * width; row < (area + 1) * width; row++) {
        embodied[row] += incomeRates[row] * perIncome[area] * inConsumption;
      }
    });
    return embodied;
  };
  return {
    size: open.size,
    apply(output) {
      const levels = perIncome.map((scale, area) => {
        const [from, to] = [area * width, (area + 1) * width];
        return scale * dot(incomeRates.subarray(from, to), output.subarray(from, to));
      });
      const demand = open.apply(output);
      addScaled(demand, 1, consumption.apply(levels));
      return demand;
    },
    applyTransposed: (weights) => addEmbodiedInSpending(open.applyTransposed(weights), weights),
    sweepTransposed:
      sweepTransposed &&
      ((vector) => {
        const { solved, rest } = sweepTransposed(vector);
        return { solved, rest: addEmbodiedInSpending(rest, solved) };
      }),
    applyTransposedMany:
      applyTransposedMany &&
      ((vectors) =>
        applyTransposedMany(vectors).map((embodied, k) => addEmbodiedInSpending(embodied, vectors[k]))),
  };
}

function householdsOf(table: IoTable, propensity?: number): { households: Households; notes: Note[] } {
  const columns = table.finalDemand.filter(({ user }) => user === 'households');
  if (columns.length === 0) {
    throw new TramaError(
      'MISSING_DATA',
      'Household closure needs household consumption, and the table has none.',
    );
  }
  const size = table.output.length;
  const isRegional = table.regions.length > 1 && columns.every(hasBuyingRegion);
  const areas = isRegional ? table.regions.map(({ code }) => code) : ['the economy'];
  const consumption = isRegional
    ? regionalDemandOf(table, ['households'])
    : pooled(totalFinalDemand({ ...table, finalDemand: columns }));
  const households: Households = {
    width: size / areas.length,
    consumption,
    perIncome: new Float64Array(areas.length),
    propensities: [],
  };

  const incomes = variableOf(table, INCOME).values;
  const idle: string[] = [];
  consumption.applyTransposed(new Float64Array(size).fill(1)).forEach((spent, area) => {
    const income = sum(incomes.subarray(area * households.width, (area + 1) * households.width));
    if (income > 0 && spent > 0) {
      households.perIncome[area] = propensity === undefined ? 1 / income : propensity / spent;
      households.propensities.push(spent * households.perIncome[area]);
    } else idle.push(areas[area]);
  });
  if (households.propensities.length === 0) {
    throw new TramaError(
      'MISSING_DATA',
      'Household closure needs positive income and household consumption.',
    );
  }
  return { households, notes: closureNotes(households, idle, isRegional || table.regions.length === 1) };
}

/** The demand of one area that spans the table. */
function pooled(values: Float64Array): RegionalDemand {
  return {
    ofRegion: () => values,
    apply: ([level]) => values.map((value) => value * level),
    applyTransposed: (figures) => Float64Array.of(dot(values, figures)),
  };
}

function closureNotes(households: Households, idle: string[], spendsLocally: boolean): Note[] {
  const notes = [
    note(
      'HOUSEHOLD_CLOSURE',
      `Households spend compensation of employees in the table's proportions: each unit buys ${propensitiesOf(households)} of the table's output.`,
    ),
  ];
  if (households.propensities.some((propensity) => propensity > 1 + 1e-9)) {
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

function propensitiesOf(households: Households): string {
  const propensities = [...households.propensities].sort((a, b) => a - b);
  const ends = [propensities[0], propensities[propensities.length - 1]].map((value) => figure(value, 3));
  return [...new Set(ends)].join(' to ');
}
