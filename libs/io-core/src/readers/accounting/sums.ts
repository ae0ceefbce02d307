import { span } from '@trama/files';
import { counted, figure, rowLabelOf, rowNameOf, TramaError } from '@trama/model';
import { addScaled, columnSums, matrixColumn, rowSums, rowView } from '@trama/numerics';

import type { Amounts, Figures, Line } from './figures';

/** Spreadsheets and statistical offices compute in about this many digits, whatever they print. */
const ARITHMETIC_NOISE = 1e-6;

export function total(parts: readonly Amounts[], size: number): Amounts {
  const values = new Float64Array(size);
  for (const part of parts) addScaled(values, 1, part.values);
  return { values, rounding: parts.reduce((sum, { rounding }) => sum + rounding, 0) };
}

export function negated(line: Line): Line {
  return { ...line, values: line.values.map((value) => 0 - value) };
}

/** Each sector's intermediate sales, or its purchases. */
export function intermediate({ flows, rounding }: Figures, of: 'sales' | 'purchases'): Amounts {
  return { values: of === 'sales' ? rowSums(flows) : columnSums(flows), rounding: rounding * flows.rows };
}

/** The rows in which two figures differ by more than rounding explains and by more than `tolerance` of the second. */
export function openRows(a: Amounts, b: Amounts, tolerance = 0): number[] {
  const open: number[] = [];
  b.values.forEach((value, row) => {
    const allowed =
      Math.max(a.rounding + b.rounding, tolerance * Math.abs(value)) +
      ARITHMETIC_NOISE * Math.abs(value) +
      1e-9;
    if (Math.abs(a.values[row] - value) > allowed) open.push(row);
  });
  return open;
}

export function agree(a: Amounts, b: Amounts): boolean {
  return openRows(a, b).length === 0;
}

/** Whether figures are so much larger than their rounding that they would not agree with a sum by chance. */
export function isTelling({ values, rounding }: Amounts): boolean {
  return values.filter((value) => Math.abs(value) > 20 * rounding * values.length ** 0.5).length > 1;
}

/** The lines that a total adds up. */
export interface Explanation {
  sum: Amounts;
  sectors: number;
  lines: Line[];
  open: number[];
}

/**
 * Finds what a total adds up: all the sectors, `others` with or without them, or a run of lines next to it. It may
 * be wrong in up to half its cells, so that one bad figure is reported as such.
 */
export function explain(
  line: Line,
  others: readonly Line[],
  figures: Figures,
  noun: 'row' | 'column',
): Explanation | undefined {
  const { flows, rounding, layout } = figures;
  const size = flows.rows;
  const all = intermediate(figures, noun === 'row' ? 'purchases' : 'sales');
  let best: Explanation | undefined;
  const consider = (sum: Amounts, sectors: number, lines: readonly Line[]): boolean => {
    const open = openRows(sum, line);
    if (open.length < (best?.open.length ?? Infinity)) {
      best = { sum: { ...sum, values: sum.values.slice() }, sectors, lines: [...lines], open };
    }
    return best?.open.length === 0;
  };
  if (consider(total([all, ...others], size), size, others) || consider(all, size, [])) return best;
  if (others.length > 0 && consider(total(others, size), 0, others)) return best;

  const positions = noun === 'row' ? layout.rows : layout.columns;
  const items = [
    ...span(0, size - 1).map((sector) => ({ at: positions[sector], sector })),
    ...others.filter(({ isCompanion }) => !isCompanion),
  ];
  items.sort((a, b) => a.at - b.at);
  for (const run of [
    items.filter(({ at }) => at < line.at).reverse(),
    items.filter(({ at }) => at > line.at),
  ]) {
    const sum = total([], size);
    const lines: Line[] = [];
    for (const [count, item] of run.entries()) {
      if ('values' in item) lines.push(item);
      const values =
        'values' in item
          ? item.values
          : noun === 'row'
            ? rowView(flows, item.sector)
            : matrixColumn(flows, item.sector);
      addScaled(sum.values, 1, values);
      sum.rounding += 'values' in item ? item.rounding : rounding;
      if (consider(sum, count + 1 - lines.length, lines)) return best;
    }
  }
  return best && best.open.length <= line.values.filter(Boolean).length / 2 ? best : undefined;
}

/** A stated figure that its parts do not add up to. */
export interface Gap {
  /** What was added: "Intermediate and final sales". */
  parts: string;
  sum: Amounts;
  stated: Line;
  open: number[];
}

export function describeGap(
  { layout }: Figures,
  { parts, sum, stated, open }: Gap,
): { cause: string; row: number } {
  const gapAt = (row: number): number => Math.abs(sum.values[row] - stated.values[row]);
  const row = open.reduce((worst, each) => (gapAt(each) > gapAt(worst) ? each : worst));
  const [added, given] = [sum, stated].map(({ values }) => figure(values[row], 10));
  const rest = open.length > 1 ? ` There is a gap in ${counted(open.length - 1, 'more sector')}.` : '';
  return {
    cause: `${parts} of sector ${rowNameOf(layout, row)} add up to ${added}, and "${stated.name}" is ${given}.${rest}`,
    row,
  };
}

export function unbalanced(figures: Figures, gap: Gap): TramaError {
  const { cause, row } = describeGap(figures, gap);
  const shares = gap.open.map((each) => Math.abs(gap.sum.values[each] / gap.stated.values[each] - 1));
  const { regionCode: region, sectorCode: sector } = rowLabelOf(figures.layout, row);
  const percent = Math.ceil(1e4 * Math.max(...shares)) / 100;
  const remedy =
    percent <= 100
      ? `Correct the table, or accept the gap with --tolerance-percent ${percent}.`
      : 'Correct the table.';
  return new TramaError('UNBALANCED', `${cause} ${remedy}`, { ...gap.stated.placeAt(row), region, sector });
}
