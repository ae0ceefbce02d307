import { placeOf, unpack } from '@trama/files';
import {
  note,
  TramaError,
  type Note,
  type RegionLabel,
  type Series,
  type SeriesCollection,
} from '@trama/model';
import { defineReader, Fit, TIME_SERIES } from '@trama/plugin-sdk';
import { frameOf, type Frame } from './frame';
import { FREQUENCY_OPTION, TABLE_OPTIONS } from './options';
import { readSeries } from './read-series';
import { countDistinct, identityOf, repeatsByDesign, timeColumnsOf } from './series-groups';
import { isHeader, seriesLayoutOf } from './series-layout';

export const seriesReader = defineReader<SeriesCollection>({
  format: 'time-series',
  description: 'Time series in wide or long form, with the periods down the rows or across the columns.',
  options: [...TABLE_OPTIONS, FREQUENCY_OPTION],
  async detect(files, options) {
    for (const file of unpack(files)) if (!holdsSeries(await frameOf(file, options))) return Fit.NONE;
    return Fit.POSSIBLE;
  },
  async read(given, options) {
    const files = unpack(given);
    const series = new Map<string, { series: Series; file: string }>();
    const regions = new Map<string, RegionLabel>();
    const notes = new Map<string, Note>();
    for (const file of files) {
      const frame = await frameOf(file, options);
      const layout = seriesLayoutOf(frame);
      if (!layout) {
        const cause =
          'Time series need numbers, and periods such as 2024, 2024-Q1 or 2024-01 in a column or as headers.';
        throw new TramaError('UNRECOGNISED_LAYOUT', cause, placeOf(frame.sheet, frame.headerRow));
      }
      const found = readSeries(frame, layout, options);
      for (const each of found.series) {
        const twin = series.get(each.key);
        if (twin)
          throw new TramaError(
            'DUPLICATE_CODE',
            `The series "${each.key}" is also in ${twin.file}.`,
            placeOf(frame.sheet),
          );
        series.set(each.key, { series: each, file: file.name });
      }
      for (const region of found.regions) regions.set(region.code, region);
      for (const { code, message } of found.notes) {
        const located = files.length > 1 ? `${file.name}: ${message}` : message;
        notes.set(located, note(code, located));
      }
    }
    for (const { parentCode: code } of [...regions.values()]) {
      if (code && !regions.has(code)) regions.set(code, { code, name: code });
    }
    return {
      kind: TIME_SERIES,
      data: { series: [...series.values()].map((each) => each.series), regions: [...regions.values()] },
      notes: [
        ...notes.values(),
        note('OTHER_FORMAT', 'Read as time series. For a plain table, add --format table.'),
      ],
    };
  },
});

/**
 * Whether series are the natural reading. A panel of several variables, a cross-section and a list of events have
 * periods too, but are more use as plain tables. A period repeated by a slip does not count: reading reports it.
 */
function holdsSeries(frame: Frame): boolean {
  const layout = seriesLayoutOf(frame);
  if (!layout?.isLabelledAsSeries) return false;
  const { labels, values, isLong, others } = layout;
  const rows = frame.rows.filter((row) => !layout.time || labels.key || !frame.totalLabels.has(row));
  const when = timeColumnsOf(layout);
  const identity = identityOf({ ...frame, rows }, layout);
  if (!layout.time) return rows.length === 1 || !repeatsByDesign(frame, rows, identity);
  if (isLong && labels.key) return true;

  const groups = countDistinct(frame, rows, identity);
  if (groups > 1) {
    const isNamed = identity.every((column) => !others.includes(column));
    return (
      values.length === 1 &&
      (isLong || isNamed) &&
      groups < rows.length &&
      !repeatsByDesign(frame, rows, [...when, ...identity])
    );
  }
  const [first] = frame.columns;
  const named =
    when.includes(first) && (isHeader('period', first) || others.length < 2)
      ? []
      : frame.columns.filter(({ type }) => type === 'text' || type === 'code');
  // Rows that each have a name of their own, and do not start with their period, are things with a date.
  const listsThings = named.some(
    (column) => !when.includes(column) && !repeatsByDesign(frame, rows, [column]),
  );
  if (listsThings && rows.length > 1) return false;
  return frame.columns.length === when.length + 1 || rows.length < 4 || !repeatsByDesign(frame, rows, when);
}
