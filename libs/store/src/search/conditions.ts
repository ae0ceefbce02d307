import { raw, sqltag as sql, type Sql } from '@prisma/client/runtime/client';
import { TramaError } from '@trama/model';
import { toColumn } from '../database/columns';
import type { Driver } from '../database/database';
import type { Comparison, Expression, TextTest, Value } from './contract';

const SIGNS = { eq: raw('='), gt: raw('>'), ge: raw('>='), lt: raw('<'), le: raw('<=') };
const DATE_PARTS = { year: raw('1, 4'), month: raw('6, 2'), day: raw('9, 2') };

/** Each is a nested call, and SQLite's parser has a small stack. */
const MOST_ACCENTED_LETTERS = 12;

/** Writes expressions as SQL that means the same on both databases. Every value is a parameter. */
export class Conditions {
  constructor(
    private readonly driver: Driver,
    private readonly columnOf: (property: string) => Sql,
  ) {}

  /** `other` is what the expression is compared with. */
  sqlOf(expression: Expression, other?: Expression): Sql {
    switch (expression.op) {
      case 'value':
        return parameter(expression.value);
      case 'property':
        return this.columnOf(expression.name);
      case 'and':
      case 'or':
        return this.joined(raw(expression.op), expression.parts);
      case 'not':
        return sql`(NOT ${this.sqlOf(expression.operand)})`;
      case 'length':
        return sql`length(${this.sqlOf(expression.operand)})`;
      case 'year':
      case 'month':
      case 'day':
        return sql`CAST(substr(${this.sqlOf(expression.operand)}, ${DATE_PARTS[expression.op]}) AS INTEGER)`;
      case 'tolower':
      case 'toupper':
        return this.recased(expression.op, this.sqlOf(expression.operand), other);
      case 'contains':
      case 'startswith':
      case 'endswith':
        return this.textTest(expression.op, expression.left, expression.right);
      default:
        return this.comparison(expression.op, expression.left, expression.right);
    }
  }

  /** In halves, since SQLite limits the depth of an expression. */
  private joined(operator: Sql, parts: Expression[]): Sql {
    if (parts.length === 1) return this.sqlOf(parts[0]);
    const half = Math.ceil(parts.length / 2);
    return sql`(${this.joined(operator, parts.slice(0, half))} ${operator} ${this.joined(operator, parts.slice(half))})`;
  }

  private comparison(op: Comparison, left: Expression, right: Expression): Sql {
    const [a, b] = [this.sqlOf(left, right), this.sqlOf(right, left)];
    if (isNull(left) || isNull(right))
      return op === 'eq' ? sql`(${isNull(left) ? b : a} IS NULL)` : sql`FALSE`;
    const test = sql`${a} ${SIGNS[op]} ${b}`;
    // This form is never null, and can still use an index.
    if (left.op === 'property' && right.op === 'value') return sql`(${test} AND ${a} IS NOT NULL)`;
    return op === 'eq' ? sql`(${a} IS NOT DISTINCT FROM ${b})` : sql`COALESCE(${test}, FALSE)`;
  }

  /** Not LIKE, which has wildcards, and ignores case on SQLite. */
  private textTest(op: TextTest, left: Expression, right: Expression): Sql {
    const [text, part] = [this.sqlOf(left, right), this.sqlOf(right, left)];
    if (op === 'endswith') return sql`(substr(${text}, length(${text}) - length(${part}) + 1) = ${part})`;
    return sql`(${this.driver.placeOf(text, part)} ${op === 'contains' ? sql`> 0` : sql`= 1`})`;
  }

  /** SQLite changes the case of ASCII alone. Of other letters, only those in the value can affect a match. */
  private recased(op: 'tolower' | 'toupper', text: Sql, other?: Expression): Sql {
    const letters = new Set(other?.op === 'value' ? String(other.value).toLowerCase() : '');
    const accented = [...letters].filter((letter) => letter > '\x7f' && letter.toUpperCase() !== letter);
    if (accented.length > MOST_ACCENTED_LETTERS) {
      const limit = `${MOST_ACCENTED_LETTERS} different letters outside ASCII`;
      throw new TramaError('NOT_IMPLEMENTED', `${op} can be compared with text of at most ${limit}.`);
    }
    let result = sql`${raw(op === 'tolower' ? 'lower' : 'upper')}(${text})`;
    for (const lower of accented) {
      const [from, to] = op === 'tolower' ? [lower.toUpperCase(), lower] : [lower, lower.toUpperCase()];
      result = sql`replace(${result}, ${parameter(from)}, ${parameter(to)})`;
    }
    return result;
  }
}

function isNull(expression: Expression): boolean {
  return expression.op === 'value' && expression.value === null;
}

function parameter(value: Value): Sql {
  if (typeof value === 'string') return sql`CAST(${toColumn(value)} AS TEXT)`;
  if (typeof value === 'number') return sql`CAST(${value} AS DOUBLE PRECISION)`;
  return value === null ? sql`NULL` : value ? sql`TRUE` : sql`FALSE`;
}
