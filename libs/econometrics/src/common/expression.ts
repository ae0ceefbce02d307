import { TramaError } from '@trama/model';

/** A parsed term. `text` is how it was written. */
export type Expression = { text: string } & (
  | { op: 'column' }
  | { op: 'log'; of: Expression }
  | { op: 'power'; of: Expression; exponent: number }
  | { op: 'lag' | 'lead' | 'diff'; of: Expression; periods: number }
  | { op: 'factor'; of: Expression; base?: string }
  | { op: 'product' | 'ratio'; of: Expression; by: Expression }
);

const LONGEST_TERM = 500;

/** The name of a column always stands for that column, whatever signs it holds. */
export function parseTerm(written: string, isColumn: (name: string) => boolean): Expression {
  if (isColumn(written)) return { op: 'column', text: written };
  const text = written.trim();
  if (text.length > LONGEST_TERM)
    throw new TramaError('BAD_INPUT', `The term "${text.slice(0, 40)}…" is too long.`);
  const parse = (part: string): Expression => parseTerm(part, isColumn);

  for (const [sign, op] of [
    [':', 'product'],
    ['/', 'ratio'],
  ] as const) {
    const [left, right] = splitAtLast(sign, text);
    if (left && right) return { op, text, of: parse(left), by: parse(right) };
  }
  const [base, exponent] = splitAtLast('^', text);
  if (base && exponent && Number.isFinite(Number(exponent))) {
    return { op: 'power', text, of: parse(base), exponent: Number(exponent) };
  }

  const call = /^(log|ln|lag|lead|diff|factor|)\((.+)\)$/s.exec(text);
  if (!call) return { op: 'column', text };
  const [, op, inside] = call;
  if (op === '') return { ...parse(inside) };
  if (op === 'log' || op === 'ln') return { op: 'log', text, of: parse(inside) };
  const [subject, argument] = isColumn(inside) ? [inside] : splitAtLast(',', inside);
  if (op === 'factor') return { op, text, of: parse(subject), base: argument };
  const periods = Number(argument ?? 1);
  if (Number.isInteger(periods) && periods >= 1) {
    return { op: op as 'lag' | 'lead' | 'diff', text, of: parse(subject), periods };
  }
  throw new TramaError('BAD_INPUT', `In "${text}", the number of periods must be a whole number from 1.`);
}

/** Splits at the last such sign outside brackets. */
function splitAtLast(sign: string, text: string): [string, string?] {
  for (let at = text.length - 1, depth = 0; at >= 0; at--) {
    if (text[at] === ')') depth++;
    else if (text[at] === '(') depth--;
    else if (text[at] === sign && depth === 0) return [text.slice(0, at).trim(), text.slice(at + 1).trim()];
  }
  return [text];
}

export function columnsIn(expression: Expression): string[] {
  if (expression.op === 'column') return [expression.text];
  return [...columnsIn(expression.of), ...('by' in expression ? columnsIn(expression.by) : [])];
}

/** The parts of a product, or else the expression alone. */
export function factorsOf(expression: Expression): Expression[] {
  return expression.op === 'product'
    ? [...factorsOf(expression.of), ...factorsOf(expression.by)]
    : [expression];
}
