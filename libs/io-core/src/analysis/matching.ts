import { CodeIndex, listSome, note, TramaError, type IoTable, type Labelled, type Note } from '@trama/model';
import { rowGroupingOf, type Grouping } from '../concordance';

type Labels = Pick<IoTable, 'regions' | 'sectors'>;

/**
 * For each row of `table`, the row of `base` with the same codes. The two must have the same sectors and regions, in
 * any order. Two national tables match whatever their one region is called.
 */
export function matchRows(table: Labels, base: Labels): Int32Array {
  const areNational = table.regions.length === 1 && base.regions.length === 1;
  const regions = match(table.regions, areNational ? table.regions : base.regions, 'region');
  return rowGroupingOf(regions, match(table.sectors, base.sectors, 'sector')).groupOf;
}

function match(labels: Labelled[], baseLabels: Labelled[], noun: string): Grouping {
  // Without names, since a name that outlives its code does not vouch for the same contents.
  const index = new CodeIndex(
    baseLabels.map((label) => ({ ...label, name: label.code })),
    noun,
  );
  const positions = labels.map(({ code }) => index.find(code) ?? -1);
  const firstUses = new Map([...positions.entries()].reverse().map(([at, position]) => [position, at]));
  const onlyHere = labels.filter((_, at) => positions[at] < 0 || firstUses.get(positions[at]) !== at);
  const onlyInBase = baseLabels.filter((_, position) => !firstUses.has(position));
  if (onlyHere.length + onlyInBase.length === 0)
    return { groups: baseLabels, groupOf: Int32Array.from(positions) };
  const say = (side: string, only: Labelled[]): string =>
    only.length > 0 ? ` Only ${side} has ${listSome(only.map(({ code }) => code))}.` : '';
  throw new TramaError(
    'UNKNOWN_CODE',
    `The two tables differ in their ${noun}s.${say('dataset', onlyHere)}${say('base', onlyInBase)} ` +
      'Bring them to the same list with io.aggregate.',
    { [noun]: [...onlyHere, ...onlyInBase][0].code },
  );
}

interface Side {
  year?: number;
  notes: readonly Note[];
}

/** The notes of two tables' analyses. One that concerns a single table says which. */
export function notesOnPair(later: Side, base: Side): Note[] {
  const isIn = ({ notes }: Side, { message }: Note): boolean =>
    notes.some((other) => other.message === message);
  const marked = (side: string, { code, message }: Note): Note => note(code, `In ${side}: ${message}`);
  const notes = [
    ...later.notes.map((each) => (isIn(base, each) ? each : marked('dataset', each))),
    ...base.notes.filter((each) => !isIn(later, each)).map((each) => marked('base', each)),
  ];
  if (base.year !== undefined && later.year !== undefined && base.year > later.year) {
    notes.push(note('BASE_IS_LATER', `Changes run back in time, from ${base.year} (base) to ${later.year}.`));
  }
  return notes;
}

/** Each pair is the unit in dataset and the unit in base. They may be two spellings of one unit, so it only warns. */
export function notesOnUnits(...pairs: (readonly [string, string])[]): Note[] {
  const messages = pairs
    .filter(([unit, baseUnit]) => unit !== baseUnit)
    .map(
      ([unit, baseUnit]) =>
        `dataset is in "${unit}" and base in "${baseUnit}". They are taken to be the same unit.`,
    );
  return [...new Set(messages)].map((message) => note('UNITS_DIFFER', message));
}
