import {
  counted,
  figure,
  listSome,
  note,
  rowNameOf,
  TramaError,
  type FinalDemand,
  type Note,
} from '@trama/model';
import { denseOperator, maxAbs, scaleColumns, solveFixedPoint, sum, type Matrix } from '@trama/numerics';
import { BALANCE_TOLERANCE } from '../../table/check';
import { areCoefficients } from './block';
import type { Amounts, Figures, Line } from './figures';
import { describeGap, intermediate, openRows, total, unbalanced, type Gap } from './sums';
import type { Uses } from './uses';

export interface ClosedRows {
  flows: Matrix;
  output: Line;
  /** The column that makes every row close exactly, if one is needed. */
  closing?: FinalDemand;
  /** Whether a stated output bears out the cells, so that a wrong subtotal can do no harm. */
  isConfirmed: boolean;
  /** Uses exceed output, and the table does not say where the rest comes from. */
  hasImpliedImports?: boolean;
  notes: Note[];
}

const SALES = 'Intermediate and final sales';

/** Settles output x, and makes Z 1 + f = x hold exactly or says why it cannot. */
export function closeRows(
  figures: Figures,
  { users, whole }: Uses,
  outputRow: Line | undefined,
  tolerance: number,
): ClosedRows {
  const { flows, layout } = figures;
  const sales = total([intermediate(figures, 'sales'), ...users], flows.rows);
  const output = outputRow ?? whole;
  if (!output) return withoutOutput(figures, users, sales);
  if (output.values.every((value) => value === 0 || Math.abs(value - 1) < 1e-3) && users.length === 0) {
    throw new TramaError(
      'UNRECOGNISED_LAYOUT',
      'Every output is 1, so these are coefficients. Import the table of flows.',
      output.placeAt(0),
    );
  }
  const gap = output.values.map((value, row) => value - sales.values[row]);
  const closing = (code: string, name: string): FinalDemand => ({ code, name, user: 'other', values: gap });
  const gapWith = (stated: Line): Gap => ({
    parts: SALES,
    sum: sales,
    stated,
    open: openRows(sales, stated, tolerance),
  });
  const notes: Note[] = [];

  if (users.length === 0) {
    const open = whole ? openRows(whole, output, tolerance) : [];
    if (whole && open.length > 0)
      throw unbalanced(figures, { parts: 'The sales', sum: whole, stated: output, open });
    const negative = [...gap.keys()].filter((row) => gap[row] < 0).map((row) => rowNameOf(layout, row));
    const warning = negative.length > 0 ? ` It is negative in ${listSome(negative)}.` : '';
    notes.push(
      note(
        'RESIDUAL_FINAL_DEMAND',
        `The table has no final demand, so it is output less intermediate sales.${warning}`,
      ),
    );
    return { flows, output, closing: closing('finalDemand', 'Final demand'), isConfirmed: false, notes };
  }

  const [withOutput, withWhole] = [gapWith(output), whole && gapWith(whole)];
  if (withOutput.open.length > 0) {
    const exceeding = withOutput.open.filter((row) => gap[row] < 0).length;
    const hasImports = [...figures.rows, ...users].some(({ role }) => role === 'imports');
    const isSupply = whole?.role !== 'output' && withWhole?.open.length === 0 && !hasImports;
    if (!isSupply || exceeding < 3 || exceeding < 0.75 * flows.rows) throw unbalanced(figures, withOutput);
    const message =
      `Sales add up to "${whole?.name}", which exceeds "${output.name}" in ${exceeding} of ${counted(flows.rows, 'sector')}: ` +
      `${figure(sum(sales.values))} against ${figure(sum(output.values))} in all. The difference was taken to be imported, and is a negative column of final demand.`;
    notes.push(note('IMPLIED_IMPORTS', message));
    return {
      flows,
      output,
      closing: closing('imports', 'Imports (implied)'),
      isConfirmed: true,
      hasImpliedImports: true,
      notes,
    };
  }
  if (withWhole?.open.length) {
    const { cause } = describeGap(figures, withWhole);
    notes.push(note('TOTALS_DIFFER', `${cause} The cells agree with "${output.name}", which was used.`));
  }

  const floor = (1e-4 * sum(output.values)) / flows.rows;
  if (gap.every((value, row) => Math.abs(value) <= BALANCE_TOLERANCE * Math.max(output.values[row], floor))) {
    return { flows, output, isConfirmed: true, notes };
  }
  const largest = gap.findIndex((value) => Math.abs(value) === maxAbs(gap));
  const excuse = openRows(sales, output).length > 0 ? 'within --tolerance-percent' : 'as rounding explains';
  const message = `Sales miss output by up to ${figure(Math.abs(gap[largest]), 4)} (sector ${rowNameOf(layout, largest)}), ${excuse}. The gaps are the final demand "Statistical discrepancy".`;
  notes.push(note('STATISTICAL_DISCREPANCY', message));
  const code = users.some(({ role }) => role === 'discrepancy') ? 'rounding' : 'discrepancy';
  return { flows, output, closing: closing(code, 'Statistical discrepancy'), isConfirmed: true, notes };
}

function withoutOutput(figures: Figures, users: readonly Line[], sales: Amounts): ClosedRows {
  const { flows, layout } = figures;
  if (users.length === 0) {
    const cause =
      'The table has neither output nor final demand. Add a row or column "Output", or name it with --output.';
    throw new TramaError('MISSING_DATA', cause, layout.source.placeAt());
  }
  const lineOf = (amounts: Amounts): Line => ({
    ...amounts,
    at: -1,
    code: 'output',
    name: 'Output',
    placeAt: (row) => layout.source.placeAt(layout.rows[row], layout.columns[row]),
  });
  const demand = total(users, flows.rows).values;
  if (!areCoefficients(flows, demand)) {
    const notes = [note('OUTPUT_FROM_SALES', 'The table states no output, so it is the sum of each row.')];
    return { flows, output: lineOf(sales), isConfirmed: false, notes };
  }
  // x = A x + f, and Z = A diag(x).
  const solved = solveFixedPoint(denseOperator(flows), demand).x;
  const noise = 1e-12 * maxAbs(solved);
  const scaled = scaleColumns(
    flows,
    solved.map((value) => (Math.abs(value) < noise ? 0 : value)),
  );
  const output = total([intermediate({ ...figures, flows: scaled }, 'sales'), ...users], flows.rows);
  const message =
    'The square block holds coefficients. Output is what final demand requires, and flows are coefficients times output.';
  return {
    flows: scaled,
    output: lineOf(output),
    isConfirmed: false,
    notes: [note('FROM_COEFFICIENTS', message)],
  };
}
