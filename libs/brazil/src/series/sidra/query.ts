// A request to SIDRA's /values service, and how to split one that asks for too much.
import { firstDayOf, PERIODS_PER_YEAR, periodOfDate, TramaError, type Frequency } from '@trama/model';
import type { ImportOptions } from '@trama/plugin-sdk';
import { STATES, type State } from '../../states/states';
import { listIn, refuse, type Window } from '../loading';
import type { TableMetadata } from './aggregates';
import { periodCoded } from './periods';

export const NUMBER = /^\d{1,9}$/;

/** Places of one level: `all`, or IBGE's numbers, or `in n3 32` for those within a state. */
interface Places {
  level: string;
  members: string[];
}

export interface Selection {
  places: Places[];
  /** Empty for all. */
  variables: string[];
  /** By classification; `all` stands for every category. */
  categories: Map<string, string[]>;
}

export interface Query extends Omit<Selection, 'places'>, Places {
  /** Ordinals. An absent end is open, so that a period newer than the metadata is not lost. */
  first?: number;
  last?: number;
}

export function selectionOf({ regions = 'BR', variables, categories }: ImportOptions): Selection {
  const grouped = (pairs: string[][]): Map<string, string[]> => {
    const groups = new Map<string, string[]>();
    for (const [group, member] of pairs) groups.set(group, [...(groups.get(group) ?? []), member]);
    for (const [group, members] of groups) if (members.includes('all')) groups.set(group, ['all']);
    return groups;
  };
  const shape = /^(?:[a-z]{2}|\d{7}|n\d{1,4}(?::(?:[a-z]{2}|\d{1,15}))?)$/i;
  const places = listIn('--regions', regions, shape, 'BR,ES,3205309,n3,n6:ES').map(placesIn);
  const isWithin = ([, member]: string[]): boolean => member.startsWith('in');
  const pairs =
    categories === undefined
      ? []
      : listIn('--categories', categories, /^\d{1,9}:(?:\d{1,9}|all)$/, '544:129314,544:129315');
  return {
    places: [
      ...[...grouped(places.filter((pair) => !isWithin(pair)))].map(([level, members]) => ({
        level,
        members,
      })),
      ...places.filter(isWithin).map(([level, member]) => ({ level, members: [member] })),
    ],
    variables: variables === undefined ? [] : listIn('--variables', variables, NUMBER, '12606,12607'),
    categories: grouped(pairs.map((pair) => pair.split(':'))),
  };
}

function placesIn(item: string): string[] {
  const stateOf = (text: string): State =>
    STATES.find(({ code }) => code === text.toUpperCase()) ?? refuse(`--regions: "${text}" is not a state.`);
  const [level, member] = item.toLowerCase().split(':');
  if (level === 'br') return ['n1', 'all'];
  if (NUMBER.test(level)) return ['n6', level];
  if (!/\d/.test(level)) return ['n3', stateOf(item).ibgeCode];
  if (!member || NUMBER.test(member.slice(0, 9))) return [level, member ?? 'all'];
  return [level, level === 'n3' ? stateOf(member).ibgeCode : within(stateOf(member))];
}

function within({ ibgeCode }: State): string {
  return `in n3 ${ibgeCode}`;
}

/** One query for each group of places, or none if the window misses the table. Unknown codes are refused here. */
export function queriesOf(
  { places, ...selection }: Selection,
  window: Window,
  table: TableMetadata,
): Query[] {
  const demand = (what: string, codes: readonly string[], known: readonly string[]): void => {
    const odd = codes.find((code) => code !== 'all' && !known.includes(code));
    if (odd === undefined) return;
    const list = `${known.slice(0, 12).join(', ') || 'none'}${known.length > 12 ? '…' : ''}`;
    throw new TramaError('UNKNOWN_CODE', `Table ${table.table} has no ${what} ${odd}. It has ${list}.`);
  };
  const levels = table.levels.map((level) => level.toLowerCase());
  demand(
    'territorial level',
    places.map(({ level }) => level),
    levels,
  );
  demand('variable', selection.variables, table.variables);
  demand('classification', [...selection.categories.keys()], [...table.classifications.keys()]);
  for (const [id, codes] of selection.categories)
    demand('category', codes, table.classifications.get(id) ?? []);

  const [first, last] = [window.start, window.end].map((day) => {
    const [year, month] = day?.split('-').map(Number) ?? [];
    return day ? periodOfDate(table.periodicity.frequency, year, month)?.ordinal : undefined;
  });
  if (last !== undefined && last < ordinalOf(table.first, table)) return [];
  return places.map((each) => ({ ...selection, ...each, first, last }));
}

function ordinalOf(code: string, { periodicity, table }: TableMetadata): number {
  const { frequency, year, month } = periodCoded(code, periodicity, {
    file: `The metadata of table ${table}`,
  });
  return periodOfDate(frequency, year, month)?.ordinal ?? NaN;
}

function codeOf(ordinal: number, frequency: Frequency): string {
  const [year, month] = firstDayOf({ frequency, ordinal }).split('-');
  if (frequency === 'ANNUAL') return year;
  return frequency === 'QUARTERLY'
    ? `${year}0${(ordinal % PERIODS_PER_YEAR.QUARTERLY) + 1}`
    : `${year}${month}`;
}

export function pathOf(query: Query, table: TableMetadata): string {
  const { level, members, variables, categories, first, last } = query;
  const { frequency } = table.periodicity;
  const nextYearsEnd = periodOfDate(frequency, new Date().getUTCFullYear() + 1, 12)?.ordinal ?? NaN;
  const ends = [
    first ?? ordinalOf(table.first, table),
    last ?? Math.max(nextYearsEnd, ordinalOf(table.last, table), first ?? 0),
  ];
  const periods = (first ?? last) === undefined ? 'all' : ends.map((end) => codeOf(end, frequency)).join('-');
  const list = (items: readonly string[]): string => items.map(encodeURIComponent).join(',') || 'all';
  const classified = [...categories].map(([id, codes]) => `/c${id}/${list(codes)}`).join('');
  // d/m asks for every decimal that IBGE has.
  return `/t/${table.table}/${level}/${list(members)}/v/${list(variables)}/p/${periods}${classified}/d/m`;
}

/** Up to `count` smaller queries that cover this one: by period, or else by variable, category or place. */
export function split(query: Query, count: number, table: TableMetadata): Query[] {
  const first = Math.max(query.first ?? -Infinity, ordinalOf(table.first, table));
  const last = Math.min(query.last ?? Infinity, ordinalOf(table.last, table));
  if (first < last) {
    const runs = shares(
      Array.from({ length: last - first + 1 }, (_, at) => first + at),
      count,
    );
    return runs.map((run, at) => ({
      ...query,
      first: run[0],
      last: at === runs.length - 1 ? query.last : run.at(-1),
    }));
  }
  const variables = query.variables.length > 0 ? query.variables : table.variables;
  if (variables.length > 1) return shares(variables, count).map((share) => ({ ...query, variables: share }));
  for (const [id, chosen] of query.categories) {
    const codes = chosen[0] === 'all' ? (table.classifications.get(id) ?? []) : chosen;
    if (codes.length < 2) continue;
    return shares(codes, count).map((share) => ({
      ...query,
      categories: new Map(query.categories).set(id, share),
    }));
  }
  throw new TramaError(
    'TOO_LARGE',
    'SIDRA finds even one period of one variable too much. Ask for fewer --regions.',
  );
}

function shares<Item>(items: readonly Item[], count: number): Item[][] {
  const size = Math.max(1, Math.floor(items.length / count));
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) =>
    items.slice(at * size, (at + 1) * size),
  );
}
