import { TramaError } from '@trama/model';

/** In order of preference, since text holds commas more often than it holds tabs. */
const DELIMITERS = new Map([
  ['tab', '\t'],
  ['semicolon', ';'],
  ['pipe', '|'],
  ['comma', ','],
]);

const SAMPLE_CHARACTERS = 2 ** 18;
const SAMPLE_LINES = 200;

export function parseDelimiter(option: string): string {
  const delimiter = DELIMITERS.get(option.toLowerCase()) ?? (option === '\\t' ? '\t' : option);
  if (/^[^"\r\n]$/.test(delimiter)) return delimiter;
  const names = [...DELIMITERS.keys()].join(', ');
  throw new TramaError('BAD_INPUT', `--delimiter takes one character or one of ${names}, not "${option}".`);
}

/** The delimiter that splits the first lines most evenly. */
export function guessDelimiter(text: string): string {
  const lines = text
    .slice(0, SAMPLE_CHARACTERS)
    .replace(/(?<=^|[\t;|,\r\n] ?)"[^"]*(?:""[^"]*)*"/g, 'q')
    .split(/[\r\n]+/, SAMPLE_LINES)
    .filter((line) => line.trim() !== '');
  const [best] = [...DELIMITERS.values()]
    .map((delimiter) => ({ delimiter, score: evenness(lines, delimiter) }))
    .sort((a, b) => b.score - a.score);
  if (best.score === 0) return ',';
  return best.delimiter === ',' && isOneColumnOfDecimals(lines) ? ';' : best.delimiter;
}

/**
 * Counts the lines that have the commonest number of fields, and a little for the other lines it splits. A line
 * counts less when each delimiter could be a decimal comma or the punctuation of a sentence.
 */
function evenness(lines: readonly string[], delimiter: string): number {
  const innocent = delimiter === ',' ? /(?<=\d),(?=\d)|, /g : /; /g;
  const weights = new Map<number, number>();
  let total = 0;
  for (const line of lines) {
    const width = line.split(delimiter).length;
    if (width === 1) continue;
    const weight = line.replace(innocent, '').includes(delimiter) ? 1 : delimiter === ',' ? 0.5 : 0.6;
    const clean = delimiter === ',' || !line.includes(',') ? weight : weight * share(line, delimiter);
    weights.set(width, (weights.get(width) ?? 0) + clean);
    total += clean;
  }
  return 0.75 * Math.max(0, ...weights.values()) + 0.25 * total;
}

/** Less than 1 if splitting a line leaves a field such as `1.5,2.5,3`, which only commas can explain. */
function share(line: string, delimiter: string): number {
  return line.split(delimiter).some((field) => /\d\.\d+,-?\d+\.\d|,,/.test(field)) ? 0.25 : 1;
}

/** A header of one field above `1,5` and `2,25`. */
function isOneColumnOfDecimals([header, ...lines]: readonly string[]): boolean {
  return (
    !header.includes(',') && lines.every((line) => !line.includes(',') || /^-?[\d.]+,\d+$/.test(line.trim()))
  );
}
