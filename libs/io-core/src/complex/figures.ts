import { percentOf, ratioOf } from '@trama/plugin-sdk';
import type { ComplexFigures } from './complex.types';

/** A part's level, and the whole economy's. */
export interface Level {
  value: number;
  economy: number;
}

/**
 * The ratios that are reported with a level. Growth is continuous, ln(end / start) / years, as in the article.
 * @param gdp The same part's value added.
 */
export function complexFigures(
  level: Level,
  gdp?: number,
  base?: Level & { years?: number },
): Omit<ComplexFigures, 'variable' | 'unit'> {
  const { value, economy } = level;
  return {
    value,
    percent: percentOf(value, economy),
    intensity: gdp === undefined ? null : ratioOf(value, gdp),
    baseValue: base?.value ?? null,
    change: base ? value - base.value : null,
    changePercent: base ? percentOf(value - base.value, base.value) : null,
    contributionPercent: base ? percentOf(value - base.value, economy - base.economy) : null,
    growthPercent:
      base?.years && value * base.value > 0 ? (100 * Math.log(value / base.value)) / base.years : null,
  };
}
