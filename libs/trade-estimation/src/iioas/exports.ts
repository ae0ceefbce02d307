import { figure, listSome, note, rowNameOf, TramaError, type IoTable, type Note } from '@trama/model';
import { rowsWhere, sumBySector } from '@trama/io-core';
import { sum } from '@trama/numerics';

/** Caps exports at output. The excess goes to the sector's other producers, in proportion to what they have left. */
export function capExports(
  labels: Pick<IoTable, 'regions' | 'sectors'>,
  exports: Float64Array,
  output: Float64Array,
  notes: Note[],
): Float64Array {
  const width = labels.sectors.length;
  const over = exports.map((value, row) => Math.max(0, value - output[row]));
  const left = exports.map((value, row) => Math.max(0, output[row] - value));
  const [excess, room, made] = [over, left, output].map((values) => sumBySector(labels, values));
  labels.sectors.forEach(({ code }, sector) => {
    if (excess[sector] - room[sector] <= 1e-9 * made[sector]) return;
    const cause = `Sector ${code} exports ${figure(excess[sector] - room[sector])} more than the whole nation makes.`;
    throw new TramaError('NO_SOLUTION', cause, { sector: code });
  });
  const moved = rowsWhere(labels, (row) => over[row] > 1e-9 * output[row]).sort((a, b) => over[b] - over[a]);
  if (moved.length > 0) {
    const cells = listSome(moved.map((row) => `${rowNameOf(labels, row)} (${figure(over[row], 4)})`));
    const message = `Exports above output, ${figure(sum(excess), 6)} in all, were moved to the other producers, from ${cells}.`;
    notes.push(note('EXPORTS_CAPPED', message));
  }
  return exports.map((value, row) => {
    const added = left[row] && (excess[row % width] * left[row]) / room[row % width];
    return Math.min(output[row], value + added);
  });
}
