// From what SIDRA says of one value, in any of its formats, to an observation of a series.
import { fold, note, type Place } from '@trama/model';
import type { Collector, SeriesHeading } from '../collector';
import { numberIn, textIn } from '../json';
import { keyPartOf } from '../keys';
import { regionOf, type Territory } from '../territories';
import type { SidraPeriod } from './periods';

export interface Category {
  name: string;
  /** The classification's name, if the download gives it. */
  classification?: string;
  code?: string;
}

/** Everything about a value but its period. */
export interface Subject {
  table?: string;
  variable: string;
  unit?: string;
  categories: Category[];
  territory: Territory;
}

/** Categories that mean nothing without their classification. */
const VAGUE = /^(?:sim|nao|outr[oa]s?|ignorad[oa]|sem declaracao|tinham?|nao tinham?)$/;

/** Withheld (X), or a range of values (any other letter). */
export const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

export class CellWriter {
  private readonly headings = new Map<string, SeriesHeading>();
  /** For each key, the categories that have claimed it. */
  private readonly claims = new Map<string, string[]>();

  constructor(private readonly collector: Collector) {}

  /** `repeat` counts, from 1, the values of one table that have had these very labels. */
  write(subject: Subject, period: SidraPeriod, value: number, at: Place, repeat = 1): void {
    const identity = JSON.stringify([subject, period.moving, repeat]);
    const heading = this.headings.get(identity) ?? this.headingOf(subject, period, repeat);
    this.headings.set(identity, heading);
    this.collector.add(heading, period, value, at);
  }

  /** A value as the services write it. */
  valueOf(written: unknown, period: string, at: Place): number {
    const text = textIn(written);
    this.noteSymbol(text);
    if (text === '-') return 0;
    return /^(?:\.{2,3}|[A-Z])$/.test(text) ? NaN : numberIn(written, period, at);
  }

  noteSymbol(text: string): void {
    if (text === '-') this.collector.note(note('DASH_READ', 'A dash was read as zero, as SIDRA defines it.'));
    else if (/^(?:\.{2,3}|…|[a-z])$/i.test(text)) {
      const sentence =
        'Read as missing (X is withheld, .. not applicable, ... not available, another letter a range)';
      this.collector.noteAbout(`"${text}"`, 'SYMBOLS_MISSING', sentence);
    }
  }

  private headingOf(subject: Subject, { moving }: SidraPeriod, repeat: number): SeriesHeading {
    const { collector } = this;
    const { table, variable, unit, territory } = subject;
    const found = regionOf(territory);
    const isNamesake = found.byName && repeat > 1;
    const region = isNamesake ? { ...found.region, code: `${found.region.code}_${repeat}` } : found.region;
    // Sorted and without totals, so that neither the layout nor an unused classification changes the key.
    const categories = subject.categories
      .filter(({ name }) => fold(name) !== 'total')
      .map(({ name, classification }) =>
        classification && VAGUE.test(fold(name)) ? `${classification}: ${name}` : name,
      )
      .map((name) => ({ name, part: keyPartOf(name) }))
      .sort((a, b) => Number(a.part > b.part) - Number(a.part < b.part));
    const parts = [keyPartOf(variable), ...categories.map(({ part }) => part), ...(moving ? ['movel'] : [])];
    const stem = parts.join('.');
    const rank = Math.max(this.rankOf(stem, subject), isNamesake || categories.length === 0 ? 1 : repeat);
    const key = `${stem}${rank > 1 ? `_${rank}` : ''}.${region.code}`;

    if (isNamesake || rank > 1) {
      const sentence = 'Places or categories that share a name were numbered in the order of the download';
      collector.noteAbout(isNamesake ? region.code : key, 'NAMES_REPEATED', sentence);
    }
    if (found.byName) {
      const sentence = 'The download has no territorial codes, so names stand for them';
      collector.noteAbout(found.region.code, 'REGIONS_BY_NAME', sentence);
    }
    if (moving) {
      const message =
        'Moving quarters were stored as monthly series, each under the last of its three months.';
      collector.note(note('MOVING_QUARTERS', message));
    }
    for (const { name } of categories.filter((category) => category.name.endsWith('*'))) {
      const sentence = "The table's notes qualify these categories, whose unit may not be the variable's";
      collector.noteAbout(name, 'CATEGORY_FOOTNOTE', sentence);
    }
    const name = [variable, ...categories.map((category) => category.name), region.name].join(' - ');
    return { key, name: moving ? `${name} (trimestre móvel)` : name, unit, region, table };
  }

  /** Different categories whose names give one key are different series. Codes tell them apart best. */
  private rankOf(stem: string, subject: Subject): number {
    const categories = subject.categories.filter(({ name }) => fold(name) !== 'total');
    const isCoded = categories.every(({ code }) => code);
    const claimant = categories
      .map(({ name, classification, code }) => (isCoded ? code : fold(`${classification}: ${name}`)))
      .sort()
      .join('\n');
    const claimed = `${stem} ${isCoded}`;
    const claims = this.claims.get(claimed) ?? [];
    this.claims.set(claimed, claims);
    return claims.indexOf(claimant) + 1 || claims.push(claimant);
  }
}
