import { counted, listSome, note, TramaError, type Note } from '@trama/model';
import { checkWhole, stageOf, type MethodContext, type RegionRow } from '@trama/plugin-sdk';
import { checkObservations, Frame, openTable } from '../../common';
import { distinctRegions } from '../regions';
import { readLinks } from './link-table';
import {
  globePoints,
  linksByDistance,
  planePoints,
  rowStandardised,
  symmetrised,
  withoutIslands,
  type Points,
  type Weights,
} from './neighbours';
import type { SpatialWeightsInput, SpatialWeightsRule } from './spatial.types';

const DEFAULT_NEIGHBOURS = 5;

export interface SpatialSample {
  frame: Frame;
  /** The frame's observations that have neighbours. `regions` and `weights` cover these alone. */
  kept: number[];
  regions: RegionRow[];
  weights: Weights;
  notes: Note[];
}

/** Neighbours are found among the regions that have every value, so a dropped region leaves no hole. */
export async function readWeights(
  context: MethodContext,
  input: SpatialWeightsInput,
  variable?: string,
): Promise<SpatialSample> {
  const rule = input.neighbours;
  const coordinates = [rule.latitudeColumn, rule.longitudeColumn, rule.xColumn, rule.yColumn];
  const frame = new Frame(
    await openTable(context, input),
    [variable, input.regionColumn, ...coordinates],
    input,
  );
  const all = distinctRegions(frame, input);
  checkObservations(frame.size, 2, 'A set of spatial weights');
  if (
    rule.links !== undefined &&
    (rule.exponent !== 0 ||
      [...coordinates, rule.nearest, rule.distance].some((option) => option !== undefined))
  ) {
    throw new TramaError(
      'BAD_INPUT',
      'A table of "links" takes no coordinates, "nearest", "distance" or "exponent".',
    );
  }
  const found =
    rule.links === undefined
      ? weightsByDistance(frame, rule, context)
      : readLinks(
          await openTable(context, { dataset: rule.links }),
          all.map(({ regionCode }) => regionCode),
        );

  const both = symmetrised(found.weights);
  const oneWay = both.reduce((count, links, at) => count + links.length - found.weights[at].length, 0);
  const { kept, weights } = withoutIslands(rule.symmetric ? both : found.weights);
  const notes = [...frame.notes, ...found.notes];
  if (rule.links !== undefined && !rule.symmetric && oneWay > 0) {
    notes.push(
      note(
        'ONE_WAY_LINKS',
        `${counted(oneWay, 'link')} had no reverse. If each border is listed once, set "symmetric".`,
      ),
    );
  }
  if (kept.length === 0)
    throw new TramaError(
      'TOO_FEW_OBSERVATIONS',
      'No region has a neighbour. Check the distance, or the codes of the links.',
    );
  const isKept = new Set(kept);
  const islands = all.filter((_, at) => !isKept.has(at)).map(({ regionName }) => regionName);
  if (islands.length > 0)
    notes.push(
      note(
        'ISLANDS',
        `Left out ${counted(islands.length, 'region')} with no neighbour: ${listSome(islands)}.`,
      ),
    );
  return {
    frame,
    kept,
    regions: kept.map((at) => all[at]),
    weights: rule.rowStandardised ? weights.map(rowStandardised) : weights,
    notes,
  };
}

function weightsByDistance(
  frame: Frame,
  rule: SpatialWeightsRule,
  context: MethodContext,
): { weights: Weights; notes: Note[] } {
  const { distance, exponent, nearest = distance === undefined ? DEFAULT_NEIGHBOURS : undefined } = rule;
  const points = pointsOf(frame, rule);
  if (nearest !== undefined) checkWhole('nearest', nearest, 1, frame.size - 1);
  if ((distance ?? 1) <= 0 || exponent < 0)
    throw new TramaError('BAD_INPUT', '"distance" must be positive, and "exponent" cannot be negative.');
  const weights = linksByDistance(points, { nearest, distance }, stageOf(context.progress, 0, 0.3));
  weights.forEach((links, from) => {
    for (const link of links) {
      link.weight = (link.distance ?? 1) ** -exponent;
      if (link.weight > 0 && link.weight < Infinity) continue;
      throw new TramaError(
        'BAD_INPUT',
        `${frame.placeOf(from)} is at distance ${link.distance} from ${frame.placeOf(link.to)}, so an exponent of ${exponent} gives no weight.`,
      );
    }
  });
  const rules = [
    nearest && `the ${nearest} nearest`,
    distance && `within ${distance}${rule.latitudeColumn ? ' km' : ''}`,
  ].filter(Boolean);
  const notes = [note('NEIGHBOURS', `Neighbours are ${nearest ? '' : 'those '}${rules.join(', ')}.`)];
  const tied = weights.filter(({ length }) => length > (nearest ?? Infinity)).length;
  if (tied > 0)
    notes.push(
      note(
        'TIED_NEIGHBOURS',
        `${counted(tied, 'region')} got more neighbours, which tied for the last place.`,
      ),
    );
  return { weights, notes };
}

function pointsOf(
  frame: Frame,
  { latitudeColumn, longitudeColumn, xColumn, yColumn }: SpatialWeightsRule,
): Points {
  if (xColumn && yColumn && !latitudeColumn && !longitudeColumn)
    return planePoints(frame.numbers(xColumn).values, frame.numbers(yColumn).values);
  if (!latitudeColumn || !longitudeColumn || xColumn || yColumn) {
    throw new TramaError(
      'BAD_INPUT',
      '"neighbours" needs "latitudeColumn" and "longitudeColumn", or "xColumn" and "yColumn", or "links".',
    );
  }
  const degrees = (term: string, most: number): Float64Array => {
    const { name, values } = frame.numbers(term);
    const at = values.findIndex((value) => Math.abs(value) > most);
    if (at < 0) return values;
    throw new TramaError(
      'BAD_INPUT',
      `"${name}" is ${values[at]} in ${frame.placeOf(at)}, beyond ${most} degrees. Projected coordinates go in "xColumn" and "yColumn".`,
    );
  };
  return globePoints(degrees(latitudeColumn, 90), degrees(longitudeColumn, 360));
}
