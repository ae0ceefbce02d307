import * as Plot from '@observablehq/plot';
import type { ReactNode } from 'react';
import { t } from '../locale/language';
import { formatNumber } from '../locale/numbers';
import { Empty } from '../ui/states';
import { INK, NO_DATA } from './palette';
import { shorten } from './labels';
import { Legend, PlotView } from './plot';
import { rangeOf, shadeOf, shadesOf } from './shades';

export interface HeatCell {
  row: string;
  column: string;
  value: number | null;
}

const MOST_LINES = 130;

export function Heatmap({ label, cells }: { label: string; cells: readonly HeatCell[] }): ReactNode {
  const [rows, columns] = (['row', 'column'] as const).map((side) => [
    ...new Set(cells.map((cell) => cell[side])),
  ]);
  if (cells.length === 0 || Math.max(rows.length, columns.length) > MOST_LINES) {
    const size = `${rows.length} × ${columns.length}`;
    return (
      <Empty>
        {t(
          `A grid of ${size} cannot be drawn. See the table.`,
          `Não se desenha uma grade de ${size}. Veja a tabela.`,
        )}
      </Empty>
    );
  }
  if (new Set(cells.map(({ row, column }) => JSON.stringify([row, column]))).size < cells.length) {
    return (
      <Empty>
        {t(
          'Several rows fall in one cell of the grid. See the table.',
          'Várias linhas caem na mesma célula da grade. Veja a tabela.',
        )}
      </Empty>
    );
  }
  const shades = shadesOf(cells.flatMap(({ value }) => value ?? []));
  const options = (width: number): Plot.PlotOptions => {
    const letters = Math.min(
      width < 560 ? 14 : 28,
      Math.max(...[...rows, ...columns].map(({ length }) => length)),
    );
    const margin = 14 + 6.5 * letters;
    const step = (width - margin - 60) / columns.length;
    const axis = {
      label: null,
      tickSize: 0,
      padding: 0.05,
      tickFormat: (name: string) => shorten(name, letters),
    };
    const at = { x: 'column', y: 'row' };
    return {
      height: margin * 0.8 + rows.length * (rows.length > 30 ? 14 : 28),
      marginLeft: margin,
      marginTop: margin * 0.8,
      marginRight: 60,
      marginBottom: 0,
      x: {
        ...axis,
        domain: columns,
        axis: 'top',
        tickRotate: -50,
        ticks: columns.filter((_, place) => place % Math.ceil(15 / step) === 0),
      },
      y: { ...axis, domain: rows },
      marks: [
        Plot.cell(cells, {
          ...at,
          fill: ({ value }: HeatCell) => shadeOf(shades, value)?.colour ?? NO_DATA,
          title: ({ row, column, value }: HeatCell) => `${row} → ${column}\n${formatNumber(value)}`,
        }),
        Plot.text(step > 58 && rows.length <= 30 ? cells : [], {
          ...at,
          text: ({ value }: HeatCell) => formatNumber(value, 3),
          fill: ({ value }: HeatCell) => (shadeOf(shades, value)?.isDark ? 'white' : INK),
        }),
      ],
    };
  };
  return (
    <>
      <Legend names={shades.map(rangeOf)} colours={shades.map(({ colour }) => colour)} />
      <PlotView label={label} options={options} />
    </>
  );
}
