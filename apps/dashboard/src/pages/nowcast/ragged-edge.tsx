import * as Plot from '@observablehq/plot';
import type { ReactNode } from 'react';
import type { RowSource } from '../../api/rows';
import { colourAt, INK, MUTED, NO_DATA } from '../../charts/palette';
import { shorten } from '../../charts/labels';
import { PlotView } from '../../charts/plot';
import { Figure } from '../../figures/figure';
import { currentLocale, t } from '../../locale/language';
import type { Edge } from './question';
import { dayName, periodName } from './wording';

const DAY = 86_400_000;
const DAYS_SHOWN = 240;

export function RaggedEdge({
  asOf,
  edge,
  source,
}: {
  asOf: string;
  edge: Edge[];
  source: RowSource;
}): ReactNode {
  const title = t('How far the data reach', 'Até onde vão os dados');
  const today = new Date(asOf);
  const ago = (days: number): Date => new Date(today.getTime() - Math.min(days, DAYS_SHOWN) * DAY);
  const rows = edge.map((row, at) => ({ ...row, at, end: ago(row.ageDays) }));
  const options = (width: number): Plot.PlotOptions => ({
    height: 30 * rows.length + 30,
    marginLeft: Math.min(170, 0.4 * width),
    marginRight: 60,
    x: {
      type: 'utc',
      label: null,
      ticks: Math.max(2, Math.floor(width / 170)),
      tickFormat: (date: Date) =>
        date.toLocaleDateString(currentLocale(), { timeZone: 'UTC', year: 'numeric', month: 'short' }),
    },
    y: {
      type: 'band',
      label: null,
      tickSize: 0,
      padding: 0.3,
      tickFormat: (at: number) => shorten(rows[at].name, width < 430 ? 18 : 26),
    },
    marks: [
      Plot.barX(rows, { y: 'at', x1: 'end', x2: () => today, fill: NO_DATA }),
      Plot.barX(rows, {
        y: 'at',
        x1: () => ago(DAYS_SHOWN),
        x2: 'end',
        fill: colourAt(0),
      }),
      Plot.ruleX([today], { stroke: MUTED }),
      Plot.text(rows, {
        y: 'at',
        x: () => today,
        text: ({ lastPeriod }: Edge) => periodName(lastPeriod),
        textAnchor: 'start',
        dx: 6,
        fill: INK,
      }),
    ],
  });
  return (
    <Figure
      title={title}
      reading={t(
        `Each series' last period. Grey is what had not been published by ${dayName(asOf)}.`,
        `O último período de cada série. Em cinza, o que não havia sido publicado até ${dayName(asOf)}.`,
      )}
      source={source}
      rows={edge}
    >
      <PlotView label={title} options={options} />
    </Figure>
  );
}
