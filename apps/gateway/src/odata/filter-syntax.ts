// The grammar is @balena/odata-parser's. It is given a skeleton of the filter, with numbers for literals and
// plain names for properties, because it reads neither dates, exponents nor a name that starts with "null".
import parser, { type ODataBinds } from '@balena/odata-parser';
import { TramaError } from '@trama/model';
import { LITERAL, literalOf, type Literal } from './literals';

/** An operator or a function with its operands. Those of `in` are the tested value and then the list. */
export type Syntax = { literal: Literal } | { property: string } | { operator: string; operands: Syntax[] };

const FUNCTIONS = [
  'contains',
  'startswith',
  'endswith',
  'tolower',
  'toupper',
  'length',
  'year',
  'month',
  'day',
];
const OPERATORS = ['eq', 'ne', 'gt', 'ge', 'lt', 'le', 'and', 'not', 'in'];
const OTHER_WORDS = ['add', 'sub', 'mul', 'div', 'divby', 'mod', 'has', 'INF', 'NaN'];
const OTHER_SIGNS = '/@$[{-:';
const TOKEN = new RegExp(String.raw`(${LITERAL})|([\p{L}_][\p{L}\p{N}_.]*)(\s*\(|')?|\S`, 'gu');

/** The parser ranks "or" with "and". These put each side of an "or" in brackets of its own. */
const BRACKETED = new Map([
  ['(', '(('],
  [')', '))'],
  [',', '),('],
  ['or', ') or ('],
]);
/** The parser's time on a faulty filter doubles with each open bracket that follows an operator. */
const MOST_COSTLY_BRACKETS = 10;
/** SQLite's parser has a small stack. */
const MOST_LEVELS = 22;

type Tree = { bind: number } | { name: string } | [string, ...unknown[]];

interface Call {
  method: string;
  args: Tree[];
}

export function notImplemented(what: string): TramaError {
  return new TramaError('NOT_IMPLEMENTED', `This service does not support ${what}.`);
}

export function parseFilter(filter: string): Syntax {
  const { skeleton, leaves } = skeletonOf(filter);
  try {
    const { tree, binds } = parser.parse(`/rows?$filter=(${skeleton})`);
    return syntaxOf(tree.options?.$filter as Tree, binds, leaves);
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep();
    throw error instanceof parser.SyntaxError ? malformed(filter) : error;
  }
}

function tooDeep(): TramaError {
  return notImplemented('a $filter that is nested this deeply');
}

function malformed(filter: string): TramaError {
  return new TramaError('BAD_INPUT', `The $filter is not a valid expression: ${filter}`);
}

function skeletonOf(filter: string): { skeleton: string; leaves: Syntax[] } {
  const leaves: Syntax[] = [];
  // For each open bracket, whether it is costly.
  const open: boolean[] = [];
  const signOf = (sign: string, followsWord = false): string => {
    if (sign === '(') open.push(followsWord);
    if (open.filter(Boolean).length > MOST_COSTLY_BRACKETS) throw tooDeep();
    if (OTHER_SIGNS.includes(sign)) throw notImplemented(`"${sign}" in a $filter`);
    const bracketed = BRACKETED.get(sign);
    if (!bracketed || (sign === ')' && open.pop() === undefined)) throw malformed(filter);
    return bracketed;
  };
  const pieces = [...filter.matchAll(TOKEN)].map(([token, literal, word, next = '']) => {
    if (literal) return String(leaves.push({ literal: literalOf(literal) }) - 1);
    if (!word) return signOf(token);
    if (next === "'") throw notImplemented(`literals of the form ${word}'…'`);
    const opening = next && signOf('(', true);
    if (word === 'or') return signOf(word) + opening;
    if (OPERATORS.includes(word)) return `${word} ${opening}`;
    if (OTHER_WORDS.includes(word)) throw notImplemented(`"${word}" in a $filter`);
    if (!opening) return `p${leaves.push({ property: word }) - 1}`;
    if (FUNCTIONS.includes(word)) return word + opening;
    throw notImplemented(`the function ${word}. It has ${FUNCTIONS.join(', ')}`);
  });
  if (open.length > 0) throw malformed(filter);
  return { skeleton: pieces.join(' '), leaves };
}

function syntaxOf(root: Tree, binds: ODataBinds, leaves: Syntax[]): Syntax {
  const bound = ([type, value]: [string, unknown]): Syntax[] => {
    if (type === 'List') return (value as [string, unknown][]).flatMap(bound);
    if (type === 'Real') return [leaves[Number(value)]];
    throw notImplemented('anything but literals after "in"');
  };
  const read = (tree: Tree, level: number): Syntax[] => {
    if (level > MOST_LEVELS) throw tooDeep();
    if ('bind' in tree) return bound(binds[tree.bind]);
    if ('name' in tree) {
      // Any other name is an operator that lacks an operand.
      if (!/^p\d+$/.test(tree.name))
        throw new TramaError('BAD_INPUT', `In the $filter, "${tree.name}" is out of place.`);
      return [leaves[Number(tree.name.slice(1))]];
    }
    const [head, ...rest] = tree;
    const { method, args } = head === 'call' ? (rest[0] as Call) : { method: head, args: rest as Tree[] };
    const operands = args.flatMap((operand) => read(operand, level + 1));
    return [{ operator: method === 'eqany' ? 'in' : method, operands }];
  };
  return read(root, 1)[0];
}
