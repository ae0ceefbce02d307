// The one treatment of missing values. Nothing is ever filled in. A table loses its incomplete rows, and a note
// counts them. Series are cut to the span they share, and a gap inside that span is an error.
import { counted, listSome, note, TramaError, type Column, type Note } from '@trama/model';

export interface CompleteRows {
  /** Positions in the columns, ascending. */
  kept: Int32Array;
  notes: Note[];
}

function findComplete(columns: readonly Column[]): { kept: Int32Array; lacking: string[] } {
  const size = columns.at(0)?.values.length ?? 0;
  const incomplete = new Uint8Array(size);
  const lacking = columns.flatMap((column) => {
    const count =
      column.type === 'number' ? markNumbers(column.values, incomplete) : markText(column.values, incomplete);
    return count > 0 ? [`"${column.name}" (${count})`] : [];
  });
  const kept = new Int32Array(size);
  let count = 0;
  for (let row = 0; row < size; row++) if (!incomplete[row]) kept[count++] = row;
  if (count > 0) return { kept: kept.subarray(0, count), lacking };
  const cause = size === 0 ? 'The sample is empty.' : `Values are missing from ${listSome(lacking)}.`;
  throw new TramaError('TOO_FEW_OBSERVATIONS', `No observation is complete. ${cause}`);
}

function markNumbers(values: Float64Array, incomplete: Uint8Array): number {
  let count = 0;
  for (let row = 0; row < values.length; row++) if (Number.isNaN(values[row])) count += incomplete[row] = 1;
  return count;
}

function markText(values: readonly (string | null)[], incomplete: Uint8Array): number {
  let count = 0;
  for (let row = 0; row < values.length; row++) if (values[row] === null) count += incomplete[row] = 1;
  return count;
}

export function completeRows(columns: readonly Column[]): CompleteRows {
  const { kept, lacking } = findComplete(columns);
  const size = columns[0].values.length;
  const message = `Left out ${size - kept.length} of ${counted(size, 'row')}, for values missing from ${listSome(lacking)}.`;
  return { kept, notes: lacking.length > 0 ? [note('DROPPED_ROWS', message)] : [] };
}

/** The columns run over consecutive periods, which `periodAt` names. */
export function completeSpan(
  columns: readonly Column[],
  periodAt: (position: number) => string,
): CompleteRows {
  const { kept, lacking } = findComplete(columns);
  const [first, last] = [kept[0], kept[kept.length - 1]];
  const span = `${periodAt(first)} to ${periodAt(last)}`;
  const gap = kept.findIndex((position, at) => position !== first + at);
  if (gap >= 0) {
    const name = columns.find(({ values }) => Number.isNaN(values[first + gap]))?.name;
    throw new TramaError(
      'GAP',
      `"${name}" has no value in ${periodAt(first + gap)}, inside the sample ${span}. Fill the gap, or keep to ` +
        'one side of it with "from" or "to".',
    );
  }
  const lost = columns[0].values.length - kept.length;
  const notes = [note('SAMPLE', `The sample is ${span}: ${counted(kept.length, 'period')}.`)];
  const message = `Left out ${counted(lost, 'period')} at the ends, for values missing from ${listSome(lacking)}.`;
  return { kept, notes: lost > 0 ? [...notes, note('DROPPED_ROWS', message)] : notes };
}
