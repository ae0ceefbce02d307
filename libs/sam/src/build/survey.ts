import {
  CodeIndex,
  codesOf,
  didYouMean,
  figure,
  listSome,
  note,
  TramaError,
  type Note,
  type Table,
} from '@trama/model';
import { addScaled, sum, zeros, type Matrix } from '@trama/numerics';
import { Group, type SamAccount } from '../matrix/sam';
import { amountsIn, codesIn, columnNamed, headingKey } from './columns';
import { transfersBetweenClasses } from './transfers';

const INCOMES = [
  'labour',
  'operatingSurplus',
  'publicPensions',
  'privatePensions',
  'propertyAndTransfers',
] as const;
const SHARED_OUT = [...INCOMES, 'directTaxes', 'consumption'] as const;
const HEADINGS = [
  'class',
  'name',
  'label',
  'families',
  ...SHARED_OUT,
  'transfersReceived',
  'transfersPaid',
  'total',
];

export type SurveyItem = (typeof SHARED_OUT)[number];

export interface Survey {
  classes: SamAccount[];
  /** Each class's share of an item. They add up to 1. */
  shares: Record<SurveyItem, Float64Array>;
  /** What turns a class's figure into a total in the table's unit. */
  scales: Float64Array;
  /** Classes × classes, in the table's unit. */
  transfers: Matrix;
  notes: Note[];
}

export interface SurveyUnits {
  perFamily: boolean;
  surveyScale: number;
}

/** A survey's consumption may fall short of the national accounts, but not by this factor. */
const MISMATCH = 10;

export function oneClass(): Survey {
  const whole = Float64Array.of(1);
  return {
    classes: [{ code: 'households', name: 'Households', group: Group.HOUSEHOLD }],
    shares: sharesBy(() => whole),
    scales: whole,
    transfers: zeros(1, 1),
    notes: [note('ONE_CLASS', 'No survey was given, so all households are one account.')],
  };
}

/** `consumption` is that of all households in the input-output table, against which the survey's unit is checked. */
export function surveyOf(table: Table, units: SurveyUnits, consumption: number): Survey {
  const stray = table.columns.find(({ name }) => !HEADINGS.map(headingKey).includes(headingKey(name)));
  if (stray)
    throw new TramaError(
      'UNKNOWN_CODE',
      `survey has an unknown column "${stray.name}".${didYouMean(stray.name, HEADINGS)}`,
    );
  const codes = codesIn(table, 'survey', 'class');
  const figures = (heading: string): Float64Array | undefined => {
    const column = columnNamed(table, heading);
    const values = column && amountsIn(column, 'survey');
    const negative = values?.findIndex((value) => value < 0) ?? -1;
    if (negative >= 0)
      throw new TramaError('BAD_CELL', `In survey, ${heading} of ${codes[negative]} is negative.`);
    return values && sum(values) > 0 ? values : undefined;
  };
  const families = figures('families');
  if ((units.perFamily && !families) || families?.includes(0))
    throw new TramaError('MISSING_DATA', 'survey needs the number of families of every class.');
  const scales = Float64Array.from(
    codes,
    (_, at) => units.surveyScale * (units.perFamily && families ? families[at] : 1),
  );
  const totals = (heading: string): Float64Array | undefined =>
    figures(heading)?.map((value, at) => value * scales[at]);

  const spent = totals('consumption');
  if (!spent || !totals('labour'))
    throw new TramaError('MISSING_DATA', 'survey needs figures in the columns labour and consumption.');
  const income = new Float64Array(codes.length);
  for (const values of INCOMES.map(totals)) if (values) addScaled(income, 1, values);
  const shares = sharesBy((item) => {
    const values = totals(item) ?? income;
    return values.map((value) => value / sum(values));
  });
  const notes = [
    note(
      'SURVEY_SHARES',
      'The survey gives each class its shares. The levels are those of the national accounts.',
    ),
  ];
  const absent = SHARED_OUT.filter((item) => !totals(item));
  if (absent.length > 0)
    notes.push(
      note(
        'SHARES_ASSUMED',
        `The survey has no ${listSome(absent)}, so shares of its whole income stand in.`,
      ),
    );

  const [received, paid] = [totals('transfersReceived'), totals('transfersPaid')];
  if (!received !== !paid)
    throw new TramaError(
      'MISSING_DATA',
      'survey needs both transfersReceived and transfersPaid, or neither.',
    );
  notes.push(transfersNote(received, sum(spent) / consumption));
  const nameColumn = columnNamed(table, 'name', 'label');
  const names = nameColumn && codesOf(nameColumn);
  const classes = codes.map((code, at) => ({
    code,
    name: names?.[at] ?? code,
    group: Group.HOUSEHOLD,
    ...(families && { families: families[at] }),
  }));
  new CodeIndex(classes, 'class');
  const transfers =
    received && paid ? transfersBetweenClasses(received, paid) : zeros(codes.length, codes.length);
  return { classes, shares, scales, transfers, notes };
}

function sharesBy(sharesOf: (item: SurveyItem) => Float64Array): Survey['shares'] {
  return Object.fromEntries(SHARED_OUT.map((item) => [item, sharesOf(item)])) as Survey['shares'];
}

function transfersNote(received: Float64Array | undefined, coverage: number): Note {
  if (!received)
    return note(
      'HOUSEHOLD_TRANSFERS',
      'The survey has no transfers between households, so the matrix has none.',
    );
  const comparison = `consumption is ${figure(coverage, 3)} times the table's`;
  if (coverage > MISMATCH || coverage < 1 / MISMATCH)
    throw new TramaError(
      'BAD_INPUT',
      `The survey's ${comparison}, so its transfers are in another unit. Set surveyScale or perFamily.`,
    );
  return note(
    'HOUSEHOLD_TRANSFERS',
    `Transfers between households, ${figure(sum(received))}, are at the level of the survey, whose ${comparison}. ` +
      'As much as possible stays within each class.',
  );
}
