import * as Plot from '@observablehq/plot';
import { useState, type ReactNode } from 'react';
import { sumOf } from '../api/rows';
import { t } from '../locale/language';
import { formatAlike, formatNumber } from '../locale/numbers';
import { Empty } from '../ui/states';
import { colourAt, INK, MUTED, POSITIVE } from './palette';
import { shorten } from './labels';
import { Legend, PlotView } from './plot';

export interface Bar {
  label: string;
  /** One for each part. */
  values: (number | null)[];
  lower?: number | null;
  upper?: number | null;
}

interface Props {
  label: string;
  bars: readonly Bar[];
  parts?: readonly string[];
  /** One for each part. */
  colours?: readonly string[];
  /** The parts are alternatives, drawn side by side. Otherwise they add up, and are stacked. */
  sideBySide?: boolean;
  /** Keeps the given order, where it has a meaning. Otherwise the largest come first. */
  keepOrder?: boolean;
  unit?: string;
  /** How many show before "Show more". */
  most?: number;
}

const known = (values: Bar['values']): number[] => values.filter((value) => value !== null);

/** Horizontal bars, so that long names stay legible. */
export function Bars(props: Props): ReactNode {
  const { label, bars, parts = [], colours, sideBySide, keepOrder, most = 15 } = props;
  const [extra, setExtra] = useState(0);
  if (bars.every(({ values }) => known(values).length === 0)) {
    return <Empty>{t('There is nothing to draw.', 'Não há o que desenhar.')}</Empty>;
  }
  const sizeOf = ({ values }: Bar): number =>
    sideBySide ? Math.max(0, ...known(values).map(Math.abs)) : Math.abs(sumOf(known(values)));
  const shown = (keepOrder ? bars : bars.toSorted((a, b) => sizeOf(b) - sizeOf(a))).slice(0, most + extra);
  const counts = [formatNumber(shown.length), formatNumber(bars.length)];
  return (
    <>
      <Legend names={parts} colours={colours} />
      <PlotView label={label} options={(width) => barOptions({ ...props, bars: shown }, width)} />
      {shown.length < bars.length && (
        <p className="caption">
          {keepOrder
            ? t(`The first ${counts[0]} of ${counts[1]}.`, `Os primeiros ${counts[0]} de ${counts[1]}.`)
            : t(`The ${counts[0]} largest of ${counts[1]}.`, `Os ${counts[0]} maiores de ${counts[1]}.`)}{' '}
          <button className="quiet" onClick={() => setExtra(extra + 60)}>
            {t('Show more', 'Mostrar mais')}
          </button>
        </p>
      )}
    </>
  );
}

function barOptions(
  { bars, parts = [''], colours, sideBySide, unit }: Props,
  width: number,
): Plot.PlotOptions {
  // Bars are placed by position, so two with the same name are never merged.
  const lanes = sideBySide ? parts.length : 1;
  // On a phone, long names go above their bars, where there is room to tell them apart.
  const room = Math.min(width * 0.42, 330);
  const namesAbove = width < 420 && bars.some(({ label }) => 6.4 * label.length > room);
  const barHeight = Math.max(20, 13 * lanes);
  const rowHeight = barHeight + (namesAbove ? 24 : 7);
  const thickness = barHeight / rowHeight;
  const laneOf = (at: number, part: number): number =>
    at + 0.45 - thickness + (thickness * (sideBySide ? part + 0.5 : 0.5)) / lanes - (namesAbove ? 0 : 0.08);
  // An interval would be lost on a dark bar.
  const fills =
    colours ?? (bars.some(({ lower }) => typeof lower === 'number') && parts.length < 2 ? [POSITIVE[2]] : []);
  const pieces = bars.flatMap(({ label, values }, at) =>
    values.flatMap((value, part) => {
      if (value === null) return [];
      const start = sideBySide
        ? 0
        : sumOf(known(values.slice(0, part)).filter((other) => other < 0 === value < 0));
      const title = `${label}\n${parts[part] ? `${parts[part]}: ` : ''}${formatNumber(value)}`;
      return [
        {
          start,
          end: start + value,
          lane: laneOf(at, part),
          colour: fills.at(part) ?? colourAt(part),
          title,
        },
      ];
    }),
  );
  const ends = bars.flatMap(({ values, upper }, at) =>
    (sideBySide ? values.map((value) => known([value])) : [known(values)]).map((added, part) => ({
      x: Math.max(upper ?? 0, sumOf(added.filter((value) => value > 0))),
      lane: laneOf(at, part),
      total: added.length === (sideBySide ? 1 : values.length) ? sumOf(added) : null,
    })),
  );
  const formatTotal = formatAlike(ends.map(({ total }) => total));
  const totals = ends.map((end) => ({ ...end, text: formatTotal(end.total) }));
  const letters = Math.floor((namesAbove ? width : room) / 6.4);
  const labels = bars.map(({ label }) => label);
  const names = labels.map((label) => shorten(label, letters, labels));
  const half = (0.47 * thickness) / lanes;
  const isFlat = pieces.every(({ end }) => end === 0);
  return {
    height: 52 + bars.length * rowHeight,
    marginTop: 4,
    marginBottom: 42,
    marginLeft: namesAbove ? 4 : 16 + 6.6 * Math.max(...names.map(({ length }) => length)),
    marginRight: 12 + 7 * Math.max(...totals.map(({ text }) => text.length)),
    x: {
      grid: true,
      ticks: width < 560 ? 2 : 4,
      tickSize: 0,
      tickFormat: (value: number) => formatNumber(value),
      label: unit ?? null,
      labelArrow: 'none',
      labelOffset: 36,
      ...(isFlat && { domain: [0, 1] }),
    },
    y: {
      domain: [bars.length - 0.5, -0.5],
      axis: namesAbove ? null : 'left',
      ticks: names.map((_, at) => at),
      tickFormat: (at: number) => names[at],
      tickSize: 0,
      label: null,
    },
    marks: [
      Plot.rect(pieces, {
        x1: 'start',
        x2: 'end',
        y1: ({ lane }: { lane: number }) => lane - half,
        y2: ({ lane }: { lane: number }) => lane + half,
        fill: 'colour',
        title: 'title',
      }),
      namesAbove
        ? Plot.text(names, { frameAnchor: 'left', y: (_: string, at: number) => at - 0.25 })
        : Plot.ruleX([0], { stroke: MUTED }),
      Plot.ruleY(bars, {
        y: (_: Bar, at: number) => laneOf(at, 0),
        x1: 'lower',
        x2: 'upper',
        stroke: INK,
        strokeWidth: 1.5,
        marker: 'tick',
      }),
      Plot.text(totals, { x: 'x', y: 'lane', text: 'text', textAnchor: 'start', dx: 5, fill: INK }),
    ],
  };
}
