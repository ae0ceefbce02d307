import { TramaError } from '@trama/model';
import type { Progress } from '@trama/plugin-sdk';

export interface Link {
  to: number;
  weight: number;
  distance: number | null;
}

/** Each region's links. */
export type Weights = Link[][];

/** Points in space, where straight lines rank pairs as the true distance does. */
export interface Points {
  axes: [Float64Array, Float64Array, Float64Array];
  distanceOf: (straight: number) => number;
}

const EARTH_RADIUS_KM = 6371.0088;
const MOST_LINKS = 2_000_000;
/** Distances that agree this closely are equal, whatever rounding did to them. */
const TIE = 1e-9;

export function planePoints(x: Float64Array, y: Float64Array): Points {
  return { axes: [x, y, new Float64Array(x.length)], distanceOf: (straight) => straight };
}

/** On the unit sphere, whose chords give great circles. */
export function globePoints(latitudes: Float64Array, longitudes: Float64Array): Points {
  const [north, east] = [latitudes, longitudes].map((degrees) =>
    degrees.map((angle) => (angle * Math.PI) / 180),
  );
  return {
    axes: [
      north.map((angle, at) => Math.cos(angle) * Math.cos(east[at])),
      north.map((angle, at) => Math.cos(angle) * Math.sin(east[at])),
      north.map(Math.sin),
    ],
    distanceOf: (chord) => 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, chord / 2)),
  };
}

/**
 * The `nearest` regions of each, or all, within the `distance`. Regions that tie for the last place are all
 * taken, so that the order of the rows never matters.
 */
export function linksByDistance(
  { axes: [x, y, z], distanceOf }: Points,
  { nearest, distance = Infinity }: { nearest?: number; distance?: number },
  progress: Progress,
): Weights {
  const squares = new Float64Array(x.length);
  let count = 0;
  return Array.from(x, (_, i) => {
    progress(i / x.length, 'Finding neighbours');
    for (let j = 0; j < x.length; j++)
      squares[j] = (x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2 + (z[i] - z[j]) ** 2;
    squares[i] = Infinity;
    let reach = nearest === undefined ? Number.MAX_VALUE : smallestOf(squares, nearest) * (1 + 2 * TIE);
    const links: Link[] = [];
    for (let to = 0; to < x.length; to++) {
      if (squares[to] > reach) continue;
      const length = distanceOf(Math.sqrt(squares[to]));
      if (length <= distance * (1 + TIE)) links.push({ to, weight: 1, distance: length });
      else reach = squares[to];
    }
    count += links.length;
    if (count <= MOST_LINKS) return links;
    throw new TramaError(
      'TOO_LARGE',
      `The weights have over ${MOST_LINKS.toLocaleString('en-US')} links. Take fewer neighbours.`,
    );
  });
}

/** The value of this rank, counted from 1. */
function smallestOf(values: Float64Array, rank: number): number {
  const best = new Float64Array(rank).fill(Infinity);
  for (let at = 0; at < values.length; at++) {
    if (values[at] >= best[rank - 1]) continue;
    let place = rank - 1;
    for (; place > 0 && best[place - 1] > values[at]; place--) best[place] = best[place - 1];
    best[place] = values[at];
  }
  return best[rank - 1];
}

export function symmetrised(weights: Weights): Weights {
  const own = weights.map((links) => new Set(links.map(({ to }) => to)));
  const completed = weights.map((links) => [...links]);
  weights.forEach((links, from) => {
    for (const link of links) if (!own[link.to].has(from)) completed[link.to].push({ ...link, to: from });
  });
  return completed;
}

/** Drops regions with no neighbour, and then any whose only neighbours those were. */
export function withoutIslands(weights: Weights): { kept: number[]; weights: Weights } {
  let kept = [...weights.keys()];
  for (;;) {
    const places = new Map(kept.map((region, at) => [region, at]));
    const linked = kept.filter((region) => weights[region].some(({ to }) => places.has(to)));
    if (linked.length === kept.length) {
      const renumbered = (link: Link): Link[] =>
        places.has(link.to) ? [{ ...link, to: places.get(link.to) ?? -1 }] : [];
      return { kept, weights: kept.map((region) => weights[region].flatMap(renumbered)) };
    }
    kept = linked;
  }
}

export function totalWeight(links: readonly Link[]): number {
  return links.reduce((total, { weight }) => total + weight, 0);
}

export function rowStandardised(links: readonly Link[]): Link[] {
  const total = totalWeight(links);
  return links.map((link) => ({ ...link, weight: link.weight / total }));
}
