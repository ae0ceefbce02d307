/** 1 in these rows, and 0 in the others. */
export function indicatorOf(size: number, rows: Iterable<number>): Float64Array {
  const indicator = new Float64Array(size);
  for (const row of rows) indicator[row] = 1;
  return indicator;
}

export function minus(a: Float64Array, b: Float64Array): Float64Array {
  return a.map((value, row) => value - b[row]);
}

/** 1 for the largest value. Equal values share the best rank among them. */
export function ranksOf(values: Float64Array): Int32Array {
  const order = Array.from(values.keys()).sort((a, b) => values[b] - values[a]);
  const ranks = new Int32Array(values.length);
  order.forEach((row, at) => {
    ranks[row] = at > 0 && values[row] === values[order[at - 1]] ? ranks[order[at - 1]] : at + 1;
  });
  return ranks;
}
