// What is odd about the series of a vintage, and what changed between two.
import { counted, figure, listSome, note, type Note, type Series } from '@trama/model';
import { quantile } from '@trama/numerics';
import type { Indicator, Information, Vintage } from './information';
import { jumpNotes } from './jumps';
import { endOf, labelOf, lastOf, observedIn, stepOf } from './track';

/** In months, beyond the length of the series' own period. */
const LATE_START = 12;
const STOPPED = 6;
/** A series is rebased when its values moved by this share or more, nearly all in the same direction. */
const REBASE = 0.03;

export function edgeNotes(information: Information, firstMonth: number): Note[] {
  const { indicators, target, targetKey } = information;
  const present = indicators.filter(({ levels }) => levels.values.length > 0);
  const startOf = ({ levels }: Indicator): number => Math.max(firstMonth, levels.first * stepOf(levels));
  const finishOf = ({ levels }: Indicator): number => endOf(levels, lastOf(levels));
  const [start, finish] = [Math.min(...present.map(startOf)), Math.max(...present.map(finishOf))];
  const listed = (code: string, lead: string, items: string[]): Note[] =>
    items.length > 0 ? [note(code, `${lead}: ${listSome(items)}.`)] : [];
  const gapped = [{ key: targetKey, levels: target }, ...present].flatMap(({ key, levels }) => {
    const gaps = levels.values.length - observedIn(levels).length;
    return gaps > 0 ? [`"${key}" (${counted(gaps, 'period')})`] : [];
  });
  return [
    ...listed(
      'ABSENT_SERIES',
      'Without values yet, and left out',
      indicators.filter((each) => !present.includes(each)).map(({ key }) => `"${key}"`),
    ),
    ...listed(
      'LATE_START',
      'Starting later than the rest',
      present
        .filter((each) => startOf(each) > start + LATE_START)
        .map(({ key, levels }) => `"${key}" (${labelOf(levels, levels.first)})`),
    ),
    ...listed(
      'STOPPED_SERIES',
      'No longer updated, and used as far as they go',
      present
        .filter((each) => finishOf(each) < finish - STOPPED - 2 * (stepOf(each.levels) - 1))
        .map(({ key, levels }) => `"${key}" (${labelOf(levels, lastOf(levels))})`),
    ),
    ...listed('GAPS', 'With gaps, which are left unfilled', gapped),
    ...jumpNotes(information, firstMonth),
  ];
}

/** The factor by which each rebased series grew from one vintage to the other, by key. */
export function rebasings(earlier: Vintage, later: Vintage): Map<string, number> {
  const before = new Map(earlier.sources.map((series) => [series.key, series]));
  return new Map(
    later.sources.flatMap((series): [string, number][] => {
      const factor = factorBetween(before.get(series.key) ?? series, series);
      return factor === undefined ? [] : [[series.key, factor]];
    }),
  );
}

export function rebaseNotes(factors: ReadonlyMap<string, number>, later: Vintage): Note[] {
  return [...factors].map(([key, factor]) =>
    note(
      'REBASED',
      `"${key}" was rebased by a factor of about ${figure(factor, 3)} in the vintage of ${later.released}. Levels of different vintages are never joined.`,
    ),
  );
}

function factorBetween(earlier: Series, later: Series): number | undefined {
  if (earlier.values.buffer === later.values.buffer) return undefined;
  const before = new Map(Array.from(earlier.ordinals, (ordinal, at) => [ordinal, earlier.values[at]]));
  const ratios = later.values
    .map((value, at) => value / (before.get(later.ordinals[at]) ?? NaN))
    .filter(Number.isFinite)
    .sort();
  if (ratios.length < 4) return undefined;
  const [low, middle, high] = [0.1, 0.5, 0.9].map((share) => quantile(ratios, share));
  return low > 0 && Math.abs(Math.log(middle)) >= REBASE && (low > 1 || high < 1) ? middle : undefined;
}
