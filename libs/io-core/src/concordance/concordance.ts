import {
  CodeIndex,
  codesOf,
  columnOf,
  counted,
  listSome,
  note,
  TramaError,
  type Column,
  type Labelled,
  type Note,
  type Table,
} from '@trama/model';
import { TABLE, type MethodContext } from '@trama/plugin-sdk';
import type { Concordance, ConcordanceGroup } from './concordance.types';
import type { Grouping } from './grouping';

export type MemberNoun = 'sector' | 'region';

export interface GroupingRules extends Pick<Concordance, 'keepUnlisted' | 'restCode'> {
  /** Whether to pass over members that the labels lack, as a concordance made for a wider list has. */
  skipUnknown?: boolean;
}

export interface NotedGrouping {
  grouping: Grouping;
  notes: Note[];
}

/** The grouping of `labels` that a method's input asks for. */
export async function resolveConcordance(
  concordance: Concordance,
  labels: readonly Labelled[],
  noun: MemberNoun,
  context: MethodContext,
): Promise<NotedGrouping> {
  const { groups, dataset, keepUnlisted, restCode } = concordance;
  if (dataset !== undefined && !groups) {
    const stored = groupsInTable((await context.dataset(TABLE, dataset)).data, concordance);
    // A mistyped code shows as a missing member, unless the unlisted are taken in.
    const skipUnknown = !keepUnlisted && restCode === undefined;
    return groupingOf(stored, labels, noun, { keepUnlisted, restCode, skipUnknown });
  }
  if (!groups || dataset !== undefined) {
    throw new TramaError(
      'BAD_INPUT',
      `The concordance of ${noun}s needs either groups or dataset, and not both.`,
    );
  }
  if ((concordance.memberColumn ?? concordance.groupColumn ?? concordance.nameColumn) !== undefined) {
    throw new TramaError('BAD_INPUT', `The concordance of ${noun}s names columns, but no table.`);
  }
  return groupingOf(groups, labels, noun, concordance);
}

/** The groups of a table with a row for each member, in the order of their first rows. */
export function groupsInTable(table: Table, columns: Concordance): ConcordanceGroup[] {
  const named = (name?: string): Column | undefined =>
    name === undefined ? undefined : columnOf(table, name);
  const [nameColumn, givenGroups] = [named(columns.nameColumn), named(columns.groupColumn)];
  const free = table.columns.filter((column) => column !== nameColumn && column !== givenGroups);
  const memberColumn = named(columns.memberColumn) ?? free.at(0);
  const candidates = givenGroups ? [givenGroups] : free.filter((column) => column !== memberColumn);
  if (!memberColumn || candidates.length === 0) {
    throw new TramaError('BAD_INPUT', 'A concordance needs a column of members and a column of groups.');
  }
  if (candidates.length > 1) {
    const choices = listSome(candidates.map(({ name }) => `"${name}"`));
    throw new TramaError('AMBIGUOUS', `The groups could be in any of ${choices}. Name one in groupColumn.`);
  }

  const [codes, names] = [codesOf(candidates[0]), nameColumn && codesOf(nameColumn)];
  const groups = new Map<string, ConcordanceGroup>();
  codesOf(memberColumn).forEach((member, row) => {
    const code = codes[row];
    if (member === null || code === null) return;
    const group = groups.get(code) ?? { code, members: [] };
    group.name ??= names?.[row] ?? undefined;
    group.members.push(member);
    groups.set(code, group);
  });
  return [...groups.values()];
}

/** Checks that each label falls in exactly one group. */
export function groupingOf(
  groups: readonly ConcordanceGroup[],
  labels: readonly Labelled[],
  noun: MemberNoun,
  { keepUnlisted, restCode, skipUnknown }: GroupingRules = {},
): NotedGrouping {
  if (keepUnlisted && restCode !== undefined) {
    throw new TramaError('BAD_INPUT', 'Give keepUnlisted or restCode, and not both.');
  }
  const index = new CodeIndex(labels, noun);
  const homes = new Map<number, Labelled>();
  const unknown: string[] = [];
  const declared = groups.map(({ code, name = code, members }) => {
    if (code.trim() === '') throw new TramaError('BAD_INPUT', `A group of ${noun}s has a blank code.`);
    if (members.length === 0) throw new TramaError('BAD_INPUT', `The group "${code}" has no members.`);
    const group = { code, name };
    for (const member of members) {
      const position = skipUnknown ? index.find(member) : index.positionOf(member);
      if (position === undefined) {
        unknown.push(member);
        continue;
      }
      const other = homes.get(position) ?? group;
      if (other !== group) {
        const twice = labels[position].code;
        const cause = `The ${noun} "${twice}" is in two groups, "${other.code}" and "${code}".`;
        throw new TramaError('DUPLICATE_CODE', cause, { [noun]: twice });
      }
      homes.set(position, group);
    }
    return group;
  });

  const unlisted = labels.filter((_, position) => !homes.has(position));
  if (unlisted.length > 0 && !keepUnlisted && restCode === undefined)
    throw incomplete(unlisted, unknown, noun);
  const rest =
    restCode === undefined
      ? undefined
      : (declared.find(({ code }) => code === restCode) ?? { code: restCode, name: restCode });
  const homeOf = labels.map((label, position) => homes.get(position) ?? rest ?? label);
  const used = new Set(homeOf);
  // Among labels that stay, a group takes the place of its first member.
  const ordered = keepUnlisted
    ? [...used]
    : [...new Set([...declared, ...used])].filter((home) => used.has(home));
  new CodeIndex(ordered, 'group');
  const positions = new Map(ordered.map((group, position) => [group, position]));

  const message = `The concordance also lists ${listSome(unknown)}, which the table does not have.`;
  return {
    grouping: { groups: ordered, groupOf: Int32Array.from(homeOf, (home) => positions.get(home) ?? 0) },
    notes: unknown.length > 0 ? [note('UNUSED_MEMBERS', message)] : [],
  };
}

function incomplete(unlisted: Labelled[], unknown: string[], noun: MemberNoun): TramaError {
  const names = listSome(
    unlisted.map(({ code, name }) => (name === code ? `"${code}"` : `"${code}" (${name})`)),
  );
  const strays = unknown.length > 0 ? ` It lists ${listSome(unknown)}, which the table does not have.` : '';
  return new TramaError(
    'MISSING_DATA',
    `The concordance has no group for ${counted(unlisted.length, noun)}: ${names}.${strays} ` +
      'Complete it, or set keepUnlisted or restCode.',
    { [noun]: unlisted[0].code },
  );
}
