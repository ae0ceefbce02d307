import { CodeIndex, note, TramaError, type Labelled, type Note } from '@trama/model';
import type { Economy } from '../economy/economy';
import type { LongSheet, Target } from './long-sheet';

/** Today's tariffs, and a schedule for each other column of tariffs. */
export function tariffColumns(
  economy: Economy,
  trade: LongSheet,
  chosen: string | undefined,
  notes: Note[],
): Target[] {
  const columns = trade.names
    .filter((name) => name.startsWith('tariff'))
    .map((code) => ({ code, name: code.replace(/^tariffs?_/, '') }));
  const today =
    chosen === undefined
      ? presentOf(columns, trade)
      : new CodeIndex(columns, 'tariff column').get(chosen, trade.place());
  notes.push(
    note(
      'BASE_TARIFFS',
      today
        ? `Today's tariffs are the fractions in ${today.code}, and trade is net of them.`
        : 'The trade table has no tariff column, so there are no tariffs.',
    ),
  );
  return columns.map((column) => {
    if (column === today) return [column.code, economy.tariffs];
    const rates = economy.tariffs.slice();
    economy.tariffSchedules.push({ code: column.name, name: column.name, rates });
    return [column.code, rates];
  });
}

/** Goes by the names alone, since the order of the columns says nothing. */
function presentOf(columns: Labelled[], trade: LongSheet): Labelled | undefined {
  if (columns.length <= 1) return columns.at(0);
  const yearOf = ({ code }: Labelled): number =>
    /^tariffs?$/.test(code) ? 0 : Number(/\d{4}/.exec(code)?.[0] ?? Infinity);
  const first = Math.min(...columns.map(yearOf));
  const earliest = columns.filter((column) => yearOf(column) === first);
  if (earliest.length === 1) return earliest[0];
  throw new TramaError(
    'AMBIGUOUS',
    `Today's tariffs could be ${earliest.map(({ code }) => code).join(' or ')}. Choose with --tariff.`,
    trade.place(),
  );
}
