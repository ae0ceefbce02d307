import { counted, formatPeriod, note, TramaError, type Note } from '@trama/model';
import { columnSums, rowSums, sum, zeros, type Matrix } from '@trama/numerics';
import type { RegionRow, SectorRow } from '@trama/plugin-sdk';
import { calendarOf, Frame, groupsOf, membersOf, pick, type DataSource, type Groups } from '../../common';
import { regionLabeller } from '../regions';
import type { RegionSectorInput } from './structure.types';

/** Regions in rows and sectors in columns, with their totals. */
export interface Margins {
  cell(region: number, sector: number): number;
  byRegion: Float64Array;
  bySector: Float64Array;
  total: number;
}

export function marginsOf(matrix: Matrix): Margins {
  const cell = (region: number, sector: number): number => matrix.values[region * matrix.columns + sector];
  return { cell, byRegion: rowSums(matrix), bySector: columnSums(matrix), total: sum(matrix.values) };
}

export interface Slice {
  /** Null when the table has no periods. */
  period: string | null;
  ordinal: number;
  observations: number[];
}

/** A long table of regions, sectors and perhaps periods. A combination that has no row is zero. */
export class CrossTable {
  readonly frame: Frame;
  readonly regionGroups: Groups;
  readonly sectorGroups: Groups;
  readonly regions: RegionRow[];
  readonly sectors: SectorRow[];
  /** In order of time. */
  readonly slices: Slice[];
  readonly notes: Note[];

  constructor(
    table: DataSource,
    private readonly input: RegionSectorInput & { periodColumn?: string },
  ) {
    const { regionColumn, sectorColumn, periodColumn, variable } = input;
    const calendar = periodColumn === undefined ? undefined : calendarOf(table, periodColumn);
    const frame = new Frame(
      { ...table, calendar },
      [variable, regionColumn, sectorColumn, periodColumn],
      input,
    );
    this.frame = frame;
    this.regionGroups = frame.groups(regionColumn);
    this.sectorGroups = frame.groups(sectorColumn);
    const labelOf = regionLabeller(table, input);
    this.regions = membersOf(this.regionGroups).map(([first]) => labelOf(frame.rows[first]));
    this.sectors = this.sectorGroups.codes.map((code) => ({ sectorCode: code, sectorName: code }));
    const periods = groupsOf({
      values: calendar ? pick(calendar.ordinals, frame.rows) : new Float64Array(frame.size),
    });
    this.slices = membersOf(periods).map((observations, at) => {
      const ordinal = Number(periods.codes[at]);
      return { period: calendar ? formatPeriod({ ...calendar, ordinal }) : null, ordinal, observations };
    });
    for (const slice of this.slices) this.checkDistinct(slice);
    const absent = this.regions.length * this.sectors.length * this.slices.length - frame.size;
    const message = `${counted(absent, 'combination')} of region, sector and period had no complete row, and counted as zero.`;
    this.notes = [...frame.notes, ...(absent > 0 ? [note('ABSENT_CELLS', message)] : [])];
  }

  /** A further term of the same rows. Dropping a row for lack of it would change every total, so that is an error. */
  complete(term: string): Frame {
    const { variable, regionColumn, sectorColumn, periodColumn } = this.input;
    const frame = new Frame(
      this.frame.source,
      [variable, regionColumn, sectorColumn, periodColumn, term],
      this.input,
    );
    const lacking = this.frame.rows.findIndex((row, at) => frame.rows[at] !== row);
    if (lacking < 0) return frame;
    throw new TramaError(
      'MISSING_DATA',
      `"${term}" has no value in ${this.frame.placeOf(lacking)}, although "${variable}" has.`,
    );
  }

  /** A term that cannot be negative, in each slice. */
  read(term: string): Margins[] {
    const { name, values } = this.complete(term).numbers(term);
    const negative = values.findIndex((value) => value < 0);
    if (negative >= 0) {
      throw new TramaError(
        'BAD_INPUT',
        `"${name}" is ${values[negative]} in ${this.frame.placeOf(negative)}, and it cannot be negative.`,
      );
    }
    return this.slices.map(({ observations }) => {
      const matrix = zeros(this.regions.length, this.sectors.length);
      for (const at of observations) matrix.values[this.cellOf(at)] = values[at];
      return marginsOf(matrix);
    });
  }

  private cellOf(observation: number): number {
    return this.regionGroups.of[observation] * this.sectors.length + this.sectorGroups.of[observation];
  }

  private checkDistinct({ observations }: Slice): void {
    const seen = new Map<number, number>();
    for (const at of observations) {
      const twin = seen.get(this.cellOf(at));
      seen.set(this.cellOf(at), at);
      if (twin === undefined) continue;
      const [{ regionCode }, { sectorCode }] = [
        this.regions[this.regionGroups.of[at]],
        this.sectors[this.sectorGroups.of[at]],
      ];
      throw new TramaError(
        'DUPLICATE_CODE',
        `Rows ${this.frame.rows[twin] + 1} and ${this.frame.rows[at] + 1} are both for "${regionCode}" and "${sectorCode}". ` +
          'Name the "periodColumn", or choose one of them with "filters".',
      );
    }
  }
}
