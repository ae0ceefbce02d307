import { sum, zeros, type Matrix } from '@trama/numerics';
import { mean } from '../../common';
import type { DeaOrientation, DeaReturns } from './dea.input';
import type { ReturnsToScale } from './dea.types';
import type { Programme, Solver } from './envelopment';

/** A column for each variable, with no negative value. Every unit uses some input. */
export interface Technology {
  inputs: readonly Float64Array[];
  outputs: readonly Float64Array[];
  names: readonly string[];
}

export interface Efficiency {
  score: number;
  /** The score under constant returns over that under variable returns. */
  scaleEfficiency: number | null;
  returnsToScale: ReturnsToScale | null;
  /** For the inputs, then the outputs: after the proportional change, and what can be gained beyond it. */
  radial: number[];
  slacks: number[];
  peers: Map<number, number>;
}

/** Scores and slacks within this share of the frontier are on it. */
export const ON_FRONTIER = 1e-6;

/** The unit's programmes, with each constraint measured in the unit's own amount, so that size does not blur small units. */
class Envelope {
  readonly own: number[];
  readonly scales: number[];
  readonly units: Matrix;
  /** What each unit's column was divided by. */
  readonly sizes: Float64Array;
  readonly convexity: number[];

  constructor({ inputs, outputs }: Technology, unit: number, means: readonly number[], returns: DeaReturns) {
    const variables = [...inputs, ...outputs];
    // Where the unit has none, the amount that would be usual at its size.
    const relativeSize = mean(variables.map((values, i) => values[unit] / means[i]));
    this.scales = variables.map((values, i) => values[unit] || relativeSize * means[i]);
    this.own = variables.map((values, i) => values[unit] / this.scales[i]);
    this.convexity = returns === 'VARIABLE' ? [1] : [];
    this.units = zeros(inputs[0].length, variables.length + this.convexity.length);
    this.sizes = new Float64Array(this.units.rows);
    const { rows, columns, values } = this.units;
    values.fill(1);
    for (let k = 0; k < rows; k++) {
      // Each column's largest entry is 1. Otherwise a giant, at a level within the solver's tolerance of zero, would count.
      let size = this.convexity.length;
      for (let i = 0; i < variables.length; i++)
        size = Math.max(size, (values[k * columns + i] = variables[i][k] / this.scales[i]));
      for (let i = 0; i < columns; i++) values[k * columns + i] /= size;
      this.sizes[k] = size;
    }
  }

  unscaled(levels: Map<number, number>): Map<number, number> {
    return new Map([...levels].map(([unit, level]) => [unit, level / this.sizes[unit]]));
  }
}

/** Returns a function that rates one unit: Charnes, Cooper and Rhodes (1978), or Banker, Charnes and Cooper (1984). */
export function raterOf(
  technology: Technology,
  orientation: DeaOrientation,
  returns: DeaReturns,
  solve: Solver,
): (unit: number) => Efficiency {
  const { inputs, outputs, names } = technology;
  const means = [...inputs, ...outputs].map(mean);
  const isInput = (i: number): boolean => i < inputs.length;
  const isScaled = (i: number): boolean => isInput(i) === (orientation === 'INPUT');
  /** The latest peers, the likeliest to serve the next unit too. */
  const recent = { CONSTANT: [] as number[], VARIABLE: [] as number[] };

  /** min θ with Xλ ≤ θx and Yλ ≥ y, or max φ with Xλ ≤ x and Yλ ≥ φy. */
  function radialStage(
    unit: number,
    kind: DeaReturns,
  ): { envelope: Envelope; factor: number; score: number; peers: Map<number, number> } {
    const envelope = new Envelope(technology, unit, means, kind);
    const { own, units, convexity } = envelope;
    const bounds = own.map((value, i) => (isScaled(i) ? 0 : value));
    const programme: Programme = {
      own: [
        {
          cost: orientation === 'INPUT' ? 1 : -1,
          entries: [...own.map((value, i) => (isScaled(i) ? -value : 0)), ...convexity.map(() => 0)],
        },
      ],
      units,
      lower: [...bounds.map((bound, i) => (isInput(i) ? -Infinity : bound)), ...convexity],
      upper: [...bounds.map((bound, i) => (isInput(i) ? bound : Infinity)), ...convexity],
    };
    const found = solve(programme, [unit, ...recent[kind]], `"${names[unit]}"`);
    recent[kind] = [...new Set([...found.units.keys(), ...recent[kind]])].slice(0, 8 * own.length);
    const factor = found.own[0];
    return {
      envelope,
      factor,
      score: Math.min(1, orientation === 'INPUT' ? factor : 1 / factor),
      peers: envelope.unscaled(found.units),
    };
  }

  return (unit) => {
    const amounts = [...inputs, ...outputs].map((values) => values[unit]);
    if (outputs.every((values) => values[unit] === 0)) {
      return {
        score: 0,
        scaleEfficiency: null,
        returnsToScale: null,
        radial: [],
        slacks: [],
        peers: new Map(),
      };
    }
    const stages = { CONSTANT: radialStage(unit, 'CONSTANT'), VARIABLE: radialStage(unit, 'VARIABLE') };
    const { envelope, factor, score, peers } = stages[returns];

    // With the factor fixed, the largest sum of slacks, each as a share of its variable's mean.
    const { own, scales, units, convexity } = envelope;
    const bounds = [...own.map((value, i) => (isScaled(i) ? factor * value : value)), ...convexity];
    const worths = scales.map((scale, i) => scale / means[i]);
    const slackColumns = worths.map((worth, i) => ({
      cost: -worth / Math.max(...worths),
      entries: bounds.map((_, row) => (row !== i ? 0 : isInput(i) ? 1 : -1)),
    }));
    const second = solve(
      { own: slackColumns, units, lower: bounds, upper: bounds },
      [...peers.keys(), ...recent[returns]],
      `the slacks of "${names[unit]}"`,
    );

    const scaleEfficiency = Math.min(1, stages.CONSTANT.score / stages.VARIABLE.score);
    // Banker, Chang and Cooper (1996): off the best scale, the constant-returns weights add to less than 1 below it.
    const isSmall = sum([...stages.CONSTANT.peers.values()]) < 1;
    const isOnFrontier = score >= 1 - ON_FRONTIER;
    return {
      score: isOnFrontier ? 1 : score,
      scaleEfficiency: scaleEfficiency >= 1 - ON_FRONTIER ? 1 : scaleEfficiency,
      returnsToScale: scaleEfficiency >= 1 - ON_FRONTIER ? 'CONSTANT' : isSmall ? 'INCREASING' : 'DECREASING',
      radial: amounts.map((amount, i) => (isScaled(i) && !isOnFrontier ? factor * amount : amount)),
      slacks: scales.map((scale, i) => (second.own[i] > ON_FRONTIER ? second.own[i] * scale : 0)),
      peers: envelope.unscaled(new Map([...second.units].filter(([, level]) => level > 1e-12))),
    };
  };
}
