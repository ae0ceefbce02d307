// Replies of IBGE's Agregados service (version 3), which serves SIDRA's tables and their metadata.
import { parseFrequency } from '@trama/files';
import { isRecord, note, TramaError, type Place } from '@trama/model';
import type { ImportOptions } from '@trama/plugin-sdk';
import type { Collector } from '../collector';
import { recordsIn, textIn, type JsonRecord } from '../json';
import type { Category, CellWriter, Subject } from './cells';
import { periodCoded, periodicityNamed, type Periodicity } from './periods';

export interface TableMetadata {
  table: string;
  periodicity: Periodicity;
  /** The codes of the first and last periods. */
  first: string;
  last: string;
  /** As `N3`. */
  levels: string[];
  variables: string[];
  /** The codes of each classification's categories. */
  classifications: Map<string, string[]>;
}

export function metadataIn(reply: unknown, at: Place): TableMetadata {
  if (!isRecord(reply) || !isRecord(reply.periodicidade)) {
    throw new TramaError('UNRECOGNISED_LAYOUT', "This is neither values nor a table's metadata.", at);
  }
  const idsIn = (list: unknown, what: string): string[] =>
    recordsIn(list, what, at).map(({ id }) => textIn(id));
  const [word, first, last] = ['frequencia', 'inicio', 'fim'].map((field) =>
    textIn(fieldsOf(reply.periodicidade)[field]),
  );
  return {
    table: textIn(reply.id),
    periodicity: periodicityNamed(word, first, at),
    first,
    last,
    levels: Object.values(fieldsOf(reply.nivelTerritorial)).flat().map(textIn),
    variables: idsIn(reply.variaveis, 'variables'),
    classifications: new Map(
      recordsIn(reply.classificacoes ?? [], 'classifications', at).map(({ id, categorias }) => [
        textIn(id),
        idsIn(categorias, 'categories'),
      ]),
    ),
  };
}

function fieldsOf(value: unknown): JsonRecord {
  return isRecord(value) ? value : {};
}

export function readAggregates(
  variables: readonly JsonRecord[],
  tables: readonly TableMetadata[],
  options: ImportOptions,
  at: Place,
  writer: CellWriter,
  collector: Collector,
): void {
  for (const { id, variavel, unidade, resultados } of variables) {
    if (!textIn(variavel)) throw new TramaError('BAD_CELL', 'A variable has no name.', at);
    const series = recordsIn(resultados, 'results', at).flatMap((result) => {
      const categories = recordsIn(result.classificacoes, 'classifications', at).flatMap(categoriesIn);
      return recordsIn(result.series, 'series', at).map(({ localidade, serie }) => {
        const { id: code, nome, nivel } = fieldsOf(localidade);
        const territory = { code: textIn(code), name: textIn(nome), levels: [textIn(fieldsOf(nivel).nome)] };
        if (!territory.code || !isRecord(serie)) {
          throw new TramaError(
            'BAD_CELL',
            `A series of "${textIn(variavel)}" lacks its place or its values.`,
            at,
          );
        }
        const subject: Subject = { variable: textIn(variavel), unit: textIn(unidade), categories, territory };
        return { subject, values: Object.entries(serie) };
      });
    });
    const codes = [...new Set(series.flatMap(({ values }) => values.map(([code]) => code)))];
    const described = tables.filter((table) => table.variables.includes(textIn(id)));
    const periodicity =
      described.length === 1 ? described[0].periodicity : periodicityOfCodes(codes, options, at, collector);
    for (const { subject, values } of series) {
      for (const [code, value] of values) {
        writer.write(subject, periodCoded(code, periodicity, at), writer.valueOf(value, code, at), at);
      }
    }
  }
}

function categoriesIn({ nome, categoria }: JsonRecord): Category[] {
  return Object.entries(fieldsOf(categoria)).map(([code, name]) => ({
    code,
    name: textIn(name),
    classification: textIn(nome),
  }));
}

function periodicityOfCodes(
  codes: string[],
  options: ImportOptions,
  at: Place,
  collector: Collector,
): Periodicity {
  if (codes.every((code) => code.length === 4)) return { frequency: 'ANNUAL' };
  const frequency = parseFrequency(options.frequency);
  if (frequency) return { frequency };
  if (codes.some((code) => Number(code.slice(4)) > 4)) {
    const message = `The periods of ${at.file} were read as months. Only the table's metadata tell them from moving quarters.`;
    collector.note(note('FREQUENCY_INFERRED', message));
    return { frequency: 'MONTHLY' };
  }
  const cause = `The period ${codes[0]} could be a month or a quarter. Import the table's metadata with it, or give --frequency.`;
  throw new TramaError('AMBIGUOUS', cause, at);
}
