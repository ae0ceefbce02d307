import { times } from '@trama/numerics';
import { TramaError, type Column } from '@trama/model';
import { notPositive } from './checks';
import type { Expression } from './expression';
import { pick } from './moments';
import type { DataSource } from './source';

export function pickRows(column: Column, rows: Int32Array): Column {
  if (column.type === 'number') return { ...column, values: pick(column.values, rows) };
  return { ...column, values: Array.from(rows, (row) => (row < 0 ? null : column.values[row])) };
}

export function numbersIn(column: Column): Float64Array {
  if (column.type === 'number') return column.values;
  const example = column.values.find((text) => text !== null && Number.isNaN(Number(text)));
  const such = example === undefined ? '' : `, such as "${example}"`;
  throw new TramaError('BAD_INPUT', `The column "${column.name}" holds text${such}, and numbers are needed.`);
}

/** A term's values in the sample's rows, which are ascending. What cannot be known, such as a first lag, is missing. */
export function evaluate(
  source: DataSource,
  term: Expression,
  sample: Int32Array,
  dropNonPositive = false,
): Column {
  function columnAt(expression: Expression, rows: Int32Array): Column {
    const name = expression.text;
    if (expression.op === 'column') {
      const column = source.column(name);
      return rows === sample && rows.length === source.rowCount ? column : pickRows(column, rows);
    }
    const numbers = (part: Expression, at = rows): Float64Array => numbersIn(columnAt(part, at));
    const finite = (operands: Float64Array, compute: (operand: number, at: number) => number): Column => {
      const values = operands.map(compute);
      const at = values.findIndex((value, i) => !Number.isFinite(value) && !Number.isNaN(operands[i]));
      if (at < 0) return { name, type: 'number', values };
      throw new TramaError('BAD_INPUT', `"${name}" is undefined or infinite in ${source.placeOf(rows[at])}.`);
    };
    const shifted = (periods: number): Int32Array => {
      if (source.earlier) return rows.map((row) => (row < 0 ? -1 : (source.earlier?.(row, periods) ?? -1)));
      throw new TramaError('BAD_INPUT', `"${name}" needs periods. Use a time-series dataset, or a panel.`);
    };

    switch (expression.op) {
      case 'log': {
        const values = numbers(expression.of).map((value, at) => {
          if (!(value <= 0)) return Math.log(value);
          if (dropNonPositive) return NaN;
          throw notPositive(
            expression.of.text,
            value,
            source.placeOf(rows[at]),
            ` "${name}" is undefined there.`,
          );
        });
        return { name, type: 'number', values };
      }
      case 'power':
        return finite(numbers(expression.of), (value) => value ** expression.exponent);
      case 'product':
        return { name, type: 'number', values: times(numbers(expression.of), numbers(expression.by)) };
      case 'ratio': {
        const divisors = numbers(expression.by);
        const dividends = numbers(expression.of).map((value, at) =>
          Number.isNaN(divisors[at]) ? NaN : value,
        );
        return finite(dividends, (value, at) => value / divisors[at]);
      }
      case 'lag':
        return { ...columnAt(expression.of, shifted(expression.periods)), name };
      case 'lead':
        return { ...columnAt(expression.of, shifted(-expression.periods)), name };
      case 'diff': {
        const before = numbers(expression.of, shifted(expression.periods));
        return {
          name,
          type: 'number',
          values: numbers(expression.of).map((value, at) => value - before[at]),
        };
      }
      case 'factor':
        if (expression === term) return columnAt(expression.of, rows);
        throw new TramaError(
          'BAD_INPUT',
          `"${name}" is a set of categories, so "${term.text}" has no meaning.`,
        );
    }
  }
  return columnAt(term, sample);
}
