// From a recipe's activities to their weights and their volumes over the quarters that all of them cover.
import { checkList, checkPositive, positionsWithin, weightedMean, type DatedTerm } from '@trama/econometrics';
import { formatPeriod, listSome, note, TramaError } from '@trama/model';
import { dot, sum } from '@trama/numerics';
import { baseOf, meanOfYear, type Span } from './chain';
import type { GdpActivity, GdpProxy } from './indicator.input';
import { lastOf, quartersOf, valueAt, type RecipeReader } from './proxies';

export interface MeasuredActivities {
  span: Span;
  /** By base year and activity. Each year's add up to 1. */
  shares: number[][];
  /** By activity: each quarter over the mean of its base year. */
  relatives: Float64Array[];
}

const quarterName = (ordinal: number): string => formatPeriod({ frequency: 'QUARTERLY', ordinal });

export function measureActivities(
  activities: readonly GdpActivity[],
  reader: RecipeReader,
): MeasuredActivities {
  checkList(
    'activities',
    activities.map(({ code }) => code),
  );
  for (const { code, proxies = [], elasticity } of activities) {
    if (proxies.length > 0 === (elasticity !== undefined))
      throw new TramaError('BAD_INPUT', `The activity "${code}" needs either "proxies" or an "elasticity".`);
  }
  const weights = activities.map((activity) => weightsOf(activity, reader));
  const quarters = activities.map(({ proxies = [] }) => proxies.map((proxy) => quartersOf(proxy, reader)));
  const span = spanOf(quarters.flat(), weights, reader);
  const shares = Array.from({ length: span.lastBase + 1 }, (_, base) => {
    const year = span.firstYear + base;
    const amounts = weights.map((byYear, at) => {
      const amount = byYear.get(year);
      if (amount !== undefined && amount >= 0) return amount;
      throw new TramaError(
        'MISSING_DATA',
        `The activity "${activities[at].code}" needs a weight of zero or more for ${year}, and has ${amount ?? 'none'}.`,
      );
    });
    if (!amounts.some((amount, at) => amount > 0 && quarters[at].length > 0))
      throw new TramaError('BAD_INPUT', `No activity with proxies has any weight in ${year}.`);
    return amounts.map((amount) => amount / sum(amounts));
  });

  const measured = activities.map(({ code, proxies = [] }, at) =>
    proxies.length === 0
      ? undefined
      : combine(
          code,
          proxies,
          quarters[at].map((each) => cut(each, span)),
          span,
          reader,
        ),
  );
  const others = new Float64Array(span.size).map((_, t) => {
    const own = shares[baseOf(t, span)].map((share, at) => (measured[at] ? share : 0));
    return (
      dot(
        own,
        measured.map((relatives) => relatives?.[t] ?? 0),
      ) / sum(own)
    );
  });
  const relatives = activities.map(({ code, elasticity = 1 }, at) => {
    const own = measured[at] ?? others.map((relative) => 1 + elasticity * (relative - 1));
    const low = own.findIndex((relative) => relative < 0);
    if (low < 0) return own;
    throw new TramaError(
      'NOT_POSITIVE',
      `The elasticity of "${code}" takes it below zero in ${quarterName(4 * span.firstYear + low)}.`,
    );
  });
  return { span, shares, relatives };
}

function weightsOf({ code, weights, valueAdded }: GdpActivity, reader: RecipeReader): Map<number, number> {
  if (valueAdded !== undefined && weights === undefined) {
    const { ordinals, values } = reader.years(valueAdded);
    return new Map(Array.from(ordinals, (year, at) => [year, values[at]]));
  }
  if (valueAdded !== undefined || weights === undefined)
    throw new TramaError('BAD_INPUT', `The activity "${code}" needs either "weights" or "valueAdded".`);
  checkList(
    `weights of ${code}`,
    weights.map(({ year }) => year),
  );
  return new Map(weights.map(({ year, value }) => [year, value]));
}

/** From the first whole year with every proxy and weight, to the last quarter with every proxy. */
function spanOf(
  proxies: readonly DatedTerm[],
  weights: readonly Map<number, number>[],
  reader: RecipeReader,
): Span {
  if (proxies.length === 0) throw new TramaError('BAD_INPUT', 'At least one activity needs "proxies".');
  const covered = proxies.map((proxy) => {
    const known = positionsWithin(proxy, reader.range).filter((t) => !Number.isNaN(proxy.values[t]));
    if (known.length === 0)
      throw new TramaError('MISSING_DATA', `"${proxy.name}" has no quarter in the sample.`);
    return {
      name: `"${proxy.name}"`,
      first: proxy.ordinals[known[0]],
      last: proxy.ordinals[known[known.length - 1]],
    };
  });
  const first = Math.max(...covered.map((each) => each.first));
  const last = Math.min(...covered.map((each) => each.last));
  const firstYear = Math.max(Math.ceil(first / 4), ...weights.map((byYear) => Math.min(...byYear.keys())));
  const size = last + 1 - 4 * firstYear;
  const shortest = listSome([
    ...new Set(covered.filter((each) => each.last === last).map(({ name }) => name)),
  ]);
  if (size < 4)
    throw new TramaError(
      'MISSING_DATA',
      `The first base year is incomplete: proxies and weights allow ${firstYear} at the earliest, and the data of ${shortest} end in ${quarterName(last)}.`,
    );
  const lastWeighted = Math.min(...weights.map((byYear) => Math.max(...byYear.keys())));
  const lastBase = Math.max(0, Math.min(lastWeighted - firstYear, Math.ceil(size / 4) - 2));
  reader.notes.push(
    note(
      'SAMPLE',
      `Proxies and weights cover ${quarterName(4 * firstYear)} to ${quarterName(last)}, and ${firstYear} = 100.`,
    ),
  );
  if (covered.some((each) => each.last > last))
    reader.notes.push(note('RAGGED_EDGE', `Later quarters wait for ${shortest}.`));
  if (lastBase < Math.ceil(size / 4) - 2)
    reader.notes.push(
      note(
        'OLD_WEIGHTS',
        `The last year with every weight, ${firstYear + lastBase}, is the base of all later quarters. New weights will revise them.`,
      ),
    );
  return { firstYear, size, lastBase };
}

function cut(series: DatedTerm, { firstYear, size }: Span): DatedTerm {
  const ordinals = new Float64Array(size).map((_, t) => 4 * firstYear + t);
  const within = { ...series, ordinals, values: ordinals.map((ordinal) => valueAt(series, ordinal)) };
  checkPositive(within, within, true);
  return within;
}

/** A basket at its base year's prices, or else a blend with fixed weights of indices on the first year. */
function combine(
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
  checkPositive(given, given);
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
