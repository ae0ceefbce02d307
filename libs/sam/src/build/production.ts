// What the input-output table gives to the matrix.
import { variableOf, wholeFlowsOf } from '@trama/io-core';
import {
  figure,
  IMPORTS,
  INCOME,
  note,
  PRODUCT_TAXES,
  rowNameOf,
  TramaError,
  VALUE_ADDED,
  type IoTable,
  type Note,
} from '@trama/model';
import { addScaled, columnSums, maxAbs, sum, type Matrix } from '@trama/numerics';

/** By row of the table. With the intermediate purchases, they add up to output. */
export interface Production {
  flows: Matrix;
  labour: Float64Array;
  capital: Float64Array;
  taxes: Float64Array;
  imports: Float64Array;
  /** Whether the table tells these apart from operating surplus. */
  hasMixedIncome: boolean;
  hasProductionTaxes: boolean;
  productTaxes: number;
  notes: Note[];
}

/** The share of an activity's output that may go unexplained, as rounding. */
const LARGEST_GAP = 0.01;

export function productionOf(table: IoTable): Production {
  const flows = wholeFlowsOf(table);
  const has = (code: string): boolean => table.accounts.some((account) => account.code === code);
  const total = (...codes: string[]): Float64Array => {
    const values = new Float64Array(table.output.length);
    for (const code of codes.filter(has)) addScaled(values, 1, variableOf(table, code).values);
    return values;
  };
  const [valueAdded, labour] = [VALUE_ADDED, INCOME].map((code) => variableOf(table, code).values.slice());
  addScaled(labour, 1, total('mixedIncome'));
  const productionTaxes = total('otherProductionTaxes', 'otherProductionSubsidies');
  const productTaxes = total(PRODUCT_TAXES);
  const imports = total(IMPORTS);
  const capital = valueAdded.map((value, at) => value - labour[at] - productionTaxes[at]);
  const [hasMixedIncome, hasProductionTaxes] = [has('mixedIncome'), has('otherProductionTaxes')];
  const notes = [
    note(
      'FACTORS',
      `Labour earns compensation${hasMixedIncome ? ' and mixed income' : '; the table has no mixedIncome, which stays with capital'}. ` +
        `Other taxes on production are paid by ${hasProductionTaxes ? 'activities' : 'capital, as the table has no otherProductionTaxes'}. ` +
        'Capital earns the rest of value added, and stands for firms too.',
    ),
  ];

  const purchases = columnSums(flows);
  const gaps = table.output.map(
    (output, at) => output - purchases[at] - valueAdded[at] - productTaxes[at] - imports[at],
  );
  const worst = gaps.findIndex((gap, at) => Math.abs(gap) > LARGEST_GAP * Math.abs(table.output[at]));
  if (has(IMPORTS) && worst >= 0) {
    const cause = `Inputs, imports, taxes and value added leave ${figure(gaps[worst])} of the output of ${rowNameOf(table, worst)} unexplained.`;
    throw new TramaError('UNBALANCED', cause);
  }
  addScaled(has(IMPORTS) ? capital : imports, 1, gaps);
  if (maxAbs(gaps) > 1e-9 * maxAbs(table.output)) {
    const owner = has(IMPORTS) ? 'operating surplus' : 'imports, which the table lacks';
    notes.push(
      note(
        'COSTS_CLOSED',
        `Output and costs differ by up to ${figure(maxAbs(gaps), 6)} in an activity, which is counted as ${owner}.`,
      ),
    );
  }
  const taxes = productTaxes.map((value, at) => value + productionTaxes[at]);
  return {
    flows,
    labour,
    capital,
    taxes,
    imports,
    hasMixedIncome,
    hasProductionTaxes,
    productTaxes: sum(productTaxes),
    notes,
  };
}
