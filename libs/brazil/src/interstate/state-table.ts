// Reads a figure by state and activity, such as jobs, from a user's file.
import {
  addressOf,
  numberReader,
  openSheets,
  placeOf,
  type FileOptions,
  type InputFile,
  type Sheet,
} from '@trama/files';
import { didYouMean, listSome, note, TramaError, type Labelled, type Note } from '@trama/model';
import { rowView, zeros, type Matrix } from '@trama/numerics';
import { STATES } from '../states/states';
import { ActivityLabels, OTHER_TRADE, VEHICLE_TRADE } from './activity-labels';
import { amountAt, layoutsOf, type Entry } from './state-layouts';

export interface StateTable {
  /** Activities × states. An activity that the file lacks is all zeros. */
  figures: Matrix;
  /** Whether one line stood for both activities of trade, which then both hold it. */
  hasOneTrade: boolean;
  notes: Note[];
}

/** Of several tables in the file, the first with the most activities is read. */
export async function readStateTable(
  file: InputFile,
  activities: readonly Labelled[],
  options: FileOptions,
): Promise<StateTable> {
  const labels = new ActivityLabels(activities);
  const tables = (await openSheets(file, options))
    .filter(({ hidden }) => !hidden)
    .flatMap((sheet) =>
      layoutsOf(sheet).map((entries) => ({
        sheet,
        entries,
        positions: labels.findAll(entries.map((entry) => entry.labels)),
      })),
    )
    .map((table) => ({
      ...table,
      count: new Set(table.positions.filter((position) => position !== undefined)).size,
    }))
    .sort((a, b) => b.count - a.count);
  if (!tables.at(0)?.count) {
    const cause =
      "There is no table of states and IBGE's activities. Put the states across and the activities down, by code " +
      'or name, or give the columns state, activity and value.';
    throw new TramaError('UNRECOGNISED_LAYOUT', cause, { file: file.name });
  }
  const [{ sheet, entries, positions, count }] = tables;
  const read = figureReader(sheet, entries, options);
  const figures = zeros(activities.length, STATES.length);
  const seen = new Set<number>();
  entries.forEach(({ state, labels: texts, row, column }, at) => {
    const [activity, place] = [positions[at], placeOf(sheet, row, column)];
    if (activity === undefined) {
      const near = didYouMean(
        texts.at(-1) ?? '',
        activities.flatMap(({ code, name }) => [code, name]),
      );
      throw new TramaError(
        'UNKNOWN_CODE',
        `"${texts.join(' ')}" is not one of IBGE's 68 activities.${near}`,
        place,
      );
    }
    const cell = activity * STATES.length + state;
    const subject = `Activity ${activities[activity].code} in ${STATES[state].code}`;
    if (seen.has(cell)) throw new TramaError('DUPLICATE_CODE', `${subject} is given twice.`, place);
    seen.add(cell);
    figures.values[cell] = amountAt(sheet, read, row, column);
  });
  const listed = new Set(entries.map(({ state }) => state));
  const absent = STATES.filter((_, state) => !listed.has(state)).map(({ code }) => code);
  if (absent.length > 0) {
    throw new TramaError(
      'MISSING_DATA',
      `There are no figures for ${listSome(absent)}. Write 0 where there is nothing.`,
      placeOf(sheet),
    );
  }

  const [vehicles, other] = [labels.positionOf(VEHICLE_TRADE), labels.positionOf(OTHER_TRADE)];
  const hasOneTrade = positions.includes(other) && !positions.includes(vehicles);
  if (hasOneTrade) rowView(figures, vehicles).set(rowView(figures, other));
  const [first, last] = [entries[0], entries[entries.length - 1]].map(({ row, column }) =>
    addressOf(row, column),
  );
  const empty =
    figures.values.length -
    seen.size -
    STATES.length * (activities.length - count) +
    entries.filter(({ row, column }) => read(row, column) === null).length;
  const message = [
    `${count} activities were read from ${file.name}${sheet.name && `, sheet "${sheet.name}"`}, cells ${first} to ${last}.`,
    tables.length > 1 &&
      tables[1].count === count &&
      'It is the first of several such tables; --sheet chooses among sheets.',
    hasOneTrade && `Its one line of trade serves for ${VEHICLE_TRADE} and ${OTHER_TRADE}.`,
    empty > 0 && `Figures that are blank or absent count as zero: ${empty} of them.`,
  ];
  return {
    figures,
    hasOneTrade,
    notes: [note('STATE_TABLE_READ', message.filter(Boolean).join(' ')), ...sheet.notes, ...read.notes],
  };
}

function figureReader(
  sheet: Sheet,
  entries: readonly Entry[],
  options: FileOptions,
): ReturnType<typeof numberReader> {
  const distinct = (side: 'row' | 'column'): number[] => [...new Set(entries.map((entry) => entry[side]))];
  return numberReader(
    sheet,
    { rows: distinct('row'), columns: distinct('column') },
    { ...options, dash: 'zero' },
  );
}
