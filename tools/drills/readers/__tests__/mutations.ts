// Seeded damage to bytes, to rows and columns, and to documents.
import { unzipSync } from 'fflate';
import { zipped } from './containers';
import type { Content, Rows } from './fixtures';

export interface Random {
  integer(below: number): number;
}

export const pick = <Item>(random: Random, items: readonly Item[]): Item =>
  items[random.integer(items.length)];

const NUMBERS = [0, -1, 0.5, 1e308, -1e308, 1.7e308, 5e-324, 1e-300, 1e21, 2 ** 53, 2 ** 32, 9999, 999912];
export const TEXTS = [
  ...[
    '',
    ' ',
    '-',
    '...',
    'NA',
    'NaN',
    'Infinity',
    '1e999',
    '1,234',
    '1.234',
    '5%',
    '(5)',
    '#DIV/0!',
    '0',
    '007',
  ],
  ...['__proto__', 'constructor', 'toString', 'Total', 'Fonte: x', 'value', 'year', 'region', 'Households'],
  ...['0000', '0001-01-01', '9999-12-31', '31/02/2024', '2024-Q5', '2024-13', '275761', '1º trimestre 9999'],
  ...['"', "'); --", '[(*+\\', '$&', '../../x', 'a\nb', '=1+1', '\u202e😀', 'İ', '/', '@', '.'],
  ...['9'.repeat(400), 'x '.repeat(2000), `total${'.'.repeat(2000)}x`],
];
const oddValue = (random: Random) => pick(random, pick(random, [NUMBERS, TEXTS, TEXTS, [null, null, true]]));

/** Drops, duplicates or swaps items, or cuts the list short. The same change can be made to several lists. */
function reordering(random: Random, length: number): <Item>(items: Item[]) => void {
  const [a, b] = [random.integer(length || 1), random.integer(length || 1)];
  return pick(random, [
    (items) => items.splice(a, 1),
    (items) => a < items.length && items.splice(b, 0, structuredClone(items[a])),
    (items) => Math.max(a, b) < items.length && ([items[a], items[b]] = [items[b], items[a]]),
    (items) => items.splice(a),
  ]);
}

function mutateRows(random: Random, rows: Rows): void {
  const width = Math.max(1, ...rows.map(({ length }) => length));
  // Labels lie at the top and the left, so half the changes go there.
  const near = (length: number) => random.integer(pick(random, [length, Math.min(length, 4)]) || 1);
  const [row, column, value] = [rows[near(rows.length)] ?? [], near(width), oddValue(random)];
  const old = row[column];
  const set = (cells: Rows[number], to: Rows[number][number]) => {
    while (cells.length < column) cells.push(null);
    cells[column] = to;
  };
  const factor = pick(random, [0, -1, 1e305, 1e-310]);
  const scaled = (cell) =>
    typeof cell === 'number' && Number.isFinite(cell * factor) ? cell * factor : cell;
  pick(random, [
    () => reordering(random, rows.length)(rows),
    () => rows.forEach(reordering(random, width)),
    () => reordering(random, row.length)(row),
    () => set(row, value),
    () => set(row, value),
    () => set(row, pick(random, [...rows.flat(), null])),
    () => rows.slice(near(rows.length)).forEach((cells) => set(cells, value)),
    () => row.fill(value, column),
    () => rows.forEach((cells) => cells.forEach((cell, at) => cell === old && (cells[at] = value))),
    () => rows.forEach((cells) => cells.forEach((cell, at) => (cells[at] = scaled(cell)))),
  ])();
}

function mutateJson(random: Random, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || random.integer(8) === 0)
    return pick(random, [oddValue(random), oddValue(random), [], {}, [value]]);
  const entries = Object.entries(value);
  const entry = entries.length > 0 ? pick(random, entries) : ['', null];
  pick(random, [
    () => reordering(random, entries.length)(entries),
    () => (entry[0] = pick(random, TEXTS)),
    ...Array(5).fill(() => (entry[1] = mutateJson(random, entry[1]))),
  ])();
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

/** Changes a text or an attribute's value, or moves a tag or a whole element. */
function mutateXml(random: Random, xml: string): string {
  const pattern = pick(random, [
    /((?<=>)[^<]+)/,
    /((?<==")[^"]*)/,
    /(<[^>]*>)/,
    /(<[^/>][^>]*>[^<]*<\/[^>]*>)/,
  ]);
  const parts = xml.split(pattern);
  // The end of a part holds its data, and the start its namespaces.
  const count = (parts.length - 1) / 2;
  const at = 2 * Math.max(random.integer(count || 1), random.integer(count || 1)) + 1;
  const others = ['', parts[at] + parts[at], pick(random, parts), 'A1:XFD1048576', 'ZZZZZZ4000000000'];
  parts[at] = String(pick(random, [oddValue(random), pick(random, others)]));
  return parts.join('');
}

export function mutateContent(random: Random, content: Content): Content {
  if ('json' in content) return { json: mutateJson(random, content.json) };
  if ('xml' in content) return { xml: mutateXml(random, content.xml) };
  const { sheets } = structuredClone(content);
  mutateRows(random, pick(random, Object.values(sheets)));
  return { sheets };
}

export function mutateBytes(random: Random, given: Uint8Array): Uint8Array {
  const bytes = Buffer.from(given);
  const anywhere = () => random.integer(bytes.length || 1);
  // Headers and directories lie at the two ends.
  const edge = random.integer(Math.min(bytes.length, 600) || 1);
  const at = pick(random, [anywhere(), anywhere(), edge, Math.max(0, bytes.length - 1 - edge)]);
  const [from, length] = [anywhere(), 1 + random.integer(pick(random, [4, 200]))];
  const [before, part] = [bytes.subarray(0, at), Buffer.from(bytes.subarray(from, from + length))];
  return pick(random, [
    () => ((bytes[at] ^= 1 << random.integer(8)), bytes),
    () => bytes.fill(pick(random, [0, 0x7f, 0xff]), at, Math.min(bytes.length, at + 1 + random.integer(4))),
    () => before,
    () => (part.copy(bytes, at), bytes),
    () => Buffer.concat([before, bytes.subarray(at + length)]),
    () => Buffer.concat([before, part, bytes.subarray(at)]),
  ])();
}

/** Damage within an .xlsx or .ods, under checksums that are right, so that it reaches the parser. */
export function mutatePart(random: Random, workbook: Uint8Array): Uint8Array {
  const parts = Object.entries(unzipSync(workbook));
  const sheets = parts.filter(([name]) => /sheet\d|content\.xml|sharedStrings/.test(name));
  const part = pick(random, pick(random, [parts, sheets]));
  part[1] = pick(random, [
    () => mutateBytes(random, part[1]),
    () => Buffer.from(mutateXml(random, Buffer.from(part[1]).toString())),
  ])();
  return zipped(parts);
}
