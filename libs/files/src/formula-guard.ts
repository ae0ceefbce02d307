/**
 * A spreadsheet runs a CSV field that starts with = + - or @, and an apostrophe in front stops it. Text that
 * already has apostrophes there gets one more, so that taking one off always restores the original.
 */
export function guardFormula(text: string): string {
  return /^'*(?:[\t\r]|\s*[=+@-])/.test(text) ? `'${text}` : text;
}

/** Undoes `guardFormula`, and unwraps `="0191"`, which other programs write to keep leading zeros. */
export function unguardFormula(field: string): string {
  if (field[0] === "'") return /^'+(?:[\t\r]|\s*[=+@-])/.test(field) ? field.slice(1) : field;
  return field[0] === '=' && /^="[^"]*"$/.test(field) ? field.slice(2, -1) : field;
}
