import { useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import type { Label } from '../api/catalogue';
import { t } from '../locale/language';
import { formatNumber } from '../locale/numbers';
import { Bars } from './bars';
import { INK, NO_DATA } from './palette';
import { Legend } from './plot';
import { rangeOf, shadeOf, shadesOf } from './shades';
import { atlasFor, type Atlas, type Shape } from './shapes';

export interface RegionValue extends Label {
  value: number | null;
}

interface Props {
  label: string;
  regions: readonly RegionValue[];
  unit?: string;
  selected?: string;
  /** For the pointer. A page that gives this also offers a picker, for the keyboard. */
  onSelect?: (code: string) => void;
}

/** A choropleth beside a ranking, or the ranking alone where the regions have no shapes. */
export function RegionMap(props: Props): ReactNode {
  const { label, regions, unit } = props;
  const found = atlasFor(regions);
  const bars = regions.map(({ name, value }) => ({ label: name, values: [value] }));
  const ranking = <Bars label={label} bars={bars} unit={unit} />;
  if (!found) return ranking;
  return (
    <div className="map-and-ranking">
      <Choropleth {...props} {...found} />
      <div>{ranking}</div>
    </div>
  );
}

function Choropleth(props: Props & { atlas: Atlas; byShape: Map<Shape, RegionValue> }): ReactNode {
  const { label, regions, unit = '', selected, onSelect, atlas, byShape } = props;
  const shades = shadesOf(regions.flatMap(({ value }) => value ?? []));
  const svg = useRef<SVGSVGElement>(null);
  const [boxes, setBoxes] = useState<DOMRect[]>([]);
  useLayoutEffect(() => {
    setBoxes(
      Array.from(svg.current?.querySelectorAll<SVGPathElement>('path.shape') ?? [], (path) => path.getBBox()),
    );
  }, [atlas]);
  const drawn = atlas.locations.map((shape) => {
    const region = byShape.get(shape);
    return { shape, region, shade: shadeOf(shades, region?.value) };
  });
  const legend = shades.map((shade) => [rangeOf(shade), shade.colour]);
  if (drawn.some(({ shade }) => !shade)) legend.push([t('No figure', 'Sem dado'), NO_DATA]);

  return (
    <div className="map">
      <svg ref={svg} viewBox={atlas.viewBox} role="img" aria-label={`${t('Map', 'Mapa')}: ${label}`}>
        {drawn.map(({ shape, region, shade }) => (
          <path
            key={shape.id}
            className="shape"
            d={shape.path}
            fill={shade?.colour ?? NO_DATA}
            cursor={region && onSelect ? 'pointer' : undefined}
            onClick={() => region && onSelect?.(region.code)}
          >
            <title>{`${shape.name}: ${formatNumber(region?.value)} ${unit}`}</title>
          </path>
        ))}
        {drawn.map(
          ({ shape, region }) =>
            region && region.code === selected && <path key={shape.id} className="selected" d={shape.path} />,
        )}
        {boxes.map(({ x, y, width, height }, at) => {
          const { shape, shade } = drawn[at];
          return (
            <text
              key={shape.id}
              x={x + width / 2}
              y={y + height / 2}
              fill={shade?.isDark ? 'white' : INK}
              stroke={shade?.colour ?? NO_DATA}
            >
              {shape.id.toUpperCase()}
            </text>
          );
        })}
      </svg>
      <Legend names={legend.map(([name]) => name)} colours={legend.map(([, colour]) => colour)} />
      <p className="caption">
        {unit && `${unit}. `}
        {t(
          'Each shade holds about as many regions. Shapes: ',
          'Cada tom reúne um número parecido de regiões. Contornos: ',
        )}
        {atlas.credit}.
      </p>
    </div>
  );
}
