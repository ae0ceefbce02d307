// Replies of SIDRA's /values service: a record for each value, whose dimensions D1, D2… have no fixed roles.
import { fold, note, TramaError, type Place } from '@trama/model';
import type { Collector } from '../collector';
import { textIn, type JsonRecord } from '../json';
import { levelsIn, listedRegionOf, stateAfter, type Territory } from '../territories';
import type { CellWriter } from './cells';
import { namesTime, notAPeriod, periodNamed } from './periods';

interface Roles {
  period: string;
  territory: string;
  variable: string;
}

export function readValues(
  records: readonly JsonRecord[],
  at: Place,
  writer: CellWriter,
  collector: Collector,
): void {
  const header = records.at(0)?.V === 'Valor' ? records[0] : undefined;
  const rows = records.slice(header ? 1 : 0);
  if (rows.length === 0) return;
  const dimensions = Object.keys(rows[0])
    .flatMap((field) => /^(D\d+)N$/.exec(field)?.[1] ?? [])
    .sort();
  const unnamed = Object.keys(rows[0]).some(
    (field) => /^D\d+C$/.test(field) && !dimensions.includes(field.slice(0, -1)),
  );
  if (unnamed || dimensions.length === 0) {
    const cause =
      'The reply has codes without names, and a code alone does not tell a month from a quarter. Ask for it with /f/a.';
    throw new TramaError('UNRECOGNISED_LAYOUT', cause, at);
  }
  const roles = header ? rolesNamed(header, rows, dimensions, at) : rolesShown(rows, dimensions, at);
  if (!header && dimensions.length > 3) {
    const message = `${at.file} has no header, so ${roles.variable} ("${nameIn(rows[0], roles.variable)}") was taken for the variable.`;
    collector.note(note('VARIABLE_ASSUMED', message));
  }
  const classifications = dimensions.filter((dimension) => !Object.values(roles).includes(dimension));
  for (const row of rows) {
    const absent = dimensions.find((dimension) => !nameIn(row, dimension));
    if (absent) throw new TramaError('BAD_CELL', `Record ${records.indexOf(row) + 1} lacks ${absent}N.`, at);
    const label = nameIn(row, roles.period);
    const subject = {
      variable: nameIn(row, roles.variable),
      unit: textIn(row.MN),
      territory: territoryIn(row, roles.territory, header),
      categories: classifications.map((dimension) => ({
        name: nameIn(row, dimension),
        code: textIn(row[`${dimension}C`]),
        classification: header && nameIn(header, dimension),
      })),
    };
    writer.write(subject, periodNamed(label) ?? notAPeriod(label, at), writer.valueOf(row.V, label, at), at);
  }
}

function nameIn(record: JsonRecord, dimension: string): string {
  return textIn(record[`${dimension}N`]);
}

function territoryIn(row: JsonRecord, dimension: string, header?: JsonRecord): Territory {
  const levels = textIn(row.NN) ? [textIn(row.NN)] : (header && levelsIn(nameIn(header, dimension))) || [];
  return { name: nameIn(row, dimension), code: textIn(row[`${dimension}C`]), levels };
}

function lacking(role: string, at: Place): never {
  throw new TramaError('UNRECOGNISED_LAYOUT', `No dimension of the reply can be told to be its ${role}.`, at);
}

function rolesNamed(
  header: JsonRecord,
  [row]: readonly JsonRecord[],
  dimensions: string[],
  at: Place,
): Roles {
  const named = (test: (name: string) => unknown): string | undefined =>
    dimensions.find((dimension) => test(nameIn(header, dimension)));
  return {
    period: named(namesTime) ?? lacking('period', at),
    territory: named((name) => name === textIn(row.NN)) ?? named(levelsIn) ?? lacking('territory', at),
    variable: named((name) => fold(name) === 'variavel') ?? lacking('variable', at),
  };
}

function rolesShown(rows: readonly JsonRecord[], dimensions: string[], at: Place): Roles {
  const holding = (test: (row: JsonRecord, dimension: string) => unknown): string | undefined =>
    dimensions.find((dimension) => rows.every((row) => test(row, dimension)));
  // A classification may list years too, but its codes are not those years.
  const period =
    holding((row, dimension) => {
      const year = /\d{4}$/.exec(nameIn(row, dimension))?.[0];
      return year && (textIn(row[`${dimension}C`]) || year).startsWith(year);
    }) ?? lacking('period', at);
  const territory =
    holding(
      (row, dimension) => listedRegionOf(territoryIn(row, dimension)) ?? stateAfter(nameIn(row, dimension)),
    ) ?? lacking('territory', at);
  // A variable is never called "Total", and it goes with one unit.
  const rest = dimensions.filter(
    (dimension) =>
      ![period, territory].includes(dimension) &&
      !rows.some((row) => fold(nameIn(row, dimension)) === 'total'),
  );
  const measured = rows.filter((row) => textIn(row.MN));
  const fixesUnit = (dimension: string): boolean => {
    const units = new Map(measured.map((row) => [nameIn(row, dimension), row.MN]));
    return measured.every((row) => units.get(nameIn(row, dimension)) === row.MN);
  };
  return { period, territory, variable: rest.find(fixesUnit) ?? rest.at(0) ?? lacking('variable', at) };
}
