import * as Plot from '@observablehq/plot';
import type { ReactNode } from 'react';
import { t } from '../locale/language';
import { formatNumber } from '../locale/numbers';
import { Empty } from '../ui/states';
import { colourAt, INK, MUTED } from './palette';
import { shorten } from './labels';
import { Legend, PlotView } from './plot';

export interface Point {
  x: number;
  y: number;
  label?: string;
  group?: string;
}

interface Props {
  label: string;
  points: readonly Point[];
  xLabel: string;
  yLabel: string;
  /** Fixes the order, and so the colours, of the groups. */
  groups?: readonly string[];
  /** Draws lines that cut the plane into quadrants at this value. */
  crossAt?: number;
}

const MARGIN = { marginLeft: 52, marginRight: 16, marginTop: 30, marginBottom: 44 };

export function Scatter({ label, points, xLabel, yLabel, crossAt, ...props }: Props): ReactNode {
  if (points.length === 0) return <Empty>{t('There is nothing to draw.', 'Não há o que desenhar.')}</Empty>;
  const groups = props.groups ?? [...new Set(points.map(({ group = '' }) => group))];
  const cross = crossAt === undefined ? [] : [crossAt];
  const [xDomain, yDomain] = (['x', 'y'] as const).map((axis) =>
    padded([...cross, ...points.map((point) => point[axis])]),
  );
  const axis = {
    grid: true,
    tickSize: 0,
    labelArrow: 'none',
    tickFormat: (value: number) => formatNumber(value),
  } as const;
  const options = (width: number): Plot.PlotOptions => {
    const height = width < 560 ? 340 : 460;
    const share = (value: number, [low, high]: number[]): number => (value - low) / (high - low);
    const named = placeNames(points, width - MARGIN.marginLeft - MARGIN.marginRight, (point) => [
      share(point.x, xDomain) * (width - MARGIN.marginLeft - MARGIN.marginRight),
      share(point.y, yDomain) * (height - MARGIN.marginTop - MARGIN.marginBottom),
    ]);
    const text = { x: 'x', y: 'y', text: 'text', fill: INK, stroke: 'white', strokeWidth: 3, fontSize: 11 };
    return {
      ...MARGIN,
      height,
      x: { ...axis, domain: xDomain, label: xLabel, ticks: Math.floor(width / 110) },
      y: { ...axis, domain: yDomain, label: yLabel, ticks: 6 },
      marks: [
        Plot.ruleX(cross, { stroke: MUTED }),
        Plot.ruleY(cross, { stroke: MUTED }),
        Plot.dot(points, {
          x: 'x',
          y: 'y',
          r: points.length > 300 ? 3 : 5.5,
          fill: ({ group = '' }: Point) => colourAt(groups.indexOf(group)),
          stroke: 'white',
          title: (point: Point) =>
            `${point.label ?? ''}\n${xLabel}: ${formatNumber(point.x)}\n${yLabel}: ${formatNumber(point.y)}`.trim(),
          tip: true,
        }),
        Plot.text(
          named.filter(({ toLeft }) => !toLeft),
          { ...text, textAnchor: 'start', dx: 9 },
        ),
        Plot.text(
          named.filter(({ toLeft }) => toLeft),
          { ...text, textAnchor: 'end', dx: -9 },
        ),
      ],
    };
  };
  return (
    <>
      <Legend names={groups} />
      <PlotView label={label} options={options} />
    </>
  );
}

function padded(values: readonly number[]): [number, number] {
  const [low, high] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const margin = (high - low) * 0.07 || 1;
  return [low - margin, high + margin];
}

/** Names the points that have room for a name, on whichever side is free of other points and names. */
function placeNames(
  points: readonly Point[],
  width: number,
  pixelsOf: (point: Point) => number[],
): (Point & { text: string; toLeft: boolean })[] {
  if (points.length > 500) return [];
  const taken = points.map(pixelsOf).map(([x, y]) => ({ from: x - 5, to: x + 5, y }));
  return points.flatMap((point) => {
    const text = shorten(point.label ?? '', width < 500 ? 18 : 32);
    const [x, y] = pixelsOf(point);
    for (const toLeft of [false, true]) {
      const from = toLeft ? x - 9 - 5.8 * text.length : x + 9;
      const to = from + 5.8 * text.length;
      const collides = taken.some(
        (other) => Math.abs(other.y - y) < 14 && other.from < to && other.to > from,
      );
      if (collides || from < 0 || to > width) continue;
      taken.push({ from, to, y });
      return [{ ...point, text, toLeft }];
    }
    return [];
  });
}
