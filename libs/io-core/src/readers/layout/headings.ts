import { isRemark, span } from '@trama/files';
import type { Labelled } from '@trama/model';
import { columnRole, rowRole, TITLES, wordsOf, type Role } from '../vocabulary';
import { isFigure, keyOf, type Axis } from './axis';
import type { Heading } from './layout';
import { labelsAt } from './match';

/** An axis, the levels that hold its labels, and the positions of its sectors. */
export interface Margin {
  axis: Axis;
  levels: number[];
  matched: number[];
}

/** The positions outside the block that have a figure for some sector. */
export function sidePositions({ axis, matched }: Margin, other: Margin): number[] {
  const taken = new Set([...matched, ...other.levels]);
  return span(Math.min(...other.levels, axis.length) + 1, axis.length - 1).filter(
    (position) => !taken.has(position) && other.matched.some((level) => isFigure(axis.text(level, position))),
  );
}

/** The level of the rows' labels whose title fits, such as the column of units. */
export function levelTitled(title: RegExp, rows: Margin, columns: Margin): number | undefined {
  return rows.levels.find((level) =>
    columns.levels.some((row) => title.test(wordsOf(rows.axis.text(level, row)))),
  );
}

export function rowHeadings(
  rows: Margin,
  columns: Margin,
  regions: readonly Labelled[],
  positions: readonly number[],
): Heading[] {
  const unitLevel = levelTitled(TITLES.unit, rows, columns);
  const named = { ...rows, levels: rows.levels.filter((level) => level !== unitLevel) };
  const regionOf = regionFinder(regions);
  const sectorLabels = new Set(rows.matched.flatMap((row) => labelsAt(named, row)).map(keyOf));
  const listed = new Set([...positions, ...rows.matched]);
  const headings: Heading[] = [];
  let [section, group] = ['', ''];
  const wanted = new Set(positions);
  for (const at of span(Math.max(-1, ...columns.levels) + 1, rows.axis.length - 1)) {
    const labels = labelsAt(named, at).filter((label) => !isFigure(label) || sectorLabels.has(keyOf(label)));
    if (!listed.has(at)) section = labels.at(0) ?? section;
    if (labels.some((label) => !sectorLabels.has(keyOf(label))) || !wanted.has(at))
      group = labels.at(0) ?? group;
    if (!wanted.has(at) || labels.length === 0 || isRemark(labels[0])) continue;

    const own = labels.filter((label) => !isFigure(label));
    const ofSector = labels.some((label) => sectorLabels.has(keyOf(label)) && !regionOf(label));
    // A second run of the sectors under "Imports" is the imports of their products.
    if (ofSector && [...own, group, section].some((label) => rowRole([label]) === 'imports')) {
      headings.push({ at, role: 'imports', code: `imports ${at}`, name: 'Imports by product' });
      continue;
    }
    // In "Payments, Labour" the first label is the group's.
    const isGrouped =
      own.length > 1 && /\p{Ll}/u.test(own[0]) && !rowRole([own[0]]) && rowRole(own) !== undefined;
    const heading = headingOf(at, own.length > 0 ? own.slice(isGrouped ? 1 : 0) : labels);
    const role = rowRole(own.map((label) => withoutRegion(label, regionOf).rest));
    const region = own.map(regionOf).find(Boolean);
    const byRegion = region &&
      !role &&
      section && { code: `${section}: ${region}`, name: `${section}: ${heading.name}` };
    const unit = (unitLevel === undefined ? '' : rows.axis.text(unitLevel, at)) || heading.unit;
    headings.push({ ...heading, ...byRegion, role, unit });
  }
  return headings;
}

/** Single letters are sectors' codes too, so they count only when C, I and G come together. */
const TEXTBOOK_USERS = new Map<string, Role>([
  ['C', 'households'],
  ['I', 'investment'],
  ['G', 'government'],
  ['E', 'exports'],
]);

export function columnHeadings(
  columns: Margin,
  regions: readonly Labelled[],
  positions: readonly number[],
): Heading[] {
  const regionOf = regionFinder(regions);
  const wanted = new Set(positions);
  const headings: Heading[] = [];
  const inherited = new Set<Heading>();
  let last: { labels: string[]; region?: string } = { labels: [] };
  for (const at of span(0, columns.axis.length - 1)) {
    const parts = labelsAt(columns, at)
      .filter((label) => !isFigure(label) || regionOf(label))
      .map((label) => withoutRegion(label, regionOf));
    const region = parts.find((part) => part.region)?.region;
    const own = parts.map(({ rest }) => rest).filter(Boolean);
    // Either the user is written once over its regions, or the region once over its users.
    last = { labels: own.length > 0 || !region ? own : last.labels, region: region ?? last.region };
    if (!wanted.has(at) || last.labels.length === 0) continue;
    const role = columnRole(last.labels);
    const specific = last.labels.filter(
      (label, _, all) => all.length === 1 || columnRole([label]) !== 'finalDemand',
    );
    const heading = {
      ...headingOf(at, specific.length > 0 ? specific : last.labels),
      role,
      regionCode: last.region,
    };
    if (!region) inherited.add(heading);
    headings.push(heading);
  }
  if (['C', 'I', 'G'].every((letter) => headings.some(({ name }) => name === letter))) {
    for (const heading of headings) heading.role = TEXTBOOK_USERS.get(heading.name) ?? heading.role;
  }
  // A lone "Exports" after the last region's users is not that region's.
  const lastRegions = new Map(headings.map(({ name, regionCode }) => [name, regionCode]));
  const repeated = new Set(
    headings.filter(({ name, regionCode }) => regionCode !== lastRegions.get(name)).map(({ name }) => name),
  );
  for (const heading of inherited) if (!repeated.has(heading.name)) delete heading.regionCode;
  return headings;
}

const UNIT =
  /[$€£%]|\b1[ .,]?000\b|\b(?:[kmgt]?(?:t|g|j|wh|toe|tep)|ha|[hk]?m[23²³]|l|fte|usd|eur|brl|gbp|ton\w*|lit\w+|hectares|mil\w*|thousands?|bil\w+|persons|people|pessoas|jobs|hours|horas|units|unidades|number)(?:\b|co2)/i;

export function isUnit(text: string): boolean {
  return text.length <= 30 && UNIT.test(text);
}

/** The first label is the code if it has no spaces, and the wordiest is the name. "CO2 (kt)" gives a unit too. */
function headingOf(at: number, labels: readonly string[]): Heading {
  const wordiness = (label: string): number =>
    label.split(' ').length * 100 + (label.includes('_') ? 0 : label.length);
  const written = labels.reduce((a, b) => (wordiness(b) > wordiness(a) ? b : a));
  const plain = written.replace(/ ?\(\d{1,2}\)(?: ?=.*)?/g, '') || written;
  const [, name = plain, unit] = /^(.+?) ?[([] ?([^()[\]]+?) ?[)\]]$/.exec(plain) ?? [];
  const code = labels.length > 1 && labels[0] !== written && !labels[0].includes(' ') ? labels[0] : undefined;
  return unit && isUnit(unit)
    ? { at, code: code ?? name, name, unit }
    : { at, code: code ?? plain, name: plain };
}

type RegionFinder = (label: string) => string | undefined;

function regionFinder(regions: readonly Labelled[]): RegionFinder {
  const codes = new Map(regions.flatMap(({ code, name }) => [code, name].map((text) => [keyOf(text), code])));
  return (label) => codes.get(keyOf(label));
}

/** Takes the region off `SP_households` or `Households (SP)`. */
function withoutRegion(label: string, regionOf: RegionFinder): { rest: string; region?: string } {
  const whole = regionOf(label);
  if (whole) return { rest: '', region: whole };
  for (const { index, 0: joint } of label.slice(0, 200).matchAll(/[\s_/.:|(-]+/g)) {
    const [before, after] = [label.slice(0, index), label.slice(index + joint.length)];
    const [first, last] = [regionOf(before), regionOf(after.replace(/\)$/, ''))];
    if (first ?? last) return first ? { rest: after, region: first } : { rest: before, region: last };
  }
  return { rest: label };
}
