// IBGE's regional accounts (Contas Regionais, conta da produção) for one year.
import { numberReader, placeOf } from '@trama/files';
import { figure, TramaError, type Place } from '@trama/model';
import { matrixColumn, sum, zeros, type Matrix } from '@trama/numerics';
import { STATES } from '../states/states';
import { GROUPS } from './groups';
import { ALL_GROUPS, MEASURES, type Measure, type RegionalBlock } from './regional-blocks';

/** Each matrix is groups × states, in R$ million. */
export interface RegionalAccounts extends Record<Measure, Matrix> {
  /** The last year of the series that the figures are from. */
  edition: number;
  /** The names of the files that they are from. */
  files: Set<string>;
}

/** Printed figures may be rounded to a million, which a total of 18 groups can gather. */
const ROUNDING = 10;
const MEASURE_NAMES: Record<Measure, string> = {
  output: 'output',
  purchases: 'intermediate consumption',
  valueAdded: 'value added',
};
const measures = Object.keys(MEASURES) as Measure[];

const keyOf = (measure: Measure, group: number, state: number): string =>
  `${MEASURE_NAMES[measure]} of ${GROUPS.at(group)?.name ?? 'all activities'} in ${STATES[state].code}`;

/** The series that cover a year, each as its blocks: the latest edition first, and of two the one that starts later. */
export function editionsOf(blocks: readonly RegionalBlock[], year: number): RegionalBlock[][] {
  const editions = new Map<string, RegionalBlock[]>();
  for (const block of blocks.filter(({ rows }) => rows.has(year))) {
    const span = `${Math.max(...block.rows.keys())} ${Math.min(...block.rows.keys())}`;
    if (!editions.get(span)?.push(block)) editions.set(span, [block]);
  }
  return [...editions].sort(([a], [b]) => b.localeCompare(a)).map(([, edition]) => edition);
}

/** What an edition lacks: whole states where it can, and otherwise single blocks. */
export function gapsIn(edition: readonly RegionalBlock[]): string[] {
  const present = new Set(edition.map(({ measure, group, state }) => keyOf(measure, group, state)));
  return STATES.flatMap(({ name }, state) => {
    const absent = measures
      .flatMap((measure) => GROUPS.map((_, group) => keyOf(measure, group, state)))
      .filter((key) => !present.has(key));
    return absent.length === measures.length * GROUPS.length ? [name] : absent;
  });
}

/** Reads an edition that has no gaps, and checks its sums. */
export function regionalAccountsOf(edition: readonly RegionalBlock[], year: number): RegionalAccounts {
  const cells = new Map<string, { value: number; place: Place }>();
  for (const { sheet, measure, group, state, column, rows } of edition) {
    const row = rows.get(year) as number;
    const place = placeOf(sheet, row, column);
    const read = numberReader(sheet, { rows: [...rows.values()], columns: [column] }, { dash: 'zero' });
    // Domestic services buy nothing, which IBGE leaves blank. Any other blank fails the checks below.
    const value = read(row, column) ?? 0;
    const key = keyOf(measure, group, state);
    const earlier = cells.get(key);
    if (earlier && Math.abs(earlier.value - value) > 1e-9 * Math.abs(value)) {
      const cause = `The ${key} is ${figure(value)} here, but ${figure(earlier.value)} in ${earlier.place.file}. Keep only one of them.`;
      throw new TramaError('AMBIGUOUS', cause, place);
    }
    if (value < 0 && measure !== 'valueAdded')
      throw new TramaError('BAD_CELL', `The ${key} is negative.`, place);
    if (!earlier) cells.set(key, { value, place });
  }

  const agree = (key: string, expected: number, source: string, allowance: number): void => {
    const cell = cells.get(key);
    if (!cell || Math.abs(cell.value - expected) <= allowance) return;
    throw new TramaError(
      'UNBALANCED',
      `The ${key} is ${figure(cell.value)}, but ${source} ${figure(expected)}.`,
      cell.place,
    );
  };
  const [output, purchases, valueAdded] = measures.map((measure) => {
    const matrix = zeros(GROUPS.length, STATES.length);
    matrix.values.forEach((_, cell) => {
      const key = keyOf(measure, Math.floor(cell / STATES.length), cell % STATES.length);
      matrix.values[cell] = cells.get(key)?.value ?? NaN;
    });
    return matrix;
  });
  output.values.forEach((made, cell) => {
    const key = keyOf('valueAdded', Math.floor(cell / STATES.length), cell % STATES.length);
    agree(key, made - purchases.values[cell], 'output less intermediate consumption is', 1.5);
  });
  const accounts = { output, purchases, valueAdded };
  for (const measure of measures) {
    STATES.forEach((_, state) =>
      agree(
        keyOf(measure, ALL_GROUPS, state),
        sum(matrixColumn(accounts[measure], state)),
        'its groups add up to',
        ROUNDING,
      ),
    );
  }
  const files = new Set([...cells.values()].flatMap(({ place }) => place.file ?? []));
  return { ...accounts, edition: Math.max(...edition[0].rows.keys()), files };
}
