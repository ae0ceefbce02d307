import { figure, TramaError, type Impedance, type Labelled, type Sourcing } from '@trama/model';

const EARTH_RADIUS_KM = 6371;
/** Beyond this, the weights of near and far regions no longer fit in one sum. */
export const LARGEST_EXPONENT = 10;

export type Decay = Pick<Sourcing, 'impedance' | 'exponent'>;
export type BetweenRegions = (origin: number, destination: number) => number;

export function regionCountOf(impedance: Impedance): number {
  return impedance.form === 'matrix' ? impedance.matrix.rows : impedance.latitudes.length;
}

/** The impedance between two regions, by their positions. */
export function impedanceBetween(impedance: Impedance): BetweenRegions {
  if (impedance.form === 'matrix') {
    const { columns, values } = impedance.matrix;
    return (origin, destination) => values[origin * columns + destination];
  }
  const radians = (degrees: number): number => (degrees * Math.PI) / 180;
  const [latitudes, longitudes] = [impedance.latitudes.map(radians), impedance.longitudes.map(radians)];
  const x = latitudes.map((latitude, at) => Math.cos(latitude) * Math.cos(longitudes[at]));
  const y = latitudes.map((latitude, at) => Math.cos(latitude) * Math.sin(longitudes[at]));
  const z = latitudes.map(Math.sin);
  const { asin, min, sqrt } = Math;
  // The arc follows from the chord, which stays accurate for neighbours.
  return (origin, destination) => {
    const dx = x[origin] - x[destination];
    const dy = y[origin] - y[destination];
    const dz = z[origin] - z[destination];
    return 2 * EARTH_RADIUS_KM * asin(min(1, sqrt(dx * dx + dy * dy + dz * dz) / 2));
  };
}

/** K[s, d] = impedance[s, d]^-exponent, and 0 within a region. */
export function weightBetween({ impedance, exponent }: Decay): BetweenRegions {
  const between = impedanceBetween(impedance);
  return (origin, destination) => {
    if (origin === destination) return 0;
    const cost = between(origin, destination);
    return exponent === 1 ? 1 / cost : cost ** -exponent;
  };
}

/** Every two regions must be a positive, finite way apart. */
export function checkDecay({ impedance, exponent }: Decay, regions: readonly Labelled[]): void {
  if (!(exponent >= 0 && exponent <= LARGEST_EXPONENT)) {
    throw new TramaError(
      'BAD_INPUT',
      `The exponent is ${exponent}, and must be from 0 to ${LARGEST_EXPONENT}.`,
    );
  }
  const lengths =
    impedance.form === 'matrix'
      ? [impedance.matrix.rows, impedance.matrix.columns]
      : [impedance.latitudes.length, impedance.longitudes.length];
  if (lengths.some((length) => length !== regions.length)) {
    throw new TramaError('BAD_INPUT', `The impedances do not cover the ${regions.length} regions.`);
  }
  if (impedance.form === 'coordinates') return checkCoordinates(impedance, regions);
  const between = impedanceBetween(impedance);
  regions.forEach((from, origin) =>
    regions.forEach((to, destination) => {
      const cost = between(origin, destination);
      if (origin === destination || (cost > 0 && cost < Infinity)) return;
      const [code, found] = Number.isNaN(cost) ? ['MISSING_DATA', 'missing'] : ['BAD_CELL', figure(cost)];
      const cause = `The impedance from ${from.code} to ${to.code} is ${found}. Every two regions need a positive one.`;
      throw new TramaError(code, cause, { region: from.code });
    }),
  );
}

function checkCoordinates(
  { latitudes, longitudes }: Extract<Impedance, { form: 'coordinates' }>,
  regions: readonly Labelled[],
): void {
  const taken = new Map<string, string>();
  regions.forEach(({ code }, at) => {
    const [latitude, longitude] = [latitudes[at], longitudes[at]];
    if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)) {
      const cause = `Region ${code} is at latitude ${latitude} and longitude ${longitude}, which are not decimal degrees.`;
      throw new TramaError('BAD_CELL', cause, { region: code });
    }
    // The poles and the date line have several names for one point.
    const meridian = Math.abs(latitude) === 90 ? 0 : (longitude + 360) % 360;
    const point = `${latitude} ${meridian}`;
    const other = taken.get(point);
    if (other !== undefined) {
      const cause = `Regions ${other} and ${code} have the same coordinates. Every two regions need a positive distance.`;
      throw new TramaError('BAD_CELL', cause, { region: code });
    }
    taken.set(point, code);
  });
}
