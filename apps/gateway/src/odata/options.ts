import type { Expression, Ordering } from '@trama/api';
import { TramaError } from '@trama/model';
import { propertyOf, type EntitySet } from './entity-sets';
import { filterOf } from './filter';
import { notImplemented } from './filter-syntax';

export interface QueryOptions {
  where?: Expression;
  select: string[];
  orderBy: Ordering[];
  top: number;
  skip: number;
  count: boolean;
  skipToken?: string;
  /** The parameters without a "$", which are a feed's variables. */
  variables: URLSearchParams;
}

const OF_COLLECTIONS = ['$filter', '$select', '$orderby', '$top', '$skip', '$count', '$skiptoken'];

/** Refuses whatever it would otherwise have to ignore. */
export function checkOptions(
  parameters: URLSearchParams,
  { allowed = OF_COLLECTIONS, format = 'json', takesVariables = false },
): void {
  for (const [name, value] of parameters) {
    if (takesVariables && !/^[$@]/.test(name)) continue;
    if (name === '$format' && !new RegExp(`^(application/)?${format}(;|$)`, 'i').test(value))
      throw notImplemented(`$format=${value} here`);
    if (name !== '$format' && !allowed.includes(name)) throw notImplemented(`the option ${name} here`);
    if (parameters.getAll(name).length > 1) throw new TramaError('BAD_INPUT', `${name} is given twice.`);
  }
}

export function optionsOf(parameters: URLSearchParams, set: EntitySet): QueryOptions {
  const filter = parameters.get('$filter');
  const count = parameters.get('$count') ?? 'false';
  if (count !== 'true' && count !== 'false')
    throw new TramaError('BAD_INPUT', `$count is true or false, not "${count}".`);
  return {
    where: filter === null ? undefined : filterOf(filter, set),
    select: selectOf(parameters.get('$select') ?? '*', set),
    orderBy: (parameters.get('$orderby')?.split(',') ?? []).map((item) => orderingOf(item.trim(), set)),
    top: wholeNumber(parameters, '$top') ?? Infinity,
    skip: wholeNumber(parameters, '$skip') ?? 0,
    count: count === 'true',
    skipToken: parameters.get('$skiptoken') ?? undefined,
    variables: new URLSearchParams([...parameters].filter(([name]) => !name.startsWith('$'))),
  };
}

function selectOf(text: string, set: EntitySet): string[] {
  const names = text
    .split(',')
    .map((item) => item.trim())
    .flatMap((name) => (name === '*' ? set.properties : [propertyOf(set, name)]))
    .map(({ name }) => name);
  return [...new Set(names)];
}

function orderingOf(item: string, set: EntitySet): Ordering {
  const [, name, direction = 'asc'] = /^(.*?)(?:\s+(asc|desc))?$/is.exec(item) ?? [];
  if (/[(/]|\s\S+\s/.test(name)) throw notImplemented('expressions in $orderby');
  return { name: propertyOf(set, name).name, descending: direction.toLowerCase() === 'desc' };
}

function wholeNumber(parameters: URLSearchParams, name: string): number | undefined {
  const text = parameters.get(name);
  if (text === null) return undefined;
  if (/^\d+$/.test(text)) return Math.min(Number(text), Number.MAX_SAFE_INTEGER);
  throw new TramaError('BAD_INPUT', `${name} is a whole number, zero or more, not "${text}".`);
}
