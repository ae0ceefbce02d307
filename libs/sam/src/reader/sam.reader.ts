import { openSheets, placeOf, unpack, type InputFile, type Sheet } from '@trama/files';
import { titlesOf, unitIn } from '@trama/io-core';
import { listSome, note, TramaError, type Note } from '@trama/model';
import { transpose } from '@trama/numerics';
import { defineReader, Fit, type ImportOptions } from '@trama/plugin-sdk';
import { checkBalanced, gapsOf } from '../matrix/gaps';
import { SAM } from '../matrix/kind';
import type { Sam } from '../matrix/sam';
import { candidateOf, Evidence, type Candidate } from './evidence';
import { figuresOf, wrongTotal } from './figures';
import { seemsTransposed, withGroups } from './groups';
import { accountsOf, withFamilies } from './labels';
import { squareOf } from './square';
import { SAM_TITLE } from './vocabulary';

const KEEP = 'Import it with --unbalanced keep';

export const samReader = defineReader<Sam>({
  format: 'sam',
  description: 'A square social accounting matrix, in which columns pay and rows receive.',
  options: [
    { name: 'unit', description: 'the money unit, such as "R$ million"' },
    { name: 'year', description: "the matrix's year" },
    { name: 'groups', description: 'the groups of accounts, such as "a*=activity,poor=household"' },
    {
      name: 'payers',
      description: 'whether columns pay, as is usual, or rows',
      choices: ['columns', 'rows'],
    },
    {
      name: 'unbalanced',
      description: 'what to do with a SAM that does not balance',
      choices: ['refuse', 'keep'],
    },
  ],
  async detect(given, options) {
    const files = unpack(given);
    if (files.length !== 1) return Fit.NONE;
    const candidates = await candidatesIn(files[0], options);
    const least = options.unbalanced === undefined ? Evidence.NAMES : Evidence.LABELS;
    return candidates.some(({ evidence }) => evidence >= least) ? Fit.CERTAIN : Fit.NONE;
  },
  async read(given, options) {
    const files = unpack(given);
    if (files.length !== 1) throw new TramaError('BAD_INPUT', 'A SAM is one file.');
    const { candidate, notes } = choose(await candidatesIn(files[0], options), files[0]);
    const { sheet, axes } = candidate;
    const book = (await openSheets(files[0], { ...options, sheet: undefined })).filter(
      (each) => each !== sheet,
    );
    const square = squareOf(sheet, axes);
    const figures = figuresOf(sheet, square, options);
    const { rounding } = figures;
    const flows = options.payers === 'rows' ? transpose(figures.flows) : figures.flows;
    const labelled = withFamilies(accountsOf(sheet, axes, square, book), sheet, axes, square, figures.read);
    const { accounts, notes: groupNotes } = withGroups(labelled, flows, options.groups);
    if (options.payers === undefined && seemsTransposed(accounts, flows)) {
      const cause =
        'If columns pay, households pay factors and earn nothing from them. Say which pay with --payers rows or --payers columns.';
      throw new TramaError('AMBIGUOUS', cause, placeOf(sheet));
    }
    const { unit, year } = factsOf(candidate, book, options);
    const data: Sam = {
      accounts,
      unit: unit ?? 'currency units',
      flows,
      ...(year && { year }),
      ...(rounding && { rounding }),
    };

    const misprint = wrongTotal(sheet, square, figures);
    if (options.unbalanced !== 'keep') {
      checkBalanced(gapsOf(data), `${KEEP} to use sam.balanceReport and sam.balance.`, placeOf(sheet));
      if (misprint)
        throw TramaError.fromReport({
          ...misprint,
          message: `${misprint.message} ${KEEP} to go by the cells.`,
        });
    } else if (misprint) notes.push(note('TOTALS_DIFFER', `${misprint.message} The cells were used.`));
    if (unit === undefined)
      notes.push(note('NO_UNIT', 'The file states no money unit. Give one with --unit.'));
    return { kind: SAM, data, notes: [...notes, ...square.notes, ...figures.notes, ...groupNotes] };
  },
});

async function candidatesIn(file: InputFile, options: ImportOptions): Promise<Candidate[]> {
  const sheets = await openSheets(file, options);
  return sheets.flatMap((sheet) =>
    sheet.hidden && options.sheet === undefined ? [] : (candidateOf(sheet, options) ?? []),
  );
}

function choose(candidates: Candidate[], file: InputFile): { candidate: Candidate; notes: Note[] } {
  const most = Math.max(...candidates.map(({ evidence }) => evidence));
  const best = candidates.filter(({ evidence }) => evidence === most);
  const namesOf = (some: Candidate[]): string => listSome(some.map(({ sheet }) => `"${sheet.name}"`));
  if (best.length === 0) {
    const cause = 'No square matrix was found: each account needs a row and a column with the same code.';
    throw new TramaError('UNRECOGNISED_LAYOUT', cause, { file: file.name });
  }
  if (best.length > 1)
    throw new TramaError(
      'AMBIGUOUS',
      `Several sheets hold a matrix: ${namesOf(best)}. Choose with --sheet.`,
      { file: file.name },
    );
  const others = candidates.filter(({ evidence }) => evidence < most && evidence >= Evidence.NAMES);
  const passedOver = note(
    'SHEET_CHOSEN',
    `${namesOf(best)} was read, since it balances. For ${namesOf(others)}, use --sheet.`,
  );
  return { candidate: best[0], notes: others.length > 0 ? [passedOver] : [] };
}

/** The unit and year that the options give, or else the titles, or else the first sheets of the workbook. */
function factsOf(
  { sheet, axes }: Candidate,
  book: readonly Sheet[],
  options: ImportOptions,
): { unit?: string; year?: number } {
  if (options.year !== undefined && !/^\d{4}$/.test(options.year))
    throw new TramaError('BAD_INPUT', `--year is "${options.year}", and must have four digits.`);
  const titles = titlesOf(sheet, axes.headerRow + 1, axes.headerRow).map((title) =>
    title.replace(/^units\b/i, 'Unit'),
  );
  const stated = book
    .slice(0, 2)
    .flatMap((each) => titlesOf(each, 10))
    .flatMap((title) => (/^(?:units?|year)\b/i.test(title) ? title.replace(/^units\b/i, 'Unit') : []));
  const years = new Set(
    [...titles, ...stated]
      .filter((title) => SAM_TITLE.test(title) || /^(?:year|ano)\b/i.test(title))
      .flatMap((title) => title.match(/\b(?:19|20)\d\d\b/g) ?? []),
  );
  const year = options.year ?? (years.size === 1 ? [...years][0] : undefined);
  return {
    unit: options.unit ?? unitIn([...titles, ...stated]),
    year: year === undefined ? undefined : Number(year),
  };
}
