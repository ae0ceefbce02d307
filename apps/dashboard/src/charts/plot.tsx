import { plot, type PlotOptions } from '@observablehq/plot';
import { useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { colourAt } from './palette';

interface Props {
  /** What a screen reader says. The figure's table has the numbers. */
  label: string;
  options: (width: number) => PlotOptions;
}

/** An Observable Plot chart as wide as its place. */
export function PlotView({ label, options }: Props): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(Math.floor(contentRect.width)));
    if (holder.current) observer.observe(holder.current);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => {
    if (width === 0) return;
    const chart = plot({
      width,
      style: { fontFamily: 'inherit', fontSize: '12px', overflow: 'visible' },
      ...options(width),
    });
    chart.setAttribute('aria-hidden', 'true');
    holder.current?.replaceChildren(chart);
  }, [options, width]);
  return <div ref={holder} className="plot" role="img" aria-label={label} />;
}

export function Legend({
  names,
  colours,
}: {
  names: readonly string[];
  colours?: readonly string[];
}): ReactNode {
  if (names.length < 2 && !colours) return null;
  return (
    <ul className="legend">
      {names.map((name, at) => (
        <li key={at}>
          <i style={{ background: colours?.[at] ?? colourAt(at) }} />
          {name}
        </li>
      ))}
    </ul>
  );
}
