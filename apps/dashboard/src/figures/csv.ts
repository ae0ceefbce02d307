import { cellOf, type Cell } from '../api/rows';
import { t } from '../locale/language';
import { exactNumber } from '../locale/numbers';

/** CSV as the current language's Excel opens it: in Portuguese, with semicolons and decimal commas. */
export function csvOf(rows: readonly object[]): string {
  const header = Object.keys(rows.at(0) ?? {});
  const lines = [header, ...rows.map((row) => header.map((field) => cellOf(row, field)))];
  return `\ufeff${lines.map((cells) => `${cells.map(fieldOf).join(t(',', ';'))}\r\n`).join('')}`;
}

function fieldOf(cell: Cell): string {
  if (typeof cell === 'number') return exactNumber(cell);
  // An apostrophe stops a spreadsheet from running text as a formula. An import takes it off again.
  const text = String(cell ?? '').replace(/^(?='*(?:[\t\r]|\s*[=+@-]))/, "'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
