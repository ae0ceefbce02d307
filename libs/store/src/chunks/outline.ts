import { isFloat64Array } from 'node:util/types';
import { TramaError } from '@trama/model';
import { allocateCells } from '@trama/numerics';

type Path = (string | number)[];

/** A value split into what JSON can hold and what it cannot. Paths start at this object, with `"value"`. */
export interface Outline {
  value: unknown;
  /** The place and the length of each Float64Array. */
  arrays: [Path, number][];
  /** The place and the spelling of each NaN, infinity and -0. */
  numbers: [Path, string][];
}

/**
 * Gives the outline as JSON, and the Float64Arrays themselves, uncopied and in the outline's order.
 * @param subject What the value is, for messages: `the data of "brazil"`.
 */
export function takeApart(value: unknown, subject: string): { json: string; arrays: Float64Array[] } {
  const outline: Outline = { value, arrays: [], numbers: [] };
  const arrays: Float64Array[] = [];
  const path: Path = [];
  const ancestors = new Set<object>();

  function refuse(what: string): never {
    const place = path.length > 1 ? path.slice(1).join('.') : 'it';
    throw new TramaError(
      'BAD_INPUT',
      `Cannot store ${subject}: ${place} is ${what}. Use JSON values and Float64Arrays only.`,
    );
  }

  function visit(key: string | number, item: unknown): void {
    if (item === null || typeof item === 'string' || typeof item === 'boolean') return;
    path.push(key);
    if (typeof item === 'number') {
      if (Object.is(item, -0)) outline.numbers.push([[...path], '-0']);
      else if (!Number.isFinite(item)) outline.numbers.push([[...path], String(item)]);
    } else if (isFloat64Array(item)) {
      outline.arrays.push([[...path], item.length]);
      arrays.push(item);
    } else if (typeof item === 'object') {
      visitChildren(item);
    } else {
      refuse(item === undefined ? 'undefined' : `a ${typeof item}`);
    }
    path.pop();
  }

  function visitChildren(parent: object): void {
    if (ancestors.has(parent)) refuse('a value that contains itself');
    ancestors.add(parent);
    if (Array.isArray(parent)) {
      for (let index = 0; index < parent.length; index++) visit(index, parent[index]);
    } else {
      if (!isPlain(parent)) refuse(`an instance of ${parent.constructor.name}`);
      for (const [key, item] of Object.entries(parent)) if (item !== undefined) visit(key, item);
    }
    ancestors.delete(parent);
  }

  visit('value', value);
  const withoutArrays = (_: string, item: unknown): unknown =>
    typeof item === 'object' && isFloat64Array(item) ? null : item;
  return { json: JSON.stringify(outline, arrays.length > 0 ? withoutArrays : undefined), arrays };
}

/** Does not compare with `Object.prototype`, which differs from one realm to another. */
function isPlain(object: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(object);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Rebuilds the value around new Float64Arrays, which the caller fills, and which the kernels can read in place. */
export function putTogether(json: string): { value: unknown; arrays: Float64Array[] } {
  const outline = JSON.parse(json) as Outline;
  for (const [path, spelling] of outline.numbers) replaceAt(outline, path, Number(spelling));
  const arrays = outline.arrays.map(([path, length]) => replaceAt(outline, path, allocateCells(length)));
  return { value: outline.value, arrays };
}

/** JSON.parse has made every key on the path an own property, so even `__proto__` is an ordinary key. */
function replaceAt<T>(root: object, path: Path, item: T): T {
  type Container = Record<string | number, unknown>;
  let parent = root as Container;
  for (const key of path.slice(0, -1)) parent = parent[key] as Container;
  parent[path[path.length - 1]] = item;
  return item;
}
