import type { FileOptions, Sheet } from '@trama/files';
import { titlesOf } from '@trama/io-core';
import { TramaError } from '@trama/model';
import { sum, transpose } from '@trama/numerics';
import { isUnexplained } from '../matrix/gaps';
import { EXOGENOUS_GROUPS, Group } from '../matrix/sam';
import { findAxes, type Axes } from './axes';
import { figuresOf } from './figures';
import { accountsOf } from './labels';
import { squareOf } from './square';
import { SAM_TITLE } from './vocabulary';

/** How much of a SAM a sheet shows. */
export const Evidence = {
  /** The same labels on both axes, as input-output tables and distances have too. */
  LABELS: 1,
  /** Its title or its accounts are those of a SAM, though it is damaged or out of balance. */
  NAMES: 2,
  /** It is square, and each row equals its column without the matrix being symmetric. */
  BALANCE: 3,
} as const;

export interface Candidate {
  sheet: Sheet;
  axes: Axes;
  evidence: number;
}

/** Rounding explains almost any gap among small whole numbers, so a balance counts only when it is this close. */
const CLOSE = 0.01;

const judged = new WeakMap<Sheet, Map<string | undefined, Candidate | undefined>>();

/** Detection and reading share the work. */
export function candidateOf(sheet: Sheet, options: FileOptions): Candidate | undefined {
  const known = judged.get(sheet) ?? new Map<string | undefined, Candidate | undefined>();
  if (!known.has(options.decimal)) judged.set(sheet, known.set(options.decimal, judge(sheet, options)));
  return known.get(options.decimal);
}

function judge(sheet: Sheet, options: FileOptions): Candidate | undefined {
  const axes = findAxes(sheet);
  if (!axes) return undefined;
  const evidence = balances(sheet, axes, options)
    ? Evidence.BALANCE
    : isNamedSam(sheet, axes)
      ? Evidence.NAMES
      : Evidence.LABELS;
  return { sheet, axes, evidence };
}

function balances(sheet: Sheet, axes: Axes, options: FileOptions): boolean {
  try {
    const { flows, gaps } = figuresOf(sheet, squareOf(sheet, axes), options);
    const isClose =
      sum(gaps.map(({ gap }) => Math.abs(gap))) < CLOSE * sum(gaps.map(({ turnover }) => turnover));
    return (
      isClose &&
      !gaps.some(isUnexplained) &&
      transpose(flows).values.some((value, cell) => value !== flows.values[cell])
    );
  } catch (error) {
    if (error instanceof TramaError) return false;
    throw error;
  }
}

/** An input-output table has rows of factors and columns of final users, but only a SAM has both on both axes. */
function isNamedSam(sheet: Sheet, axes: Axes): boolean {
  const [rows, columns] = [axes.rows, axes.columns].map((lines) =>
    lines.filter(({ key }) => axes.shared.has(key)),
  );
  const groups = new Set(accountsOf(sheet, axes, { rows, columns, notes: [] }, []).map(({ group }) => group));
  const hasCircuit = groups.has(Group.FACTOR) && groups.has(Group.HOUSEHOLD);
  if (hasCircuit && EXOGENOUS_GROUPS.some((group) => groups.has(group))) return true;
  const titles = [sheet.name, ...titlesOf(sheet, axes.headerRow + 1, axes.headerRow)];
  if (titles.some((title) => /input.output|insumo.produc?to/i.test(title))) return false;
  // Without knowing its accounts, final users would show as columns that have no row.
  const first = Math.min(...columns.map(({ at }) => at));
  const unmatched = axes.columns.filter(
    ({ at, code, key, isTotal }) => at > first && code && !isTotal && !axes.shared.has(key),
  );
  return unmatched.length <= 2 && titles.some((title) => SAM_TITLE.test(title));
}
