import type { Comparison, Expression, TextTest } from '@trama/api';
import { TramaError } from '@trama/model';
import { propertyOf, type EntitySet } from './entity-sets';
import { notImplemented, parseFilter, type Syntax } from './filter-syntax';
import { isDate, LITERAL, literalOf, type Literal } from './literals';

interface Typed {
  expression: Expression;
  type: Literal['type'];
}

const NULL: Expression = { op: 'value', value: null };

/** The condition of a `$filter`, with its properties and types checked. */
export function filterOf(filter: string, set: EntitySet): Expression {
  return ofType(['boolean'], typedOf(parseFilter(filter), set), 'A $filter');
}

/** The condition of a key, such as `dataset='sample',code='AGR'`. A key of one property may omit its name. */
export function keyFilterOf(predicate: string, set: EntitySet): Expression {
  const parts = [...predicate.matchAll(new RegExp(String.raw`\s*(?:(\w+)=)?(${LITERAL})\s*(?:,|$)`, 'guy'))];
  const given = new Map(parts.map(([, name = set.key.join(), value]) => [name, literalOf(value)]));
  const isWhole = parts.map(([text]) => text).join('') === predicate && parts.length === set.key.length;
  const tests = set.key.map((property): Syntax => {
    const literal = given.get(property);
    if (isWhole && literal) return { operator: 'eq', operands: [{ property }, { literal }] };
    throw new TramaError(
      'BAD_INPUT',
      `A key of ${set.name} is written (${set.key.map((name) => `${name}=…`).join()}).`,
    );
  });
  return typedOf({ operator: 'and', operands: tests }, set).expression;
}

function typedOf(syntax: Syntax, set: EntitySet): Typed {
  if ('literal' in syntax)
    return { expression: { op: 'value', value: syntax.literal.value }, type: syntax.literal.type };
  if ('property' in syntax) {
    const { name, type } = propertyOf(set, syntax.property);
    return { expression: { op: 'property', name }, type: type === 'integer' ? 'number' : type };
  }
  const { operator: op } = syntax;
  const operands = syntax.operands.map((operand) => typedOf(operand, set));
  const [first, ...rest] = operands;
  switch (op) {
    case 'and':
    case 'or':
      return condition({ op, parts: operands.map((operand) => ofType(['boolean'], operand, op)) });
    case 'not':
      return condition({ op, operand: ofType(['boolean'], first, op) });
    case 'in':
      return condition({ op: 'or', parts: rest.map((item) => compared('eq', first, item)) });
    case 'contains':
    case 'startswith':
    case 'endswith':
      return condition(paired(op, ofType(['text'], first, op), ofType(['text'], rest[0], op)));
    case 'tolower':
    case 'toupper':
      return { type: 'text', expression: recased(op, ofType(['text'], first, op)) };
    case 'length':
      return { type: 'number', expression: { op, operand: plain(ofType(['text'], first, op)) } };
    case 'year':
    case 'month':
    case 'day':
      return { type: 'number', expression: { op, operand: ofType(['date', 'instant'], first, op) } };
    default:
      if (rest.length > 1) throw notImplemented(`a chain of "${op}"`);
      return condition(compared(op as Comparison | 'ne', first, rest[0]));
  }
}

function condition(expression: Expression): Typed {
  return { expression, type: 'boolean' };
}

function ofType(types: Typed['type'][], { expression, type }: Typed, user: string): Expression {
  if (types.includes(type)) return expression;
  throw new TramaError(
    'BAD_INPUT',
    `${user} takes a value of type ${types[0]}, and was given one of type ${type}.`,
  );
}

function compared(op: Comparison | 'ne', a: Typed, b: Typed): Expression {
  const [left, right] = [a.expression, b.expression];
  if (!isComparable(a, b) && !isComparable(b, a)) {
    const hint = [a.type, b.type].includes('text') ? " Text, and so every code, goes in quotes: '0191'." : '';
    throw new TramaError(
      'BAD_INPUT',
      `The $filter compares values of the types ${a.type} and ${b.type}.${hint}`,
    );
  }
  if (op === 'eq') return paired(op, left, right);
  if (op === 'ne') return { op: 'not', operand: paired('eq', left, right) };
  if (a.type === 'boolean' || b.type === 'boolean') throw notImplemented(`"${op}" on true and false`);
  const test: Expression = { op, left: plain(left), right: plain(right) };
  const hasValue = [left, right].some((side) => side.op === 'value' && side.value !== null);
  if (op === 'gt' || op === 'lt' || hasValue) return test;
  // Two nulls are equal, so each is also at least, and at most, the other.
  return {
    op: 'or',
    parts: [test, { op: 'and', parts: [paired('eq', left, NULL), paired('eq', right, NULL)] }],
  };
}

/** A date may come in quotes, and the dates of a feed are text. */
function isComparable(a: Typed, { type, expression }: Typed): boolean {
  if (a.type === type || type === 'null') return true;
  if (expression.op !== 'value' || !isDate(String(expression.value))) return false;
  return a.type === 'date' || a.type === 'text';
}

function recased(op: 'tolower' | 'toupper', operand: Expression): Expression {
  if (operand.op !== 'value') return { op, operand: plain(operand) };
  return { op: 'value', value: String(operand.value)[op === 'tolower' ? 'toLowerCase' : 'toUpperCase']() };
}

function paired(op: 'eq' | TextTest, left: Expression, right: Expression): Expression {
  return {
    op,
    left: right.op === 'value' ? left : plain(left),
    right: left.op === 'value' ? right : plain(right),
  };
}

function plain(expression: Expression): Expression {
  if (expression.op !== 'tolower' && expression.op !== 'toupper') return expression;
  throw notImplemented(`${expression.op} here. It can be matched against a literal`);
}
