/** Ranks from 1 for the largest value. Equal values share the mean of their ranks, and NaN gets no rank. */
export function ranksOf(values: Float64Array): Float64Array {
  const order = [...values.keys()]
    .filter((at) => !Number.isNaN(values[at]))
    .sort((a, b) => values[b] - values[a]);
  const ranks = new Float64Array(values.length).fill(NaN);
  for (let first = 0, end = 0; first < order.length; first = end) {
    while (end < order.length && values[order[end]] === values[order[first]]) end++;
    for (const at of order.slice(first, end)) ranks[at] = (first + 1 + end) / 2;
  }
  return ranks;
}

/** S = (sum of ranks) / K², over the K indices that cover the item. Dividing twice rewards being covered. */
export function rankIndexOf(ranks: readonly number[]): number {
  return ranks.reduce((sum, rank) => sum + rank, 0) / ranks.length ** 2;
}

/** 100 ((best + 10) / (S + 10))³, so that the best item scores 100. */
export function scoreOf(rankIndex: number, best: number): number {
  return 100 * ((best + 10) / (rankIndex + 10)) ** 3;
}
