import { IMPORTS, note, PRODUCT_TAXES, VALUE_ADDED, type Note } from '@trama/model';
import type { Standard } from './accounts';
import type { ClosedRows } from './close-rows';
import type { Amounts, Figures, Line } from './figures';
import { PARTS_OF_VALUE_ADDED } from './inputs';
import { describeGap, intermediate, negated, openRows, total, unbalanced } from './sums';

export interface ClosedColumns {
  standards: Map<string, Standard>;
  /** The rows of unknown meaning that turned out to be costs. */
  costs: Line[];
  notes: Note[];
}

/** The OECD's own columns miss output by more than their rounding, though by less than this share. */
const OECD_TOLERANCE = 0.01;

/** Checks purchases + imports + taxes + value added = output, where the table gives enough to do so. */
export function closeColumns(
  figures: Figures,
  lines: readonly Line[],
  found: ReadonlyMap<string, Standard>,
  { flows, output, hasImpliedImports }: ClosedRows,
  tolerance: number,
): ClosedColumns {
  const standards = new Map(found);
  const valueAdded = standards.get(VALUE_ADDED);
  if (!valueAdded) return { standards, costs: [], notes: [] };
  const size = flows.rows;
  const purchases = intermediate({ ...figures, flows }, 'purchases');
  const inputsOf = (extra: readonly Amounts[]): Amounts =>
    total(
      [
        purchases,
        ...[VALUE_ADDED, IMPORTS, PRODUCT_TAXES].flatMap((code) => standards.get(code) ?? []),
        ...extra,
      ],
      size,
    );
  const countOpen = (extra: readonly Amounts[]): number => openRows(inputsOf(extra), output).length;
  const notes: Note[] = [];

  const taxes = standards.get(PRODUCT_TAXES);
  if (taxes && !taxes.isDeclared && countOpen([]) > size / 2 && countOpen([negated(taxes)]) === 0) {
    standards.delete(PRODUCT_TAXES);
    notes.push(
      note(
        'TAXES_IN_VALUE_ADDED',
        `The columns close without "${taxes.from[0].name}", so it is a part of value added.`,
      ),
    );
  }

  // Any other row is a cost if the columns come nearer to closing with it, and more of them then close.
  const used = new Set([valueAdded, standards.get(IMPORTS), taxes].flatMap((account) => account?.from ?? []));
  const distance = (extra: readonly Amounts[]): number =>
    inputsOf(extra).values.reduce((sum, value, row) => sum + Math.abs(value - output.values[row]), 0);
  let extra = lines.filter(({ role }) => role === 'otherInputs');
  for (const line of lines.filter(
    ({ role, isDeclared }) =>
      !isDeclared && (!role || role === 'discrepancy' || PARTS_OF_VALUE_ADDED.includes(role)),
  )) {
    if (used.has(line) || countOpen(extra) === 0) continue;
    const signed = (line.role === 'discrepancy' ? [line, negated(line)] : [line]).find(
      (each) => distance([...extra, each]) < distance(extra),
    );
    if (signed) extra = [...extra, signed];
  }
  const declared = extra.filter(({ role }) => role === 'otherInputs');
  if (countOpen(extra) > size / 2 || countOpen(extra) >= countOpen(declared)) extra = declared;

  const sum = inputsOf(extra);
  const parts = extra.filter(({ role }) => PARTS_OF_VALUE_ADDED.includes(role));
  if (parts.length > 0) {
    standards.set(VALUE_ADDED, {
      ...valueAdded,
      ...total([valueAdded, ...parts], size),
      from: [...valueAdded.from, ...parts],
    });
  }
  const gap = { parts: 'Purchases and primary inputs', sum, stated: output, open: openRows(sum, output) };
  if (gap.open.length === 0) return { standards, costs: extra, notes };

  const open = openRows(sum, output, Math.max(tolerance, figures.layout.hasTotalFlows ? OECD_TOLERANCE : 0));
  const fallsShort = open.every((row) => sum.values[row] < output.values[row]);
  const lacksRows = standards.has(IMPORTS) ? !taxes : fallsShort;
  const isPartial = hasImpliedImports || valueAdded.isCompanion || (open.length > size / 2 && lacksRows);
  if (open.length > 0 && !isPartial) throw unbalanced(figures, { ...gap, open });
  const reason =
    open.length > 0
      ? 'The table does not seem to list every input, so its columns could not be checked.'
      : 'The figures were kept as they are.';
  notes.push(note('COLUMNS_OPEN', `${describeGap(figures, gap).cause} ${reason}`));
  return { standards, costs: extra, notes };
}
