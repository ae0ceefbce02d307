import { formatNumber } from '../locale/numbers';
import { NEGATIVE, POSITIVE } from './palette';

export interface Shade {
  low: number;
  high: number;
  colour: string;
  isDark: boolean;
}

/**
 * Classes with about as many values each, because one large region would leave an even scale blank. Losses and
 * gains never share a class, and equal values always do.
 */
export function shadesOf(values: readonly number[]): Shade[] {
  const distinct = [...new Set(values)].sort((a, b) => Math.abs(a) - Math.abs(b));
  const [losses, gains] = [distinct.filter((value) => value < 0), distinct.filter((value) => value >= 0)];
  const most = losses.length > 0 && gains.length > 0 ? 3 : 5;
  const classes = (side: number[], colours: string[]): Shade[] => {
    const count = Math.min(most, side.length);
    return Array.from({ length: count }, (_, at) => {
      const ends = [
        side[Math.floor((at * side.length) / count)],
        side[Math.floor(((at + 1) * side.length) / count) - 1],
      ];
      const depth = count === 1 ? 2 : Math.round((at * 4) / (count - 1));
      return { low: Math.min(...ends), high: Math.max(...ends), colour: colours[depth], isDark: depth > 2 };
    });
  };
  return [...classes(losses, NEGATIVE).reverse(), ...classes(gains, POSITIVE)];
}

export function shadeOf(shades: readonly Shade[], value: number | null | undefined): Shade | undefined {
  return typeof value === 'number'
    ? shades.find(({ low, high }) => value >= low && value <= high)
    : undefined;
}

export function rangeOf({ low, high }: Shade): string {
  return low === high ? formatNumber(low, 3) : `${formatNumber(low, 3)} … ${formatNumber(high, 3)}`;
}
