import { times } from '@trama/numerics';
import { note, type Column, type Note } from '@trama/model';
import { notPositive } from './checks';
import { evaluate, numbersIn, pickRows } from './evaluate';
import { factorsOf, parseTerm, type Expression } from './expression';
import { chooseRows, type SampleChoice } from './filters';
import { groupsOf, type Groups } from './groups';
import type { Term } from './linear-model';
import { completeRows, completeSpan } from './missing';
import type { DataSource } from './source';

/** The observations of a model: the chosen rows in which every term has a value. */
export class Frame {
  /** The source's row behind each observation. */
  readonly rows: Int32Array;
  readonly notes: Note[];
  private readonly columns = new Map<string, Column>();

  /** @param terms Everything that will be read. Those that are undefined, such as an absent option, are skipped. */
  constructor(
    readonly source: DataSource,
    terms: readonly (string | undefined)[],
    choice: SampleChoice = {},
  ) {
    const { rows, notes } = chooseRows(source, choice);
    for (const part of terms.flatMap((term) => (term === undefined ? [] : this.partsOf(term)))) {
      if (!this.columns.has(part.text))
        this.columns.set(part.text, evaluate(source, part, rows, choice.dropNonPositive));
    }
    const columns = [...this.columns.values()];
    const complete = source.isSeries
      ? completeSpan(columns, (at) => source.placeOf(rows[at]))
      : completeRows(columns);
    const { kept } = complete;
    const isWhole = kept.length === rows.length;
    if (!isWhole) for (const [text, column] of this.columns) this.columns.set(text, pickRows(column, kept));
    this.rows = isWhole ? rows : kept.map((at) => rows[at]);
    this.notes = [...notes, ...complete.notes];
    if (choice.dropNonPositive && !isWhole) {
      this.notes.push(note('NOT_POSITIVE', 'The logarithm of zero or less was counted as a missing value.'));
    }
  }

  get size(): number {
    return this.rows.length;
  }

  placeOf(observation: number): string {
    return this.source.placeOf(this.rows[observation]);
  }

  /** The factors of a term that is a product, or else the term alone. */
  partsOf(term: string): Expression[] {
    return factorsOf(parseTerm(term, (name) => this.source.has(name)));
  }

  columnOf({ text }: Expression): Column {
    const column = this.columns.get(text);
    if (!column) throw new RangeError(`"${text}" is not among the terms of the frame.`);
    return column;
  }

  numbers(term: string): Term {
    const columns = this.partsOf(term).map((part) => this.columnOf(part));
    return { name: columns.map(({ name }) => name).join(':'), values: columns.map(numbersIn).reduce(times) };
  }

  /** As `numbers`, for sizes and weights. */
  positive(term: string): Term {
    const { name, values } = this.numbers(term);
    const at = values.findIndex((value) => value <= 0);
    if (at >= 0) throw notPositive(name, values[at], this.placeOf(at));
    return { name, values };
  }

  /** The categories of a column, or the combinations of several written as `a:b`. */
  groups(term: string): Groups {
    const columns = this.partsOf(term).map((part) => this.columnOf(part));
    if (columns.length === 1) return groupsOf(columns[0]);
    return groupsOf({
      values: Array.from(this.rows, (_, at) => columns.map(({ values }) => values[at]).join(':')),
    });
  }
}
