import { listSome, note, type Note } from '@trama/model';
import { quantile } from '@trama/numerics';
import type { Indicator, Information } from './information';
import { changesOf } from './rates';
import { labelOf, mapTrack, observedIn, periodsOf, stepOf, valueAt, within } from './track';

/** In median absolute changes: 6 standard deviations, if the changes are normal. */
const JUMP = 9;
const LEAST_CHANGES = 24;

/** Names the indicators whose rate leaps, as it does where two bases were joined. One such leap can take over a factor. */
export function jumpNotes({ indicators }: Information, firstMonth: number): Note[] {
  const found = indicators.flatMap((indicator) => {
    const period = largestJump(indicator, firstMonth);
    return period === undefined ? [] : [`"${indicator.key}" (${labelOf(indicator.levels, period)})`];
  });
  const message =
    `The rate leaps in ${listSome(found)}. If that period, or the same one a year before, holds an error or a change ` +
    'of base, correct it or start later with "from": the models take it for real.';
  return found.length > 0 ? [note('JUMP', message)] : [];
}

function largestJump({ levels, transform }: Indicator, firstMonth: number): number | undefined {
  const logGrowth = (period: number): number =>
    Math.log(valueAt(levels, period) / valueAt(levels, period - 12 / stepOf(levels)));
  const changes = changesOf(
    within(transform === 'GROWTH' ? mapTrack(levels, logGrowth) : levels, firstMonth, Infinity),
  );
  const sizes = observedIn(changes).map(Math.abs).sort();
  if (sizes.length < LEAST_CHANGES) return undefined;
  const [typical, largest] = [quantile(sizes, 0.5), sizes[sizes.length - 1]];
  if (typical === 0 || largest <= JUMP * typical) return undefined;
  return periodsOf(changes).find((period) => Math.abs(valueAt(changes, period)) === largest);
}
