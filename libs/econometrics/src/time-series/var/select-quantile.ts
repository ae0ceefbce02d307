/** The `quantile` of numerics for unsorted values, which it reorders. Hoare's selection takes linear time, unlike a sort. */
export function selectQuantile(values: Float64Array, probability: number): number {
  const position = (values.length - 1) * probability;
  const rank = Math.floor(position);
  for (let left = 0, right = values.length - 1; left < right;) {
    const pivot = values[rank];
    let i = left;
    let j = right;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < rank) left = i;
    if (i > rank) right = j;
  }
  if (position === rank) return values[rank];
  let next = Infinity;
  for (let at = rank + 1; at < values.length; at++) if (values[at] < next) next = values[at];
  return values[rank] + (position - rank) * (next - values[rank]);
}
