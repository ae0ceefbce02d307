import { placeOf } from '@trama/files';
import { TramaError } from '@trama/model';
import { readLabels } from './cells';
import type { FrameColumn } from './columns';
import type { Frame } from './frame';
import type { LabelRole, SeriesLayout } from './series-layout';

/** The label that a series' rows share: null if they have none, and undefined if it varies and so is not the series'. */
export function sharedLabel(
  frame: Frame,
  column: FrameColumn,
  role: LabelRole,
  rows: readonly number[],
): string | null | undefined {
  const labels = readLabels(frame, column, rows);
  const first = labels.find((label) => label !== null) ?? null;
  const other = labels.findIndex((label) => label !== null && label !== first);
  if (other < 0) return first;
  if (role !== 'unit' && role !== 'frequency') return undefined;
  const cause = `The ${role} changes from "${first}" to "${labels[other]}" within a series. For a plain table, add --format table.`;
  throw new TramaError('BAD_CELL', cause, placeOf(frame.sheet, rows[other], column.index));
}

/** Only the region may be blank, and only where a key names the series. */
export function requiredLabels(
  frame: Frame,
  column: FrameColumn,
  rows: readonly number[],
  { labels, isLong }: SeriesLayout,
): (string | null)[] {
  const values = readLabels(frame, column, rows);
  const blank = values.indexOf(null);
  const isOptional = column === labels.region && (labels.key !== undefined || !isLong);
  if (blank < 0 || isOptional || values.every((value) => value === null)) return values;
  const cause = `"${column.name}" is blank, so the row belongs to no series.`;
  throw new TramaError('BAD_CELL', cause, placeOf(frame.sheet, rows[blank], column.index));
}

/** The labels that make up keys. The region is left out when the key or the header is unique without it. */
export function keyPartsOf<Labels extends readonly (string | null)[]>(
  layout: SeriesLayout,
  identity: readonly FrameColumn[],
  labels: readonly Labels[],
  groups: readonly (readonly number[])[],
): readonly Labels[] {
  const withoutRegion = labels.filter((_, at) => identity[at] !== layout.labels.region);
  const regionLabels = labels.filter((each) => !withoutRegion.includes(each));
  const keys = new Set(groups.map(([first]) => withoutRegion.map((column) => column[first]).join('/')));
  const isNamed = withoutRegion.length > 0 || !layout.isLong;
  return isNamed && keys.size === groups.length ? withoutRegion : [...withoutRegion, ...regionLabels];
}
