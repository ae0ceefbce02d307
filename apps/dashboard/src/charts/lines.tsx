import * as Plot from '@observablehq/plot';
import type { ReactNode } from 'react';
import { currentLocale, t } from '../locale/language';
import { formatNumber } from '../locale/numbers';
import { Empty } from '../ui/states';
import { colourAt, MUTED } from './palette';
import { dateOfPeriod } from './periods';
import { Legend, PlotView } from './plot';

export interface LinePoint {
  /** A period, a number or a category. */
  x: string | number;
  /** Null breaks the line. */
  y: number | null;
  lower?: number | null;
  upper?: number | null;
}

export interface Line {
  name: string;
  points: readonly LinePoint[];
}

interface Props {
  label: string;
  lines: readonly Line[];
  unit?: string;
  xLabel?: string;
}

export function Lines({ label, lines, unit, xLabel }: Props): ReactNode {
  const all = lines.flatMap(({ points }) => points);
  const values = all.flatMap(({ y }) => y ?? []);
  if (values.length === 0) return <Empty>{t('There is nothing to draw.', 'Não há o que desenhar.')}</Empty>;
  const isTime = all.every(({ x }) => typeof x === 'string' && dateOfPeriod(x));
  const isNumeric = all.every(({ x }) => typeof x === 'number');
  const points = lines.flatMap(({ name, points: own }, line) =>
    own.map((point) => ({
      ...point,
      line,
      place: isTime ? dateOfPeriod(String(point.x)) : point.x,
      colour: colourAt(line),
      title: `${name}\n${point.x}: ${formatNumber(point.y)}`,
    })),
  );
  if (isTime || isNumeric) points.sort((a, b) => Number(a.place) - Number(b.place));
  const days = (Number(points.at(-1)?.place) - Number(points[0].place)) / 86_400_000;
  const xScale = (width: number): Plot.ScaleOptions => {
    const ticks = Math.floor(width / 110);
    if (isTime) return { type: 'utc', ticks, tickFormat: (date: Date) => formatTick(date, days) };
    if (isNumeric) return { ticks, tickFormat: (value: number) => formatNumber(value) };
    return { type: 'point', domain: [...new Set(all.map(({ x }) => x))] };
  };
  const at = { x: 'place', z: 'line' };
  const options = (width: number): Plot.PlotOptions => ({
    height: width < 560 ? 260 : 360,
    marginTop: 30,
    marginBottom: xLabel ? 42 : 28,
    marginLeft:
      24 + 7 * formatNumber(values.reduce((most, value) => Math.max(most, Math.abs(value)), 0)).length,
    x: { ...xScale(width), label: xLabel ?? null, labelArrow: 'none' },
    y: {
      grid: true,
      nice: true,
      ticks: 6,
      tickSize: 0,
      label: unit ?? null,
      labelArrow: 'none',
      tickFormat: (value: number) => formatNumber(value, 6),
    },
    marks: [
      values.some((value) => value < 0) ? Plot.ruleY([0], { stroke: MUTED }) : null,
      Plot.areaY(points, { ...at, y1: 'lower', y2: 'upper', fill: 'colour', fillOpacity: 0.16 }),
      Plot.line(points, { ...at, y: 'y', stroke: 'colour', strokeWidth: 2 }),
      points.length <= 150 ? Plot.dot(points, { ...at, y: 'y', fill: 'colour', r: 2.5 }) : null,
      Plot.tip(points, Plot.pointer({ x: 'place', y: 'y', title: 'title' })),
    ],
  });
  return (
    <>
      <Legend names={lines.map(({ name }) => name)} />
      <PlotView label={label} options={options} />
    </>
  );
}

function formatTick(date: Date, daysShown: number): string {
  const isNewYear = date.getUTCMonth() === 0 && date.getUTCDate() === 1;
  if (isNewYear && daysShown > 700) return String(date.getUTCFullYear());
  const day = daysShown < 200 ? 'numeric' : undefined;
  return date.toLocaleDateString(currentLocale(), { timeZone: 'UTC', year: 'numeric', month: 'short', day });
}
