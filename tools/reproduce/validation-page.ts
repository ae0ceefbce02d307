// docs/validation.md: the outcomes of a full run.
import { page, prose, table, tableRow } from '../release/markdown';
import { checksOf, isWorstOfMany, verdictOf, type Check, type Outcome, type Shown } from './topic';

const COLUMNS = ['Figure', 'Expected', 'Ours', 'Tolerance', 'Verdict'];
const MOST_DIGITS = 10;
const SHOWN_DIGITS = 4;

const OPENING = [
  '<!-- Written by `npm run reproduce -- --write`, from tools/reproduce/topics. Edit those. -->',
  '# Validation',
  "Trama's results beside figures from elsewhere: papers, statistics offices, other programs and accounting " +
    "identities. `npm run reproduce -- TOPIC` runs one topic on the publishers' files, which are not in the " +
    'repository: `TRAMA_SHARED` names their folder.',
  [
    '- A tolerance is the largest absolute difference that passes. Ours is rounded to one digit past its first.',
    '- A line marked "worst of" compares many figures, and gives the largest gap among them.',
    '- With "at most" or "at least", the expected figure is a bound that we chose, and ours must lie on that side of it.',
    '- A line with no tolerance has no right answer, as when the data or the model differ. It is not counted.',
  ].join('\n'),
];

export function validationPage(outcomes: readonly Outcome[]): string {
  const count = (outcome: Outcome): number => checksOf(outcome).length;
  const summary = outcomes.map((outcome) => [
    `[${outcome.name}](#${outcome.name})`,
    sourceOf(outcome),
    String(count(outcome)),
  ]);
  const total = outcomes.reduce((sum, outcome) => sum + count(outcome), 0);
  return page([
    ...OPENING,
    table(['Topic', 'Compared with', 'Checks'], [...summary, ['All', '', String(total)]]),
    ...outcomes.flatMap((outcome) => [
      `## ${outcome.name}`,
      `${sourceOf(outcome)}.`,
      table(COLUMNS, outcome.lines.map(rowOf)),
    ]),
  ]);
}

/**
 * How the checks that a page lists differ from those that ran, by label and tolerance. Our own figures are not
 * compared, since their last digits may differ between machines.
 */
export function listingFaults(written: string, outcomes: readonly Outcome[]): string[] {
  const [listed, ran] = [checksIn(written), checksIn(validationPage(outcomes))];
  return [
    ...without(ran, listed).map((check) => `Not listed: ${check}`),
    ...without(listed, ran).map((check) => `Listed, but not run: ${check}`),
  ];
}

function checksIn(text: string): string[] {
  const headers = table(COLUMNS, []).split('\n');
  const [, ...sections] = text.split(/^## /m);
  return sections.flatMap((section) => {
    const [topic, ...lines] = section.split(/\r?\n/);
    const rows = lines.filter((line) => line.startsWith('| ') && !headers.includes(line));
    return rows.map((row) => {
      const [label, , , tolerance] = row.slice(2).split(' | ');
      return `${topic} ${tableRow([label, tolerance])}`;
    });
  });
}

/** Each of `others` cancels one equal item. */
function without(items: readonly string[], others: readonly string[]): string[] {
  const left = [...items];
  for (const other of others) if (left.includes(other)) left.splice(left.indexOf(other), 1);
  return left;
}

function sourceOf({ source }: Outcome): string {
  return prose(source.replace(/^(the|tables|downloads)\b/, (word) => word[0].toUpperCase() + word.slice(1)));
}

function rowOf(line: Check | Shown): string[] {
  const { label, expected, ours } = line;
  const tolerance = 'verdict' in line ? '' : line.tolerance;
  const isAbsolute = typeof tolerance === 'number';
  const places = isAbsolute
    ? Math.min(placesFor(tolerance, 2), placesFor(expected, MOST_DIGITS))
    : placesFor(expected || 1, SHOWN_DIGITS);
  // Which of many pairs differs most may turn on rounding error, so only the gap is given.
  const figures = isWorstOfMany(line)
    ? ['', `gap ${rounded(Math.abs(ours - expected), isAbsolute ? placesFor(tolerance, 2) : places)}`]
    : [
        rounded(expected, isAbsolute ? Math.max(places, publishedPlaces(expected)) : places),
        rounded(ours, places),
      ];
  return [
    prose(label),
    ...figures,
    isAbsolute ? rounded(tolerance, placesFor(tolerance, 2)) : tolerance,
    verdictOf(line),
  ];
}

/** A printed figure keeps its decimals. One that was computed has no end, and gets none of its own. */
function publishedPlaces(value: number): number {
  return [0, 1, 2, 3, 4, 5, 6].find((places) => Number(value.toFixed(places)) === value) ?? 0;
}

/** The decimal places that give a number of this size so many digits. */
function placesFor(size: number, digits: number): number {
  if (size === 0) return 20;
  return Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(size))));
}

function rounded(value: number, places: number): string {
  return String(Number(value.toFixed(Math.min(places || 0, 20))));
}
