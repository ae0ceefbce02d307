// What the store does in SQL, for rows that are not in the database.
import type { Expression, Ordering, Value } from '@trama/api';

export type Row = readonly Value[];
type Evaluator = (row: Row) => Value;

const FUNCTIONS = {
  length: (text: string) => [...text].length,
  year: (date: string) => Number(date.slice(0, 4)),
  month: (date: string) => Number(date.slice(5, 7)),
  day: (date: string) => Number(date.slice(8, 10)),
  tolower: (text: string) => text.toLowerCase(),
  toupper: (text: string) => text.toUpperCase(),
};
const TEXT_TESTS = { contains: 'includes', startswith: 'startsWith', endswith: 'endsWith' } as const;
const SIGNS = { gt: [1], ge: [0, 1], lt: [-1], le: [-1, 0] };

/** `names` are those of a row's cells. */
export function evaluatorOf(expression: Expression, names: readonly string[]): Evaluator {
  if (expression.op === 'value') return () => expression.value;
  if (expression.op === 'property') {
    const at = names.indexOf(expression.name);
    return (row) => row[at];
  }
  if ('parts' in expression) {
    const parts = expression.parts.map((part) => evaluatorOf(part, names));
    const decisive = expression.op === 'or';
    return (row) => {
      const values = parts.map((part) => part(row));
      return values.includes(decisive) ? decisive : values.includes(null) ? null : !decisive;
    };
  }
  if ('operand' in expression) {
    const { op } = expression;
    const operand = evaluatorOf(expression.operand, names);
    return (row) => {
      const value = operand(row);
      return value === null ? null : op === 'not' ? !value : FUNCTIONS[op](String(value));
    };
  }
  const { op } = expression;
  const [left, right] = [evaluatorOf(expression.left, names), evaluatorOf(expression.right, names)];
  return (row) => {
    const [a, b] = [left(row), right(row)];
    if (op === 'eq') return a === b;
    const hasNull = a === null || b === null;
    if (op === 'contains' || op === 'startswith' || op === 'endswith')
      return hasNull ? null : String(a)[TEXT_TESTS[op]](String(b));
    return !hasNull && SIGNS[op].includes(compare(a, b));
  };
}

export function comparatorOf(
  orderBy: readonly Ordering[],
  names: readonly string[],
): (a: Row, b: Row) => number {
  const steps = orderBy.map(({ name, descending }) => ({
    at: names.indexOf(name),
    sign: descending ? -1 : 1,
  }));
  return (a, b) => {
    for (const { at, sign } of steps) if (a[at] !== b[at]) return sign * compare(a[at], b[at]);
    return 0;
  };
}

function compare(a: Value, b: Value): number {
  if (a === b) return 0;
  return a === null || (b !== null && a < b) ? -1 : 1;
}
