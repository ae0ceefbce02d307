import { counted, formatPeriod, listSome, note, TramaError, type Note } from '@trama/model';
import type { RegionRow } from '@trama/plugin-sdk';
import {
  Frame,
  groupsOf,
  membersOf,
  panelSource,
  pick,
  positionsUpTo,
  type DataSource,
  type SampleChoice,
} from '../../common';
import { distinctRegions, regionLabeller, type RegionColumns } from '../regions';

export interface SnapshotInput extends RegionColumns, SampleChoice {
  /** One for each period, or a single one with `periodColumn`. */
  variables: string[];
  periodColumn?: string;
}

/** The regions in one period. */
export interface Snapshot {
  /** The period, or the term of a wide table. */
  label: string;
  /** Each region's observation in the frame. */
  observations: Int32Array;
  values: Float64Array;
}

export interface Snapshots {
  frame: Frame;
  regions: RegionRow[];
  snapshots: Snapshot[];
  notes: Note[];
}

/** Positive values of the same regions in every period, so that no change comes from who is counted. */
export function readSnapshots(
  table: DataSource,
  input: SnapshotInput,
  others: readonly (string | undefined)[],
): Snapshots {
  const { variables, regionColumn, periodColumn } = input;
  if (variables.length === 0) throw new TramaError('BAD_INPUT', 'Name at least one variable.');
  const terms = [...variables, regionColumn, periodColumn, ...others];
  if (periodColumn === undefined) {
    const frame = new Frame(table, terms, input);
    const observations = positionsUpTo(frame.size);
    const snapshots = variables
      .map((term) => frame.positive(term))
      .map(({ name, values }) => ({ label: name, observations, values }));
    return { frame, regions: distinctRegions(frame, input), snapshots, notes: frame.notes };
  }
  if (variables.length > 1) throw new TramaError('BAD_INPUT', 'With "periodColumn", name one variable.');

  const source = panelSource(table, regionColumn, periodColumn, input);
  const frame = new Frame(source, terms, input);
  const { values } = frame.positive(variables[0]);
  const periods = groupsOf({ values: pick(source.calendar.ordinals, frame.rows) });
  const groups = frame.groups(regionColumn);
  const complete = membersOf(groups)
    .filter(({ length }) => length === periods.codes.length)
    .map((own) => own.sort((a, b) => periods.of[a] - periods.of[b]));
  if (complete.length === 0) {
    throw new TramaError(
      'TOO_FEW_OBSERVATIONS',
      `No region has all ${periods.codes.length} periods. Narrow them with "from" and "to".`,
    );
  }
  const { frequency } = source.calendar;
  const ordinals = periods.codes.map(Number);
  const snapshots = ordinals.map((ordinal, t) => {
    const observations = Int32Array.from(complete, (own) => own[t]);
    return { label: formatPeriod({ frequency, ordinal }), observations, values: pick(values, observations) };
  });
  const lacking = groups.codes.filter((_, at) => groups.sizes[at] < ordinals.length);
  const message = `Left out ${counted(lacking.length, 'region')} for lacking some period: ${listSome(lacking)}.`;
  const labelOf = regionLabeller(table, input);
  return {
    frame,
    regions: complete.map(([first]) => labelOf(frame.rows[first])),
    snapshots,
    notes: [...frame.notes, ...(lacking.length > 0 ? [note('DROPPED_REGIONS', message)] : [])],
  };
}
