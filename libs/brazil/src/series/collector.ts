import type { WrittenPeriod } from '@trama/files';
import {
  formatPeriod,
  listSome,
  note,
  periodOfDate,
  TramaError,
  type Frequency,
  type Note,
  type Period,
  type Place,
  type RegionLabel,
  type Series,
  type SeriesCollection,
} from '@trama/model';
import { dateOfDay, frequencyShownBy, opens } from './frequency';
import { withParents } from './territories';

export interface SeriesHeading {
  key: string;
  name?: string;
  unit?: string;
  region?: RegionLabel;
  /** The frequency, if it is known, of a series whose periods are written as dates. */
  frequency?: Frequency;
  /** The publisher's table. Two tables never make one series. */
  table?: string;
}

interface Gathered extends Omit<SeriesHeading, 'unit'> {
  file?: string;
  units: Set<string>;
  /** The frequency of the ordinals in `values`. Dates are days until all of them have been seen. */
  written: Frequency;
  values: Map<number, number>;
}

/** Joins the observations of many files into series. */
export class Collector {
  private readonly gathered = new Map<string, Gathered>();
  private readonly notes = new Map<string, Note>();
  private readonly affected = new Map<string, { sentence: string; items: Set<string> }>();

  /** @param stated The frequency that the user gave to dates. */
  constructor(private readonly stated?: Frequency) {}

  get size(): number {
    return this.gathered.size;
  }

  note(...notes: readonly Note[]): void {
    for (const each of notes) this.notes.set(each.message, each);
  }

  /** Makes one note of all the items that are reported under a code. */
  noteAbout(item: string, code: string, sentence: string): void {
    const entry = this.affected.get(code) ?? { sentence, items: new Set<string>() };
    this.affected.set(code, entry);
    entry.items.add(item);
  }

  noteEmpty(key: string): void {
    this.noteAbout(key, 'SERIES_EMPTY', 'Left out, having no period within --start and --end');
  }

  /** NaN is a period without a value. An observation may come twice, but not with two values. */
  add(
    heading: SeriesHeading,
    { year, month, day, frequency }: WrittenPeriod,
    value: number,
    at: Place,
  ): void {
    const period = periodOfDate(frequency, year, month, day);
    if (!period) throw new TramaError('BAD_CELL', `${day}/${month}/${year} is not a date.`, at);
    const series = this.seriesOf(heading, frequency, at);
    if (heading.unit && (series.units.size === 0 || !Number.isNaN(value))) series.units.add(heading.unit);
    const earlier = series.values.get(period.ordinal) ?? NaN;
    if (Number.isNaN(earlier)) series.values.set(period.ordinal, value);
    else if (!Number.isNaN(value) && value !== earlier) {
      throw new TramaError(
        'DUPLICATE_CODE',
        `"${heading.key}" has two values for ${formatPeriod(period)}, ${earlier} and ${value}. If they come from two releases, import each as a version of its own.`,
        at,
      );
    }
  }

  /** Only the periods that `keeps` accepts, and the series that have any. */
  finish(keeps: (period: Period) => boolean = () => true): { data: SeriesCollection; notes: Note[] } {
    const series: Series[] = [];
    const regions = new Map<string, RegionLabel>();
    for (const each of this.gathered.values()) {
      const { key, name = key, region, units } = each;
      const { frequency, values } = each.written === 'DAILY' ? this.settleDates(each) : asWritten(each);
      const ordinals = Float64Array.from(values.keys())
        .filter((ordinal) => keeps({ frequency, ordinal }))
        .sort();
      if (ordinals.length === 0) {
        this.noteEmpty(key);
        continue;
      }
      const unit = [...units].join('; ');
      if (units.size > 1 || /\[\d{4}.*\[\d{4}/.test(unit)) {
        this.noteAbout(key, 'UNIT_CHANGES', 'The unit changes over time, and nothing was converted, in');
      }
      series.push({
        key,
        name,
        frequency,
        ...(unit && { unit }),
        ...(region && { regionCode: region.code }),
        ordinals,
        values: ordinals.map((ordinal) => values.get(ordinal) ?? NaN),
      });
      if (region && !regions.has(region.code)) {
        for (const label of withParents(region)) regions.set(label.code, label);
      }
    }
    const lists = [...this.affected].map(([code, { sentence, items }]) =>
      note(code, `${sentence}: ${listSome([...items], 4)}.`),
    );
    return { data: { series, regions: [...regions.values()] }, notes: [...this.notes.values(), ...lists] };
  }

  private seriesOf(heading: SeriesHeading, written: Frequency, at: Place): Gathered {
    let series = this.gathered.get(heading.key);
    if (!series) {
      series = { ...heading, file: at.file, units: new Set(), written, values: new Map() };
      this.gathered.set(heading.key, series);
    }
    series.table ??= heading.table;
    const ofTwoTables = heading.table !== undefined && series.table !== heading.table;
    if (series.written === written && !ofTwoTables) return series;
    const other = ofTwoTables ? `from table ${series.table}` : 'with periods written in another way';
    throw new TramaError(
      'DUPLICATE_CODE',
      `"${heading.key}" is also in ${series.file}, ${other}. Import the two into separate datasets.`,
      at,
    );
  }

  private settleDates(series: Gathered): Pick<Gathered, 'values'> & { frequency: Frequency } {
    const { key, file } = series;
    const dates = [...series.values.keys()].map(dateOfDay);
    const given = this.stated ?? series.frequency;
    const frequency = given ?? frequencyShownBy(dates, key);
    if (!frequency) {
      const sentence = 'One date shows no frequency, so it was kept as a day (see --frequency), in';
      this.noteAbout(key, 'FREQUENCY_UNKNOWN', sentence);
    }
    if (!frequency || frequency === 'DAILY') return asWritten(series);
    if (!given) {
      const shown = `${key} (${frequency.toLowerCase()})`;
      this.noteAbout(shown, 'FREQUENCY_INFERRED', 'The spacing of the dates gave the frequency of');
    }
    const values = new Map<number, number>();
    for (const [at, value] of [...series.values.values()].entries()) {
      const { year, month, day } = dates[at];
      const period = periodOfDate(frequency, year, month, day);
      if (!period || !opens(frequency, dates[at])) {
        const cause = `"${key}" cannot be ${frequency.toLowerCase()}: ${day}/${month}/${year} (day first) does not open such a period.`;
        throw new TramaError('BAD_CELL', cause, { file });
      }
      values.set(period.ordinal, value);
    }
    return { frequency, values };
  }
}

function asWritten({ written, values }: Gathered): Pick<Gathered, 'values'> & { frequency: Frequency } {
  return { frequency: written, values };
}
