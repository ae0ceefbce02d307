/** A sparse table of sums. Each key packs the positions of several labels into one whole number. */
export interface Tally<Column extends string = string> {
  /** Strictly increasing. */
  keys: Float64Array;
  /** One value for each key. */
  columns: Record<Column, Float64Array>;
}

/** The positions are the digits of the key, the first being the most significant; `sizes` are their bases. */
export function packKey(positions: readonly number[], sizes: readonly number[]): number {
  return sizes.reduce((key, size, at) => key * size + positions[at], 0);
}

export function unpackKey(key: number, sizes: readonly number[]): number[] {
  const positions = new Array<number>(sizes.length);
  for (let at = sizes.length - 1, rest = key; at >= 0; at--) {
    positions[at] = rest % sizes[at];
    rest = (rest - positions[at]) / sizes[at];
  }
  return positions;
}

/** The row of a key, or -1. */
export function rowOfKey(keys: Float64Array, key: number): number {
  let [low, high] = [0, keys.length - 1];
  while (low <= high) {
    const middle = (low + high) >>> 1;
    if (keys[middle] === key) return middle;
    if (keys[middle] < key) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
}

/**
 * One row for each key, from parts whose keys may repeat and come in any order. A column that a part lacks is zero
 * there. The columns named in `largest` keep their largest value, and the others add up.
 */
export function combineTallies<Column extends string>(
  parts: readonly Tally<Column>[],
  largest: readonly string[] = [],
): Tally<Column> {
  const all = new Float64Array(parts.reduce((length, { keys }) => length + keys.length, 0));
  parts.reduce((offset, { keys }) => (all.set(keys, offset), offset + keys.length), 0);
  const keys = all.sort().filter((key, at) => at === 0 || key !== all[at - 1]);
  const columns = new Map<string, Float64Array>();
  for (const part of parts) {
    const rows = part.keys.map((key) => rowOfKey(keys, key));
    for (const [name, values] of Object.entries<Float64Array>(part.columns)) {
      const totals = columns.get(name) ?? new Float64Array(keys.length);
      columns.set(name, totals);
      const combine = largest.includes(name) ? Math.max : (a: number, b: number): number => a + b;
      rows.forEach((row, at) => (totals[row] = combine(totals[row], values[at])));
    }
  }
  return { keys, columns: Object.fromEntries(columns) as Record<Column, Float64Array> };
}
