import { span } from '@trama/files';
import { note, TramaError, type Labelled, type Note } from '@trama/model';
import { TITLES, wordsOf } from '../vocabulary';
import { carried, codeAndName, isOrdinal, keyOf } from './axis';
import { ABSENT, type Source } from './layout';
import type { Side } from './match';
import { checkedSize } from './size';

/** The labels that one level gives to the sectors' lines, in the order of the rows. */
interface Level {
  texts: string[];
  title: string;
  isMatched: boolean;
}

/** One axis, and its position for each line of the block. */
export type Lines = Pick<Side, 'axis' | 'levels' | 'matched'> & { reading: Pick<Side['reading'], 'levels'> };

export interface Labelling {
  /** Empty for a national table. */
  regions: Labelled[];
  sectors: Labelled[];
  /** For each row of the table, which line of the block it is. */
  order: number[];
  notes: Note[];
}

/** Names the lines of the block. `rows.matched` and `columns.matched` list the same lines in the same order. */
export function labelBlock(source: Source, rows: Lines, columns: Lines, isNational: boolean): Labelling {
  const levels = [...levelsOf(rows, columns), ...levelsOf(columns, rows)];
  const notes: Note[] = [];
  const paired = [rows, columns].find(({ reading }) => reading.levels.length === 2);
  let parts: [region: Level, sector: Level] | undefined;
  if (paired) {
    const [outer, inner] = levelsOf(paired, paired === rows ? columns : rows).filter(
      ({ isMatched }) => isMatched,
    );
    parts = TITLES.region.test(inner.title) ? [inner, outer] : [outer, inner];
    levels.push(...levels.flatMap((level) => splitJoined(level) ?? []));
  } else if (!isNational) {
    parts = levels.map(splitJoined).find(Boolean);
    if (parts) {
      const [region, sector] = parts.map(({ texts }) => texts[0]);
      const message = `Labels were split into region and sector, as in "${region}" and "${sector}". If the table has one region, name it with --region.`;
      notes.push(note('LABELS_SPLIT', message));
    }
  }

  const lines = span(0, rows.matched.length - 1);
  const regionOf = parts ? groupsOf(parts[0].texts) : lines.map(() => 0);
  const sectorOf = parts ? groupsOf(parts[1].texts) : lines;
  const [regionLevels, sectorLevels] = [0, 1].map((at) => (parts ? [parts[at], ...levels] : levels));
  const sectors = labelsOf(sectorOf, sectorLevels);
  const regions = parts ? labelsOf(regionOf, regionLevels) : [];

  const seen = new Set<string>();
  sectors.forEach(({ code }, sector) => {
    if (seen.has(code)) {
      const place = source.placeAt(rows.matched[sectorOf.indexOf(sector)], rows.levels[0]);
      throw new TramaError('DUPLICATE_CODE', `The sector "${code}" appears twice.`, place);
    }
    seen.add(code);
  });
  const order = new Array<number>(checkedSize(source, Math.max(1, regions.length), sectors.length)).fill(
    ABSENT,
  );
  for (const line of lines) order[regionOf[line] * sectors.length + sectorOf[line]] = line;
  return { regions, sectors, order, notes };
}

function levelsOf({ axis, levels, reading, matched }: Lines, other: Lines): Level[] {
  const hasRegions = reading.levels.length === 2;
  return levels.map((level) => {
    const all = span(0, Math.max(...matched)).map((position) => axis.text(level, position));
    const texts = hasRegions && level < reading.levels[1] ? carried(all) : all;
    const titles = other.levels.map((position) => wordsOf(all[position] ?? '')).filter(Boolean);
    return {
      texts: matched.map((position) => texts[position]),
      // The corner's titles speak of the label columns, unless the header rows are keyed there too.
      title: axis.noun === 'row' ? (titles.at(-1) ?? '') : '',
      isMatched: reading.levels.includes(level),
    };
  });
}

/** Numbers the distinct labels in order of appearance. */
function groupsOf(texts: readonly string[]): number[] {
  const groups = new Map<string, number>();
  return texts.map(keyOf).map((key) => groups.get(key) ?? groups.set(key, groups.size).size - 1);
}

const JOINTS = ['_', '/', '|', ':', '.', '-', ' '].flatMap((mark) => [
  new RegExp(`^(.+?) ?[${mark}] ?(.+)$`),
  new RegExp(`^(.+) ?[${mark}] ?(.+?)$`),
]);

/** Splits `SP_01` and its fellows, if every region then has every sector. */
function splitJoined({ texts }: Level): [Level, Level] | undefined {
  for (const joint of JOINTS) {
    const splits = texts.map((text) => joint.exec(text));
    if (!splits.every((split) => split !== null)) continue;
    const halves = [1, 2].map((half) => splits.map((split) => split[half].trim()));
    const [first, second] = halves.map((half) => new Set(half.map(keyOf)).size);
    if (first < 2 || second < 2 || first * second !== texts.length || new Set(texts).size < texts.length)
      continue;
    const [startsWithNumber, endsWithNumber] = halves.map((half) => half.every((text) => /^\d+$/.test(text)));
    // 1.1, 1.2, 2.1 and 2.2 are a classification.
    if (startsWithNumber && endsWithNumber && !/[_/|]/.test(texts[0])) continue;
    if (startsWithNumber && halves[1].every((text) => /^[A-Z]{2,3}$/.test(text))) halves.reverse();
    const [region, sector] = halves.map((half) => ({ texts: half, title: '', isMatched: true }));
    return [region, sector];
  }
  return undefined;
}

/** A code and a name for each group of lines, from the levels that say one thing of each group. */
function labelsOf(groupOf: readonly number[], levels: readonly Level[]): Labelled[] {
  const firsts: number[] = [];
  groupOf.forEach((group, line) => (firsts[group] ??= line));
  const choices = levels
    .filter(({ texts }) => texts.every((text, line) => keyOf(text) === keyOf(texts[firsts[groupOf[line]]])))
    .map((level) => ({ ...level, texts: firsts.map((line) => level.texts[line]) }))
    .filter(
      ({ texts, title }) =>
        !TITLES.unit.test(title) && new Set(texts.filter(Boolean)).size > texts.length / 2,
    )
    .flatMap((level) => {
      const splits = level.texts.map(codeAndName);
      if (!splits.every((split) => split !== undefined)) return [level];
      return [0, 1].map((half) => ({ ...level, texts: splits.map((split) => split[half]) }));
    });
  const codes =
    best(
      choices.filter(({ texts }) => texts.every(Boolean)),
      codeRank,
    ) ?? firsts.map((line) => String(line + 1));
  const keys = codes.map(keyOf);
  const isCodes = ({ texts }: Level): boolean => texts.every((text, at) => keyOf(text) === keys[at]);
  const names = best(
    choices.filter((level) => !isCodes(level)),
    nameRank,
  );
  const spellings = choices.filter(isCodes).map(({ texts }) => texts);
  return codes.map((written, at) => {
    // One axis may have kept the leading zeros that a spreadsheet ate from the other.
    const padded = spellings.map((texts) => texts[at]).find((text) => /^0\d+$/.test(text));
    const code = padded ?? written;
    return { code, name: names?.[at] || code };
  });
}

function best(levels: readonly Level[], rank: (level: Level) => number): string[] | undefined {
  const ranks = levels.map(rank);
  const top = Math.max(0, ...ranks);
  return top > 0 ? levels[ranks.indexOf(top)].texts : undefined;
}

function codeRank({ texts, title, isMatched }: Level): number {
  if (texts.every((text) => /^(?:TTL|DOM)_/.test(text))) return 0.5;
  if (isOrdinal(texts)) return 3;
  if (TITLES.code.test(title)) return 5;
  const isShort = texts.every((text) => text.length <= 16 && !/\p{L} \p{L}/u.test(text));
  if (isShort && texts.every((text) => /\d|_|^\P{Ll}+$/u.test(text))) return 4;
  return (isShort ? 1.5 : 1) + (isMatched ? 0.25 : 0);
}

function nameRank({ texts }: Level): number {
  const words = texts.join('');
  return (words.match(/\p{L}/gu)?.length ?? 0) + (words.match(/ /g)?.length ?? 0);
}
