// From a recipe's activities to their weights and their volumes over the quarters that all of them cover.
import { checkList, checkPositiveTerm, positionsWithin, type DatedTerm } from '@trama/econometrics';
import { formatPeriod, listSome, note, TramaError } from '@trama/model';
import { dot, sum } from '@trama/numerics';
import { baseOf, type Span } from './chain';
import { combine } from './combine';
import type { GdpActivity } from './indicator.input';
import { quartersOf, valueAt, type RecipeReader } from './proxies';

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
  checkPositiveTerm(within, within, true);
  return within;
}
