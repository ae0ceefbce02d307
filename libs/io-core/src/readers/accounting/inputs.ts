// Sorts the rows beneath the flows into output, subtotals and the rest.
import { TramaError, type Note } from '@trama/model';
import { isTotal, type Role } from '../vocabulary';
import type { Figures, Line } from './figures';
import { agree, explain, intermediate, negated, openRows, type Gap } from './sums';
import { listing } from './uses';

export interface Inputs {
  output?: Line;
  /** Every row that is neither output nor a subtotal. */
  lines: Line[];
  gaps: Gap[];
  notes: Note[];
}

export const PARTS_OF_VALUE_ADDED: readonly (Role | undefined)[] = [
  'income',
  'wages',
  'contributions',
  'surplus',
  'productionTaxes',
];

const isAdjustment = ({ role }: Line): boolean => role === 'discrepancy';

export function sortInputs(figures: Figures): Inputs {
  const outputs = figures.rows.filter(({ role }) => role === 'output');
  const twin = outputs.find((line) => !agree(line, outputs[0]));
  if (twin)
    throw new TramaError(
      'DUPLICATE_CODE',
      `Output is given twice, as "${outputs[0].name}" and "${twin.name}".`,
      twin.placeAt(openRows(twin, outputs[0])[0]),
    );
  let output = outputs.at(0);
  const plain = figures.rows.filter(({ role }) => role !== 'output' && !isTotal(role));
  const purchases = intermediate(figures, 'purchases');
  if (
    plain.some(
      (line) =>
        line.role === 'imports' && !line.isDeclared && /^total/i.test(line.name) && agree(purchases, line),
    )
  ) {
    const cause =
      'The flows add up to the row of imports, so this is a table of imports. Import the domestic table.';
    throw new TramaError('UNRECOGNISED_LAYOUT', cause, figures.layout.source.placeAt());
  }
  // An adjustment may be printed as what to add, or as what to take away.
  const signings = [
    plain,
    ...(plain.some(isAdjustment) ? [plain.map((line) => (isAdjustment(line) ? negated(line) : line))] : []),
  ];
  const lastSector = Math.max(...figures.layout.rows);
  const [kept, dropped, gaps]: [Line[], Line[], Gap[]] = [[], [], []];
  for (const line of figures.rows.filter(({ role }) => isTotal(role)).reverse()) {
    const found = signings
      .flatMap((lines) => explain(line, lines, figures, 'row') ?? [])
      .sort((a, b) => a.open.length - b.open.length)
      .at(0);
    const isOutside = line.at > lastSector || line.isCompanion;
    const addsCosts = found?.lines.some(
      ({ role }) => role === 'valueAdded' || PARTS_OF_VALUE_ADDED.includes(role),
    );
    const isWhole = found
      ? found.sectors === figures.flows.rows && addsCosts
      : line.role === 'total' && isOutside;
    // A sum of every row above, jobs and all, is no output. One that its cells bear out need not outrank a column's.
    const addsJobs = found?.lines.some(({ role }) => role === 'jobs');
    const isSecond = found?.open.length === 0 && figures.columns.some(({ role }) => role === 'output');
    if (isWhole && !output && !line.isCompanion && !addsJobs && !isSecond) output = line;
    else if (line.role === 'maybeTotal' && isOutside && !found?.sectors)
      kept.push({ ...line, role: undefined });
    else {
      dropped.push(line);
      const sum = found?.sum ?? (isWhole && output ? output : purchases);
      const open = openRows(sum, line);
      if (open.length > 0) gaps.push({ parts: 'The inputs', sum, stated: line, open });
    }
  }
  const notes = listing(
    'SUBTOTALS',
    'These rows are subtotals, and were not counted again',
    dropped.reverse(),
  );
  return { output, lines: [...plain, ...kept.reverse()], gaps, notes };
}
