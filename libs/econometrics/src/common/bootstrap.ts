import { counted, note, TramaError } from '@trama/model';
import { seededRandom } from '@trama/numerics';
import { checkWhole, type Progress } from '@trama/plugin-sdk';
import { countClusters, type Covariance } from './covariance';
import { membersOf, type Groups } from './groups';
import { ifEstimable } from './linear-model';
import { centred, positionsUpTo } from './moments';
import { crossProducts } from './products';

export const MOST_DRAWS = 100_000;
/** If more of the samples fail, those that remain no longer stand for the whole. */
const MOST_FAILED_SHARE = 0.1;

/** Estimates again on these observations. `picks` tells apart the copies of a cluster that was drawn twice. */
export type Refit = (observations: Int32Array, picks: Int32Array) => Float64Array;

export interface Resampling {
  size: number;
  degreesOfFreedom: number;
  clusters?: Groups;
  draws: number;
  seed: number;
}

/** The covariance of the estimates over samples of rows, or of whole clusters, drawn with replacement. */
export function bootstrapCovariance(refit: Refit, plan: Resampling, progress: Progress): Covariance {
  const { size, clusters, draws, seed } = plan;
  checkWhole('draws', draws, 2, MOST_DRAWS);
  const { count, notes } = clusters ? countClusters(clusters) : { count: size, notes: [] };
  const members = clusters && membersOf(clusters);
  const random = seededRandom(seed);
  const order = positionsUpTo(count);
  const estimates: Float64Array[] = [];
  for (let draw = 0; draw < draws; draw++) {
    progress(draw / draws, 'Resampling');
    const drawn = order.map(() => Math.floor(random.uniform() * count));
    const estimate = ifEstimable(() => (members ? refit(...rowsOf(members, drawn)) : refit(drawn, order)));
    if (estimate) estimates.push(estimate);
  }

  const failed = draws - estimates.length;
  const failures = `${failed} of ${draws} bootstrap samples could not be estimated`;
  if (failed > MOST_FAILED_SHARE * draws) {
    throw new TramaError(
      'NO_SOLUTION',
      `${failures}, as happens with a rare category or outcome. Use HC1 errors.`,
    );
  }
  if (failed > 0) notes.push(note('FAILED_DRAWS', `${failures}, and were left out.`));
  const spreads = Array.from(estimates[0], (_, j) =>
    centred(Float64Array.from(estimates, (each) => each[j])),
  );
  const matrix = crossProducts(spreads);
  matrix.values.forEach((value, cell) => (matrix.values[cell] = value / (estimates.length - 1)));
  const detail = `${counted(estimates.length, 'sample')} of ${counted(count, clusters ? 'cluster' : 'row')}`;
  return {
    matrix,
    degreesOfFreedom: clusters ? count - 1 : plan.degreesOfFreedom,
    notes: [note('COVARIANCE', `Standard errors are BOOTSTRAP, from ${detail} with seed ${seed}.`), ...notes],
  };
}

function rowsOf(members: readonly number[][], drawn: Int32Array): Parameters<Refit> {
  const size = drawn.reduce((total, cluster) => total + members[cluster].length, 0);
  const [observations, picks] = [new Int32Array(size), new Int32Array(size)];
  let start = 0;
  drawn.forEach((cluster, pick) => {
    observations.set(members[cluster], start);
    picks.fill(pick, start, (start += members[cluster].length));
  });
  return [observations, picks];
}
