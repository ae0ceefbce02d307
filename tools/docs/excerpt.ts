import assert from 'node:assert/strict';

/** Tables print nine digits, and the last may depend on the order of a sum. */
const RELATIVE_TOLERANCE = 1e-7;

const CUT = '…';

/**
 * Each line of the excerpt must be a line of the output, with any spacing. A line that ends in "…" gives only the
 * first words. Lines must come in the output's order, and next to each other unless a line "…" parts them.
 */
export function assertExcerpt(excerpt: string, output: string): void {
  const printed = linesOf(output);
  let from = 0;
  for (const passage of excerpt.split(new RegExp(`^${CUT}$`, 'm'))) {
    const shown = linesOf(passage);
    const start = printed.findIndex(
      (_, at) => at >= from && shown.every((line, step) => fits(line, printed[at + step] ?? [])),
    );
    assert.ok(start >= 0, `The page shows\n${passage.trim()}\nbut the output is\n${output.slice(0, 4000)}`);
    from = start + shown.length;
  }
}

function linesOf(text: string): string[][] {
  return text
    .split('\n')
    .filter((line) => line.trim())
    .map((line) => line.trim().split(/\s+/));
}

function fits(shown: readonly string[], printed: readonly string[]): boolean {
  if (shown.at(-1) === CUT) return fits(shown.slice(0, -1), printed.slice(0, shown.length - 1));
  return shown.length === printed.length && shown.every((word, at) => isSame(word, printed[at]));
}

function isSame(shown: string, printed: string): boolean {
  const isClose = Math.abs(Number(shown) - Number(printed)) <= RELATIVE_TOLERANCE * Math.abs(Number(printed));
  return shown === printed || (shown.includes('.') && isClose);
}
