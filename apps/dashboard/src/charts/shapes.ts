import brazil from '@svg-maps/brazil';
import type { Label } from '../api/catalogue';
import { fold } from '../locale/terms';

export interface Shape {
  id: string;
  name: string;
  path: string;
}

export interface Atlas {
  viewBox: string;
  locations: Shape[];
  credit: string;
}

const ATLASES: Atlas[] = [
  { ...(brazil as unknown as Omit<Atlas, 'credit'>), credit: 'MapSVG, @svg-maps/brazil (CC BY 4.0)' },
];

/**
 * The atlas that has a shape for each of the regions, if they cover a third of it or more. Regions match by name,
 * since "PA" is also Pennsylvania; bare codes are trusted only when they fill the whole atlas.
 */
export function atlasFor<Region extends Label>(
  regions: readonly Region[],
): { atlas: Atlas; byShape: Map<Shape, Region> } | undefined {
  for (const atlas of ATLASES) {
    const { locations } = atlas;
    const byShape = new Map<Shape, Region>();
    for (const region of regions.length <= locations.length ? regions : []) {
      const shape = locations.find(
        ({ id, name }) =>
          fold(name) === fold(region.name) ||
          (regions.length === locations.length && id === fold(region.code)),
      );
      if (shape) byShape.set(shape, region);
    }
    if (byShape.size === regions.length && 3 * byShape.size >= locations.length) return { atlas, byShape };
  }
  return undefined;
}
