import { times } from '@trama/numerics';
import { indexOfCodes, counted, note, TramaError, type Note } from '@trama/model';
import type { Expression } from './expression';
import type { Frame } from './frame';
import { groupsOf } from './groups';
import type { Term } from './linear-model';

/** Each category costs a column. Panels absorb any number of units without one. */
const MOST_CATEGORIES = 500;

/** One column of a design, as the product of its parts. */
export interface DesignTerm extends Term {
  /** Each part's own values. A category's part is its 0/1 indicator. */
  parts: { expression: Expression; category?: string; values: Float64Array }[];
}

/**
 * The columns that predictors stand for, in their order. Categories become 0/1 columns. The base category is
 * left out when the model has the term that all the categories would add up to: the intercept for `f`, and
 * `x` for `f:x`.
 */
export function expandTerms(
  frame: Frame,
  predictors: readonly string[],
  hasIntercept: boolean,
): { byPredictor: DesignTerm[][]; notes: Note[] } {
  const keyOf = (parts: Expression[]): string =>
    JSON.stringify(parts.map((part) => frame.columnOf(part).name).sort());
  const products = predictors.map((predictor) => frame.partsOf(predictor));
  const spanned = new Set([...products.map(keyOf), ...(hasIntercept ? [keyOf([])] : [])]);
  const bases = new Map<string, string>();
  const numberLike = new Set<string>();

  const columnsOf = (expression: Expression, others: Expression[]): DesignTerm[] => {
    const column = frame.columnOf(expression);
    const { name } = column;
    if (column.type === 'number' && expression.op !== 'factor') {
      return [{ name, values: column.values, parts: [{ expression, values: column.values }] }];
    }
    const { codes, of } = groupsOf(column);
    checkCategories(name, codes);
    const numeric = codes.filter((code) => /^[-+]?[\d.,]+$/.test(code)).length;
    if (expression.op !== 'factor' && 2 * numeric > codes.length) numberLike.add(name);
    const wanted = expression.op === 'factor' ? expression.base : undefined;
    const index = indexOfCodes(codes, `category of ${name}`);
    const base = wanted === undefined ? 0 : index.positionOf(wanted);
    const dropsBase = spanned.has(keyOf(others));
    spanned.add(keyOf(others));
    if (dropsBase) bases.set(name, codes[base]);
    return codes.flatMap((category, at) => {
      if (dropsBase && at === base) return [];
      const values = new Float64Array(of.length).map((_, row) => Number(of[row] === at));
      return [{ name: `${name}[${category}]`, values, parts: [{ expression, category, values }] }];
    });
  };

  const byPredictor = products.map((parts) =>
    parts
      .map((part) =>
        columnsOf(
          part,
          parts.filter((other) => other !== part),
        ),
      )
      .reduce(crossed),
  );
  const notes = [...bases].map(([name, base]) =>
    note('BASE_CATEGORY', `The categories of "${name}" are compared with "${base}".`),
  );
  for (const name of numberLike) {
    const advice = `If they are amounts, import the column as numbers. If not, write factor(${name}).`;
    notes.push(
      note(
        'NUMBERS_AS_CATEGORIES',
        `"${name}" is text that looks like numbers, and was taken as categories. ${advice}`,
      ),
    );
  }
  return { byPredictor, notes };
}

function crossed(left: DesignTerm[], right: DesignTerm[]): DesignTerm[] {
  if (left.length * right.length > MOST_CATEGORIES) {
    throw new TramaError(
      'TOO_LARGE',
      `"${left[0].name}:${right[0].name}" is one of over ${MOST_CATEGORIES} products.`,
    );
  }
  return right.flatMap((b) =>
    left.map((a) => ({
      name: `${a.name}:${b.name}`,
      values: times(a.values, b.values),
      parts: [...a.parts, ...b.parts],
    })),
  );
}

function checkCategories(name: string, codes: readonly string[]): void {
  if (codes.length < 2) {
    throw new TramaError(
      'CONSTANT',
      `"${name}" is "${codes[0]}" throughout the sample, and it needs to vary.`,
    );
  }
  if (codes.length <= MOST_CATEGORIES) return;
  throw new TramaError(
    'TOO_LARGE',
    `"${name}" has ${counted(codes.length, 'category', 'categories')}, and a predictor may have ${MOST_CATEGORIES}. ` +
      'If it should hold numbers, import it as numbers; if it names units, use a panel with fixed effects.',
  );
}
