// The first estimate of a benchmark update: each use splits as it did in the benchmark year.
import type { BenchmarkProduct } from './benchmark';
import { byLayer, LAYERS, type Layer } from './layers';
import { averageShares, positivePart, spread, type ProductProblem, type Split } from './product-split';
import type { RepairRule } from './repairs';

/** @param producer The sector that takes new imports of the product, if one is to. */
export function seedOf(problem: ProductProblem, benchmark: BenchmarkProduct, producer?: number): Split {
  const { use, supply } = problem;
  // Mark-downs: X = (X0 / U0) U, wherever the use has kept its sign.
  const seed: Split = byLayer((layer) =>
    use.map((value, user) =>
      value * benchmark.use[user] > 0 ? benchmark.split[layer][user] * (value / benchmark.use[user]) : 0,
    ),
  );
  // Judged before the repairs: a layer that lives on repaired cells alone may not fit in them.
  const homeless = LAYERS.filter(
    (layer) => supply[layer] !== 0 && !seed[layer].some((value) => value * supply[layer] > 0),
  );

  const average = averageShares(problem);
  const restart = (rule: RepairRule, user: number, shares: Record<Layer, number>): void => {
    for (const layer of LAYERS) seed[layer][user] = use[user] * shares[layer];
    problem.report({ rule, user, amount: use[user] });
  };
  use.forEach((value, user) => {
    const before = benchmark.use[user];
    if (before === 0 && value !== 0) restart('NEW_USE', user, average);
    else if (before * value < 0) restart('SIGN_FLIP', user, basicShares(problem) ?? average);
    else if (before === 0 && LAYERS.some((layer) => benchmark.split[layer][user] !== 0)) {
      problem.report({ rule: 'CANCELLING_LAYERS', user, amount: 0 });
    }
  });

  for (const layer of LAYERS) {
    if (supply[layer] === 0 && seed[layer].some(Boolean) && average[layer] === 0) {
      seed[layer].fill(0);
      problem.report({ rule: 'VANISHED_LAYER', layer, amount: 0 });
    }
  }
  for (const layer of homeless) {
    const amount = supply[layer];
    const isNew = !benchmark.split[layer].some((value) => value * amount < 0);
    if (isNew && layer === 'imports' && producer !== undefined && amount > 0 && use[producer] > amount) {
      seed.imports.fill(0)[producer] = amount;
      problem.report({ rule: 'IMPORTS_TO_PRODUCER', layer, user: producer, amount });
    } else {
      seed[layer] = spread(amount, positivePart(use)) ?? seed[layer];
      problem.report({ rule: isNew ? 'NEW_LAYER' : 'LAYER_SIGN_CHANGE', layer, amount });
    }
  }
  use.forEach((value, user) => {
    if (value !== 0 && !LAYERS.some((layer) => seed[layer][user] * value > 0))
      restart('STRANDED_USE', user, average);
  });
  return seed;
}

/** Uses that change sign are inventories, which carry neither taxes nor margins. */
function basicShares({ supply }: ProductProblem): Record<Layer, number> | undefined {
  const total = supply.domestic + supply.imports;
  if (total <= 0) return undefined;
  return byLayer((layer) => (layer === 'domestic' || layer === 'imports' ? supply[layer] / total : 0));
}
