import { counted, figure, TramaError } from '@trama/model';
import { quantile, seededRandom, sum, type Matrix, type Random } from '@trama/numerics';
import type { Progress } from '@trama/plugin-sdk';
import { withCoefficients } from '../analysis/altered-system';
import { minus } from '../analysis/vectors';
import type { Economy } from '../leontief/closure';
import { isProductive } from '../leontief/productive';
import type { LeontiefSystem } from '../leontief/system';

export interface ErrorModel {
  /** Standard deviations, as fractions of the table's values. */
  coefficientError: number;
  intensityError: number;
  /** Between the logarithms of the errors in one column of A. */
  correlation: number;
  draws: number;
  seed: number;
}

export interface Simulation {
  /** The outcomes of each productive draw. */
  outcomes: Float64Array[];
  unproductive: number;
}

const MOST_RANDOM_CELLS = 5e9;
const MOST_KEPT_NUMBERS = 5e7;

/**
 * Multiplies each input coefficient and each intensity by a log-normal factor of mean 1, so that signs and zeros
 * stay. What households earn and spend per unit is not drawn.
 */
export function simulate(
  { open, closed }: Economy,
  intensity: Float64Array,
  model: ErrorModel,
  outcomeOf: (system: LeontiefSystem, intensity: Float64Array) => Float64Array,
  progress?: Progress,
): Simulation {
  const coefficients = open.denseCoefficients();
  const { size } = open;
  const mostDraws = Math.floor(Math.min(MOST_RANDOM_CELLS / size ** 2, MOST_KEPT_NUMBERS / size));
  if (model.draws > mostDraws) {
    const cause = `A table of ${counted(size, 'row')} allows ${counted(mostDraws, 'draw')}.`;
    throw new TramaError('TOO_LARGE', `${cause} Ask for fewer, or aggregate it with io.aggregate.`);
  }
  const spending =
    closed === open ? undefined : minus(closed.denseCoefficients().values, coefficients.values);
  const random = seededRandom(model.seed);
  const intensitySigma = sigmaOf(model.intensityError);
  const drawn = { ...coefficients, values: new Float64Array(size * size) };
  const outcomes: Float64Array[] = [];
  for (let draw = 0; draw < model.draws; draw++) {
    progress?.(draw / model.draws, 'Drawing');
    drawCoefficients(drawn.values, coefficients, spending, model, random);
    const drawnIntensity = intensity.map(
      (value) => value * Math.exp(intensitySigma * (random.normal() - intensitySigma / 2)),
    );
    const system = withCoefficients(open, drawn);
    if (isProductive(system)) outcomes.push(outcomeOf(system, drawnIntensity));
  }
  return { outcomes, unproductive: model.draws - outcomes.length };
}

/** The standard deviation of the logarithm that gives this coefficient of variation. */
function sigmaOf(variation: number): number {
  return Math.sqrt(Math.log1p(variation ** 2));
}

function drawCoefficients(
  target: Float64Array,
  { columns, values }: Matrix,
  spending: Float64Array | undefined,
  { coefficientError, correlation }: ErrorModel,
  random: Random,
): void {
  const sigma = sigmaOf(coefficientError);
  const [shared, own] = [sigma * Math.sqrt(correlation), sigma * Math.sqrt(1 - correlation)];
  const shifts = new Float64Array(columns).map(() => shared * random.normal() - sigma ** 2 / 2);
  for (let cell = 0; cell < values.length;) {
    for (let column = 0; column < columns; column++, cell++) {
      const value = values[cell];
      const purchase = value === 0 ? 0 : value * Math.exp(shifts[column] + own * random.normal());
      target[cell] = spending ? purchase + spending[cell] : purchase;
    }
  }
}

export type Summary = Record<'mean' | 'standardDeviation' | 'median' | 'lower' | 'upper', number>;

/**
 * An unproductive draw has no finite multipliers. Once such draws fill the upper tail there is no upper limit, and to
 * report one from the others would understate the risk.
 */
export function checkBounded({ outcomes, unproductive }: Simulation, level: number): void {
  const draws = outcomes.length + unproductive;
  if (unproductive < (draws * (1 - level)) / 2 && outcomes.length >= 2) return;
  throw new TramaError(
    'NO_SOLUTION',
    `In ${unproductive} of ${counted(draws, 'draw')} the economy uses up more than it makes, so a ` +
      `${figure(100 * level)}% interval has no upper limit. Lower coefficientError, correlation or level.`,
  );
}

export function summarise({ outcomes }: Simulation, position: number, level: number): Summary {
  const values = Float64Array.from(outcomes, (outcome) => outcome[position]).sort();
  const mean = sum(values) / values.length;
  return {
    mean,
    standardDeviation: Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / (values.length - 1)),
    median: quantile(values, 0.5),
    lower: quantile(values, (1 - level) / 2),
    upper: quantile(values, (1 + level) / 2),
  };
}
