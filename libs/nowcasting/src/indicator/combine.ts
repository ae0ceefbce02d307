// One activity's volume from its proxies: each quarter over the mean of its base year.
import { checkPositiveTerm, weightedMean, type DatedTerm } from '@trama/econometrics';
import { note, TramaError } from '@trama/model';
import { dot, sum } from '@trama/numerics';
import { baseOf, meanOfYear, type Span } from './chain';
import type { GdpProxy } from './indicator.input';
import { lastOf, valueAt, type RecipeReader } from './proxies';

/** A basket at its base year's prices, or else a blend with fixed weights of indices on the first year. */
export function combine(
  code: string,
  proxies: readonly GdpProxy[],
  quantities: readonly DatedTerm[],
  span: Span,
  reader: RecipeReader,
): Float64Array {
  const total = (factors: readonly number[]): Float64Array =>
    new Float64Array(span.size).map((_, t) =>
      dot(
        factors,
        quantities.map(({ values }) => values[t]),
      ),
    );
  const baseMean = (name: string, values: Float64Array, base: number): number => {
    const level = meanOfYear(values, base);
    if (level > 0) return level;
    throw new TramaError(
      'NOT_POSITIVE',
      `"${name}" is zero throughout ${span.firstYear + base}, which is a base year.`,
    );
  };
  const isBasket = proxies.some(({ price }) => price !== undefined);
  const prices = proxies.map(({ term, price, weight }, at) => {
    if (isBasket && price !== undefined && weight === undefined)
      return unitValues(price, quantities[at], span, reader);
    if (isBasket)
      throw new TramaError(
        'BAD_INPUT',
        `"${code}" is a basket, so "${term}" needs a "price" and no "weight".`,
      );
    const share = weight ?? (proxies.length === 1 ? 1 : 0);
    if (share <= 0)
      throw new TramaError('BAD_INPUT', `"${code}" is a blend, so "${term}" needs a "weight" above zero.`);
    return new Array<number>(span.lastBase + 1).fill(share / baseMean(term, quantities[at].values, 0));
  });
  const byBase = prices[0].map((_, base) => {
    const values = total(prices.map((own) => own[base]));
    const level = baseMean(code, values, base);
    return values.map((value) => value / level);
  });
  return byBase[0].map((_, t) => byBase[baseOf(t, span)][t]);
}

/** A product's price in each base year: value over quantity if prices are quarterly or monthly. The last known is repeated. */
function unitValues(term: string, quantity: DatedTerm, span: Span, reader: RecipeReader): number[] {
  const given = reader.read(term, ['ANNUAL', 'QUARTERLY', 'MONTHLY'], {});
  checkPositiveTerm(given, given);
  const prices = given.frequency === 'ANNUAL' ? given : reader.toQuarters(given);
  const priceAt = (ordinal: number): number => {
    if (ordinal > lastOf(prices))
      reader.notes.push(
        note('PRICE_REPEATED', `"${term}" ends before the last base year, so its last price is repeated.`),
      );
    if (ordinal >= prices.ordinals[0]) return valueAt(prices, Math.min(ordinal, lastOf(prices)));
    throw new TramaError(
      'MISSING_DATA',
      `The prices "${term}" do not cover the first base year, ${span.firstYear}.`,
    );
  };
  return Array.from({ length: span.lastBase + 1 }, (_, base) => {
    const year = span.firstYear + base;
    if (prices.frequency === 'ANNUAL') return priceAt(year);
    const amounts = quantity.values.subarray(4 * base, 4 * base + 4);
    const quarterly = amounts.map((_, quarter) => priceAt(4 * year + quarter));
    return weightedMean(quarterly, sum(amounts) > 0 ? amounts : undefined);
  });
}
