import { useState, type ReactNode } from 'react';
import { cellOf, numberOf, type Cell } from '../api/rows';
import { currentLocale, t } from '../locale/language';
import { formatAlike, formatNumber } from '../locale/numbers';
import { termOf, titleOf, unitOf } from '../locale/terms';
import { Empty } from '../ui/states';

export const PAGE_SIZE = 15;

export interface Column {
  name: string;
  isNumeric: boolean;
  description?: string;
}

export interface Paging {
  offset: number;
  order?: { field: string; direction: 'ASC' | 'DESC' };
}

interface Props {
  label: string;
  columns: readonly Column[];
  /** The current page; absent while it loads. */
  rows?: readonly object[];
  count: number;
  paging: Paging;
  onChange: (paging: Paging) => void;
}

export function formatCell(
  cell: Cell,
  field: string,
  format: (value: number | null) => string = formatNumber,
): string {
  if (typeof cell === 'boolean') return cell ? t('Yes', 'Sim') : t('No', 'Não');
  if (typeof cell === 'number' && /(?:^y|Y)ear$|^seed$/.test(field)) return String(cell);
  if (typeof cell !== 'string') return format(cell ?? null);
  if (field === 'unit') return unitOf(cell);
  return ['variable', 'class', 'frequency'].includes(field) ? termOf(cell) : cell;
}

/** One page of rows, with headings that sort. Whoever holds the rows does the sorting and paging. */
export function Table({ label, columns, rows, count, paging, onChange }: Props): ReactNode {
  const { offset, order } = paging;
  if (count === 0) return <Empty>{t('There are no rows.', 'Não há linhas.')}</Empty>;
  const formats = columns.map(({ name }) => formatAlike((rows ?? []).map((row) => numberOf(row, name))));
  const sortBy = ({ name, isNumeric }: Column): void => {
    const descends = order?.field === name ? order.direction === 'ASC' : isNumeric;
    onChange({ offset: 0, order: { field: name, direction: descends ? 'DESC' : 'ASC' } });
  };
  const turn = (by: number, text: string): ReactNode => {
    const isPossible = offset + by >= 0 && offset + by < count;
    return (
      <button
        aria-disabled={!isPossible}
        onClick={() => isPossible && onChange({ order, offset: offset + by })}
      >
        {text}
      </button>
    );
  };
  return (
    <>
      <div className="scroller" tabIndex={0} role="group" aria-label={label} aria-busy={!rows}>
        <table>
          <thead>
            <tr>
              {columns.map((column) => (
                <th
                  key={column.name}
                  scope="col"
                  className={column.isNumeric ? 'number' : undefined}
                  aria-sort={
                    order?.field === column.name
                      ? order.direction === 'ASC'
                        ? 'ascending'
                        : 'descending'
                      : undefined
                  }
                >
                  <button title={column.description} onClick={() => sortBy(column)}>
                    {titleOf(column.name)}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {(rows ?? Array.from({ length: Math.min(PAGE_SIZE, count - offset) }, () => undefined)).map(
              (row, at) => (
                <tr key={at}>
                  {columns.map(({ name, isNumeric }, place) => (
                    <td key={name} className={isNumeric ? 'number' : undefined}>
                      {row ? formatCell(cellOf(row, name), name, formats[place]) : '…'}
                    </td>
                  ))}
                </tr>
              ),
            )}
          </tbody>
        </table>
      </div>
      {count > PAGE_SIZE && (
        <div className="pager">
          <span role="status">
            {formatNumber(offset + 1)}–{formatNumber(Math.min(count, offset + PAGE_SIZE))} {t('of', 'de')}{' '}
            {formatNumber(count)}
          </span>
          {turn(-PAGE_SIZE, t('Previous', 'Anterior'))}
          {turn(PAGE_SIZE, t('Next', 'Próxima'))}
        </div>
      )}
    </>
  );
}

/** A table of rows that are all in the browser. */
export function LocalTable({ label, rows }: { label: string; rows: readonly object[] }): ReactNode {
  const [{ order, ...chosen }, setPaging] = useState<Paging>({ offset: 0 });
  const offset = chosen.offset < rows.length ? chosen.offset : 0;
  const columns = Object.keys(rows.at(0) ?? {}).map((name) => ({
    name,
    isNumeric: rows.some((row) => typeof cellOf(row, name) === 'number'),
  }));
  const page = (order ? sorted(rows, order) : rows).slice(offset, offset + PAGE_SIZE);
  return (
    <Table
      label={label}
      columns={columns}
      rows={page}
      count={rows.length}
      paging={{ offset, order }}
      onChange={setPaging}
    />
  );
}

function sorted(rows: readonly object[], { field, direction }: NonNullable<Paging['order']>): object[] {
  const collator = new Intl.Collator(currentLocale());
  return rows.toSorted((a, b) => {
    const [left, right] = [cellOf(a, field) ?? null, cellOf(b, field) ?? null];
    if (left === null || right === null) return Number(left === null) - Number(right === null);
    const order =
      typeof left === 'string' ? collator.compare(left, String(right)) : Number(left) - Number(right);
    return direction === 'ASC' ? order : -order;
  });
}
