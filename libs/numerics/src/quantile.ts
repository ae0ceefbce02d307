/** Interpolates linearly between values in ascending order: type 7 of Hyndman and Fan, as in R and numpy. */
export function quantile(sortedValues: ArrayLike<number>, probability: number): number {
  if (sortedValues.length === 0) throw new RangeError('A quantile needs at least one value.');
  if (!(probability >= 0 && probability <= 1)) {
    throw new RangeError(`A probability lies between 0 and 1, but this one is ${probability}.`);
  }
  for (let i = 1; i < sortedValues.length; i++) {
    if (!(sortedValues[i - 1] <= sortedValues[i])) {
      throw new RangeError(`The values must be numbers in ascending order, which fails at index ${i}.`);
    }
  }
  const position = (sortedValues.length - 1) * probability;
  const below = Math.floor(position);
  const lower = sortedValues[below];
  return position === below ? lower : lower + (position - below) * (sortedValues[below + 1] - lower);
}
