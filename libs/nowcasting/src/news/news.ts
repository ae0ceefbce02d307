// Splits the change in an estimate between two vintages into revised history, new releases and new parameters.
import type { Information } from '../data/information';
import { endOf, lastOf, periodsOf, stepOf, trackOver, valueAt, within, type Track } from '../data/track';
import type { Fit, LinearView } from '../models/model';

export interface ReleaseImpact {
  key: string;
  track: Track;
  period: number;
  value: number;
  expected: number | null;
  weight: number | null;
  impact: number;
}

export interface Decomposition {
  revisions: { key: string; impact: number }[];
  releases: ReleaseImpact[];
  /** The earlier model's estimate on the later data. */
  updated: number;
}

interface Comparison {
  keys: string[];
  earlier: Track[];
  later: Track[];
  estimate(tracks: readonly Track[]): number;
}

/** Both vintages are read by the model that was fitted on the earlier. */
export function decompose(fit: Fit, earlier: Information, later: Information, period: number): Decomposition {
  const { linear } = fit;
  const tracksOf = ({ target, indicators }: Information): Track[] => [
    target,
    ...indicators.map(({ levels }) => levels),
  ];
  const comparison: Comparison = linear
    ? {
        keys: linear.keys,
        earlier: linear.ratesOf(earlier),
        later: linear.ratesOf(later),
        estimate: (rates) => linear.estimate(rates, period),
      }
    : {
        keys: [earlier.targetKey, ...earlier.indicators.map(({ key }) => key)],
        earlier: tracksOf(earlier),
        later: tracksOf(later),
        estimate: ([target, ...levels]) =>
          fit.estimate(
            {
              ...later,
              target,
              indicators: later.indicators.map((each, at) => ({ ...each, levels: levels[at] })),
            },
            period,
          ).value,
      };
  const { revised, revisions } = revise(comparison);
  const releases = linear ? surprises(comparison, revised, linear, period) : inTurn(comparison, revised);
  return { revisions, releases, updated: comparison.estimate(comparison.later) };
}

/** One series at a time takes its later values, as far as it reached before. Vintages are never spliced. */
function revise(comparison: Comparison): { revised: Track[]; revisions: Decomposition['revisions'] } {
  const { keys, earlier, later } = comparison;
  const revised = [...earlier];
  let current = comparison.estimate(revised);
  const revisions = earlier.flatMap((track, at) => {
    // A series that is new, or that no longer covers its old span, is all history.
    const cut = within(later[at], -Infinity, endOf(track, lastOf(track)));
    revised[at] = cut.values.length > 0 ? cut : later[at];
    if (isSame(track, revised[at])) return [];
    const before = current;
    current = comparison.estimate(revised);
    return [{ key: keys[at], impact: current - before }];
  });
  return { revised, revisions };
}

function isSame(a: Track, b: Track): boolean {
  return (
    a.first === b.first &&
    a.values.length === b.values.length &&
    a.values.every((value, at) => Object.is(value, b.values[at]))
  );
}

/** The values after the ends of the revised series, by the month in which their periods end. */
function releasesOf(
  { keys, later }: Comparison,
  revised: readonly Track[],
): (Pick<ReleaseImpact, 'key' | 'track' | 'period' | 'value'> & { series: number })[] {
  return later
    .flatMap((track, series) =>
      periodsOf(track)
        .filter((period) => period > lastOf(revised[series]))
        .map((period) => ({ key: keys[series], track, series, period, value: valueAt(track, period) })),
    )
    .sort((a, b) => endOf(a.track, a.period) - endOf(b.track, b.period) || stepOf(a.track) - stepOf(b.track));
}

/**
 * Bańbura and Modugno's news: impact = weight × (value - expected). The estimate is linear in the values, so a
 * weight is the effect of adding 1; and values equal to their expectations would leave it unchanged, so the
 * impacts add up to the change, in any order.
 */
function surprises(
  comparison: Comparison,
  revised: Track[],
  linear: LinearView,
  target: number,
): ReleaseImpact[] {
  const releases = releasesOf(comparison, revised);
  const expectations = linear.expected(revised, releases, target);
  const updated = comparison.estimate(comparison.later);
  return releases.map(({ series, ...release }, at) => {
    const { track, period, value } = release;
    // A step of the series' own size keeps the difference clear of rounding, whatever its unit.
    const step = Math.abs(value) + Math.abs(expectations[at]) || 1;
    const moved = { ...track, values: track.values.with(period - track.first, value + step) };
    const weight = (comparison.estimate(comparison.later.with(series, moved)) - updated) / step;
    return { ...release, expected: expectations[at], weight, impact: weight * (value - expectations[at]) };
  });
}

/** For a model that expects nothing of its indicators: the change as each value is added. */
function inTurn(comparison: Comparison, revised: readonly Track[]): ReleaseImpact[] {
  const tracks = [...revised];
  let current = comparison.estimate(tracks);
  return releasesOf(comparison, revised).map(({ series, ...release }) => {
    const { track, period } = release;
    tracks[series] = trackOver(track.frequency, track.first, period, (each) => valueAt(track, each));
    const before = current;
    current = comparison.estimate(tracks);
    return { ...release, expected: null, weight: null, impact: current - before };
  });
}
