import type { TestTrama } from '@trama/cli/testing';

/** A figure from outside our code, beside ours. */
export interface Check {
  label: string;
  /** The published figure. For a bound, the bound itself. */
  expected: number;
  ours: number;
  /** The largest absolute difference that passes, or the side of the bound on which ours must lie. */
  tolerance: number | 'at most' | 'at least';
}

/** A comparison with no right answer, such as a model's error beside a rival's. It is printed, and not counted. */
export interface Shown extends Omit<Check, 'tolerance'> {
  verdict: 'win' | 'tie' | 'loss' | 'shown';
}

export interface Topic {
  /** Where the expected figures come from. */
  source: string;
  /** Each topic gets the product on an empty store of its own. */
  checks(product: TestTrama): AsyncIterable<Check | Shown>;
}

export function passes({ expected, ours, tolerance }: Check): boolean {
  if (tolerance === 'at most') return ours <= expected;
  if (tolerance === 'at least') return ours >= expected;
  return Math.abs(ours - expected) <= tolerance;
}

/** Compares many figures in one line, which shows the pair that differs most. Missing figures are a miss. */
export function worstOf(
  label: string,
  expected: ArrayLike<number>,
  ours: ArrayLike<number>,
  tolerance: number,
): Check {
  if (expected.length === 0 || expected.length !== ours.length) {
    return {
      label: `${label}: ${ours.length} figures for ${expected.length}`,
      expected: NaN,
      ours: NaN,
      tolerance,
    };
  }
  const gaps = Array.from(expected, (value, at) => Math.abs(ours[at] - value));
  let worst = 0;
  for (const [at, gap] of gaps.entries()) if (Number.isNaN(gap) || gap > gaps[worst]) worst = at;
  return {
    label: `${label} (worst of ${gaps.length})`,
    expected: expected[worst],
    ours: ours[worst],
    tolerance,
  };
}

/** Whether `worstOf` made this line. */
export function isWorstOfMany({ label }: Check | Shown): boolean {
  return /\(worst of \d+\)/.test(label);
}

/** What a topic gave. One that stopped has the lines that it gave until then. */
export interface Outcome {
  name: string;
  source: string;
  lines: (Check | Shown)[];
  stopped: boolean;
}

export function checksOf({ lines }: Outcome): Check[] {
  return lines.filter((line): line is Check => !('verdict' in line));
}

export function verdictOf(line: Check | Shown): string {
  if ('verdict' in line) return line.verdict;
  return passes(line) ? 'ok' : 'MISS';
}
