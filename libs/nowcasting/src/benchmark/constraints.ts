// What the benchmarks demand of the quarters or months.
import { periodOfRow, type Calendar, type DatedTerm } from '@trama/econometrics';
import {
  formatPeriod,
  listSome,
  note,
  PERIODS_PER_YEAR,
  TramaError,
  type Frequency,
  type Note,
} from '@trama/model';
import { sum } from '@trama/numerics';
import type { BenchmarkConversion } from './benchmark.input';

/** weight × (x[start] + … + x[end - 1]) = value */
export interface Constraint {
  /** The ordinal of the benchmark's own period. */
  ordinal: number;
  /** Where that period begins, which for a closing stock is before `start`. */
  opening: number;
  start: number;
  end: number;
  weight: number;
  value: number;
}

export function totalOf(
  { start, end, weight }: Pick<Constraint, 'start' | 'end' | 'weight'>,
  values: Float64Array,
): number {
  return weight * sum(values.subarray(start, end));
}

/** How many short periods make a long one. */
export function periodsWithin(long: Frequency, short: Frequency): number {
  const ratio = long === 'DAILY' || short === 'DAILY' ? 0 : PERIODS_PER_YEAR[short] / PERIODS_PER_YEAR[long];
  if (ratio > 1) return ratio;
  throw new TramaError(
    'BAD_INPUT',
    `Benchmarking goes from years to quarters or months, or from quarters to months. Here the benchmarks are ${long.toLowerCase()} and the result would be ${short.toLowerCase()}.`,
  );
}

export function constraintsOf(
  calendar: Calendar,
  { name, frequency, ordinals, values }: DatedTerm,
  conversion: BenchmarkConversion,
): { constraints: Constraint[]; notes: Note[] } {
  const ratio = periodsWithin(frequency, calendar.frequency);
  const size = calendar.ordinals.length;
  const span = `${periodOfRow(calendar, 0)} to ${periodOfRow(calendar, size - 1)}`;
  const constraints: Constraint[] = [];
  const outside: string[] = [];
  for (const [at, ordinal] of ordinals.entries()) {
    if (Number.isNaN(values[at])) continue;
    const opening = ordinal * ratio - calendar.ordinals[0];
    const start = opening + (conversion === 'LAST' ? ratio - 1 : 0);
    const end = start + (conversion === 'SUM' || conversion === 'MEAN' ? ratio : 1);
    const period = formatPeriod({ frequency, ordinal });
    if (end <= 0 || start >= size) {
      outside.push(period);
    } else if (start < 0 || end > size) {
      throw new TramaError(
        'MISSING_DATA',
        `"${name}" has a benchmark for ${period}, which the indicator (${span}) covers only in part. Leave it out with "${start < 0 ? 'from' : 'to'}".`,
      );
    } else {
      constraints.push({
        ordinal,
        opening,
        start,
        end,
        weight: conversion === 'MEAN' ? 1 / ratio : 1,
        value: values[at],
      });
    }
  }
  if (constraints.length === 0)
    throw new TramaError('MISSING_DATA', `"${name}" has no benchmark within the indicator's span, ${span}.`);

  const notes: Note[] = [];
  if (outside.length > 0)
    notes.push(
      note('UNUSED_BENCHMARKS', `The indicator does not reach the benchmarks for ${listSome(outside)}.`),
    );
  const given = new Set(constraints.map(({ ordinal }) => ordinal));
  const lacking = [...new Set(calendar.ordinals.map((ordinal) => Math.floor(ordinal / ratio)))]
    .filter((ordinal) => !given.has(ordinal))
    .map((ordinal) => formatPeriod({ frequency, ordinal }));
  if (lacking.length > 0) {
    const message = `There is no benchmark for ${listSome(lacking)}: those figures are estimates, and will be revised.`;
    notes.push(note('EXTRAPOLATED', message));
  }
  return { constraints, notes };
}
