import { withLabels } from '@trama/io-core';
import {
  CodeIndex,
  listSome,
  note,
  rowNameOf,
  TramaError,
  type IoTable,
  type Note,
  type Table,
} from '@trama/model';
import {
  addScaled,
  columnSums,
  gras,
  matrixOf,
  multiply,
  rowView,
  scaleColumns,
  sum,
  zeros,
  type Matrix,
} from '@trama/numerics';
import { amountsIn, codesIn, columnNamed } from './columns';
import type { Survey } from './survey';

/** Imputed financial services that were added to the households' purchases from one row of the table. */
export interface Dummy {
  row: number;
  amount: number;
}

/** Spending by sector and class, from survey items by sector, or by product through the market shares D. */
export function surveySpending(items: Table, table: IoTable, { classes, scales }: Survey): Matrix {
  const isByProduct = columnNamed(items, 'sector') === undefined;
  const codes = codesIn(items, 'consumption', 'sector', 'product');
  const detail = isByProduct ? table.productDetail : undefined;
  if (isByProduct && !detail)
    throw new TramaError(
      'MISSING_DATA',
      'The table has no products, so consumption needs a column named sector.',
    );
  const index = new CodeIndex(detail?.products ?? table.sectors, detail ? 'product' : 'sector');
  const positions = codes.map((code) => index.positionOf(code));
  const spending = zeros(index.labels.length, classes.length);
  classes.forEach(({ code, name }, at) => {
    const column = items.columns.find((each) => each.name === code) ?? columnNamed(items, code, name);
    if (!column) throw new TramaError('MISSING_DATA', `consumption has no column for the class ${code}.`);
    amountsIn(column, 'consumption').forEach((amount, item) => {
      if (amount < 0)
        throw new TramaError(
          'BAD_CELL',
          `In consumption, ${code} spends a negative amount on ${codes[item]}.`,
        );
      spending.values[positions[item] * classes.length + at] += amount * scales[at];
    });
  });
  if (!detail) return spending;
  return multiply(
    scaleColumns(
      detail.make,
      columnSums(detail.make).map((made) => (made === 0 ? 0 : 1 / made)),
    ),
    spending,
  );
}

/** Rows × classes, adding up to the table's household purchases by row and to the survey's shares by class. */
export function consumptionMatrix(
  table: IoTable,
  purchases: Float64Array,
  survey: Survey,
  spending?: Matrix,
  dummy?: Dummy,
): { matrix: Matrix; notes: Note[] } {
  const shares = survey.shares.consumption;
  const targets = purchases.slice();
  if (dummy) targets[dummy.row] -= dummy.amount;
  const unsurveyed: string[] = [];
  const patterns = Array.from(purchases, (bought, row) => {
    const surveyed = spending && rowView(spending, row % table.sectors.length);
    const total = surveyed ? sum(surveyed) : 0;
    if (surveyed && total > 0) return surveyed.map((amount) => amount / total);
    if (bought !== 0) unsurveyed.push(rowNameOf(table, row));
    return shares;
  });
  const seed = matrixOf(patterns.map((pattern, row) => pattern.map((share) => share * targets[row])));
  const names = {
    opening: 'The consumption matrix cannot be balanced. ',
    row: (row: number) => `sector ${rowNameOf(table, row)}`,
    column: (at: number) => `class ${survey.classes[at].code}`,
  };
  const budgets = shares.map((share) => share * sum(targets));
  const { matrix } = withLabels(names, () => gras(seed, targets, budgets, { tolerance: 1e-13 }));
  if (dummy) {
    const financial = rowView(matrix, dummy.row);
    const pattern =
      targets[dummy.row] > 0 ? financial.map((amount) => amount / targets[dummy.row]) : patterns[dummy.row];
    addScaled(financial, dummy.amount, pattern);
  }

  if (survey.classes.length === 1) return { matrix, notes: [] };
  if (!spending)
    return {
      matrix,
      notes: [note('SAME_BASKET', 'No consumption by item was given, so every class buys the same basket.')],
    };
  const filled =
    unsurveyed.length > 0
      ? ` With no survey item, ${listSome(unsurveyed)} started from the overall shares.`
      : '';
  return {
    matrix,
    notes: [
      note(
        'CONSUMPTION_RAS',
        `The survey's baskets were scaled by RAS to the table's household consumption.${filled}`,
      ),
    ],
  };
}
