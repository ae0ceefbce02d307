import {
  columnSums,
  type Matrix,
  type Random,
  scaleColumns,
  seededRandom,
  sum,
  zeros,
} from '@trama/numerics';

/**
 * Dense input coefficients for an invented interregional economy. Each sector has a few large suppliers, itself
 * among them, and buys mostly at home or nearby; columns add up to between 0.2 and 0.8. The many nearly separate
 * blocks matter: independent random cells would make a matrix close to rank one, which any iteration solves at once.
 */
export function generateCoefficients(regions: number, sectors: number, seed: number): Matrix {
  const random = seededRandom(seed);
  const size = regions * sectors;
  const technology = drawTechnology(random, sectors);
  const places = Array.from({ length: regions }, () => drawPlace(random));
  const weights = zeros(size, size);
  for (let buyer = 0; buyer < regions; buyer++) {
    for (let product = 0; product < sectors; product++) {
      drawOrigins(random, places, buyer).forEach((share, seller) => {
        const start = (seller * sectors + product) * size + buyer * sectors;
        for (let user = 0; user < sectors; user++) {
          weights.values[start + user] =
            share * technology[product * sectors + user] * (0.5 + random.uniform());
        }
      });
    }
  }
  return scaleColumns(
    weights,
    columnSums(weights).map((total) => (0.2 + 0.6 * random.uniform()) / total),
  );
}

interface Place {
  readonly x: number;
  readonly y: number;
  readonly mass: number;
}

function drawPlace(random: Random): Place {
  return { x: random.uniform(), y: random.uniform(), mass: Math.exp(random.normal()) };
}

/** Log-normal input weights, to which a sector's purchases from itself add up to a third. */
function drawTechnology(random: Random, sectors: number): Float64Array {
  const values = new Float64Array(sectors * sectors).map(() => Math.exp(2 * random.normal()));
  columnSums({ rows: sectors, columns: sectors, values }).forEach((total, j) => {
    values[j * sectors + j] += 0.5 * random.uniform() * total;
  });
  return values;
}

/** Between 30% and 95% is bought at home, and the rest by gravity. */
function drawOrigins(random: Random, places: Place[], buyer: number): number[] {
  const home = places[buyer];
  const homeShare = 0.3 + 0.65 * random.uniform();
  const pulls = places.map(({ x, y, mass }, seller) =>
    seller === buyer ? 0 : mass / Math.hypot(x - home.x, y - home.y),
  );
  const total = sum(pulls);
  return pulls.map((pull, seller) => (seller === buyer ? homeShare : ((1 - homeShare) * pull) / total));
}
