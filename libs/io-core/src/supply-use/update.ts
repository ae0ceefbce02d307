// Balances a product's seed to its supply by layer and its use by user.
import { matrixOf, gras, NumericalError, rowView, sum, type Balanced } from '@trama/numerics';
import { withLabels } from '../balancing/labelled-error';
import { byLayer, LAYER_NAMES, LAYERS, type Layer } from './layers';
import { averageShares, type ProductProblem, type Split } from './product-split';

/** Far below what a stored table must close to, so that an estimate always does. */
export const UPDATE_TOLERANCE = 1e-11;

/** The share of the average split that replaces a zero, when the zeros leave no solution. */
const FILLING = 0.001;

export interface ProductUpdate {
  split: Split;
  /** The sum of each layer in the seed. */
  seedTotals: Record<Layer, number>;
  /** The largest gap to a total after each iteration, in money. */
  residuals: number[];
}

export function balanceProduct(
  problem: ProductProblem,
  seed: Split,
  userCodes: readonly string[],
  maxIterations: number,
): ProductUpdate {
  const { use, supply, code } = problem;
  const targets = LAYERS.map((layer) => supply[layer]);
  // Supply and use agree but for floating point, which the largest layer takes up.
  if (targets.some(Boolean)) targets[targets.indexOf(Math.max(...targets))] += sum(use) - sum(targets);
  let residuals: number[] = [];
  const balance = (start: Split): Balanced => {
    residuals = [];
    return gras(matrixOf(LAYERS.map((layer) => start[layer])), targets, use, {
      tolerance: UPDATE_TOLERANCE,
      maxIterations,
      onIteration: (_, residual) => residuals.push(residual),
    });
  };

  const { matrix } = withLabels(
    {
      opening: `Product ${code} cannot be balanced from the benchmark's split. `,
      row: (at) => `the layer of ${LAYER_NAMES[LAYERS[at]]}`,
      column: (at) => `user ${userCodes[at]}`,
    },
    () => {
      try {
        return balance(seed);
      } catch (error) {
        if (!(error instanceof NumericalError)) throw error;
        problem.report({ rule: 'ZEROS_FILLED', amount: sum(use) });
        const average = averageShares(problem);
        return balance(
          byLayer((layer) => seed[layer].map((value, user) => value || FILLING * average[layer] * use[user])),
        );
      }
    },
  );
  return {
    split: byLayer((layer) => rowView(matrix, LAYERS.indexOf(layer))),
    seedTotals: byLayer((layer) => sum(seed[layer])),
    residuals,
  };
}
