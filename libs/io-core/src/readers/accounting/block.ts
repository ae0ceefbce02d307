// What the square block may turn out to be, once its figures are read.
import { note, rowNameOf, TramaError } from '@trama/model';
import {
  columnSums,
  matrixColumn,
  maxAbs,
  rowSums,
  rowView,
  scaleColumns,
  sum,
  type Matrix,
} from '@trama/numerics';
import type { Figures } from './figures';
import { agree, isTelling, total } from './sums';

/** Coefficients are below 1, and tiny beside the output or final demand that comes with them. */
export function areCoefficients(block: Matrix, amounts: Float64Array): boolean {
  return maxAbs(block.values) < 1 && block.values.some(Boolean) && sum(amounts) > 100 * sum(block.values);
}

/** Z = A diag(x), if the block holds coefficients and output is stated. */
export function asFlows(figures: Figures): Figures {
  const output = [...figures.rows, ...figures.columns].find(({ role }) => role === 'output');
  if (!output || output.isDeclared || !areCoefficients(figures.flows, output.values)) return figures;
  return {
    ...figures,
    flows: scaleColumns(figures.flows, output.values),
    rounding: (figures.rounding * sum(output.values)) / output.values.length,
    notes: [
      ...figures.notes,
      note(
        'FROM_COEFFICIENTS',
        'The square block holds coefficients, so flows are coefficients times output.',
      ),
    ],
  };
}

/** A group such as "Industry", listed beside its members under a label that does not say total, would count twice. */
export function checkNoGroups({ flows, rounding, layout }: Figures): void {
  const [sales, purchases] = [rowSums(flows), columnSums(flows)];
  const isNear = (sums: Float64Array, group: number, members: readonly number[]): boolean =>
    Math.abs(sum(members.map((at) => sums[at])) - sums[group]) <= 0.01 * sums[group];
  const size = flows.rows;
  const addsUp = (
    lineOf: (at: number) => Float64Array,
    group: number,
    members: readonly number[],
  ): boolean => {
    const whole = { values: lineOf(group), rounding };
    return (
      isTelling(whole) &&
      agree(
        total(
          members.map((at) => ({ values: lineOf(at), rounding })),
          size,
        ),
        whole,
      )
    );
  };
  for (let group = 0; group < size; group++) {
    for (const step of [-1, 1]) {
      const members: number[] = [];
      for (let at = group + step, added = 0; at >= 0 && at < size && added < sales[group]; at += step) {
        if (sales[at] === 0) continue;
        members.push(at);
        added += sales[at];
        if (members.length < 2 || added < 0.99 * sales[group]) continue;
        if (!isNear(sales, group, members) || !isNear(purchases, group, members)) continue;
        if (
          !addsUp((row) => rowView(flows, row), group, members) ||
          !addsUp((column) => matrixColumn(flows, column), group, members)
        )
          continue;
        const cause =
          `The row and column of ${rowNameOf(layout, group)} are the sums of the ${members.length} sectors ${step < 0 ? 'before' : 'after'} it, which would count twice. ` +
          'Delete them, or start their label with "Total".';
        throw new TramaError(
          'UNRECOGNISED_LAYOUT',
          cause,
          layout.source.placeAt(layout.rows[group], layout.columns[group]),
        );
      }
    }
  }
}
