import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { mersenne } from 'pure-rand/generator/mersenne';

export interface Random {
  /** Uniform on [0, 1). */
  uniform(): number;
  /** Standard normal. */
  normal(): number;
  /** One of 0, 1, …, below - 1, each equally likely. */
  integer(below: number): number;
}

/**
 * A Mersenne Twister. `uniform` and `normal` give the draws of numpy's `RandomState(seed)`, so a simulation can
 * be checked in Python. The seed has 32 bits; a negative one stands for seed + 2³².
 */
export function seededRandom(seed: number): Random {
  if (!Number.isInteger(seed) || seed < -(2 ** 31) || seed >= 2 ** 32) {
    throw new RangeError(`A seed must be a whole number of 32 bits, but it is ${seed}.`);
  }
  const generator = mersenne(seed);
  let spareNormal: number | undefined;

  function uniform(): number {
    return ((generator.next() >>> 5) * 2 ** 26 + (generator.next() >>> 6)) / 2 ** 53;
  }

  /** Marsaglia's polar method: a point in the unit disc yields two draws. */
  function normal(): number {
    const spare = spareNormal;
    spareNormal = undefined;
    if (spare !== undefined) return spare;
    for (;;) {
      const x = 2 * uniform() - 1;
      const y = 2 * uniform() - 1;
      const squaredRadius = x * x + y * y;
      if (squaredRadius >= 1 || squaredRadius === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(squaredRadius)) / squaredRadius);
      spareNormal = factor * x;
      return factor * y;
    }
  }

  function integer(below: number): number {
    if (!Number.isSafeInteger(below) || below < 1) {
      throw new RangeError(`The bound must be a positive whole number, but it is ${below}.`);
    }
    return uniformInt(generator, 0, below - 1);
  }

  return { uniform, normal, integer };
}
