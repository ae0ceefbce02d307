import {
  CodeIndex,
  codesOf,
  columnOf,
  counted,
  note,
  numberColumnOf,
  TramaError,
  type Note,
  type Table,
} from '@trama/model';
import { domesticRegionsOf, routeOf, type Economy } from './economy';

/** Anything higher is surely a percentage. */
const MOST_RATE = 5;

/**
 * Sets the purchase taxes from a table of rates. A row that names more regions overrides one that names fewer. A
 * route with no rate takes the mean for its destination and sector, or else for its sector, or keeps what it had.
 */
export function applyTaxRates(economy: Economy, table: Table): Note[] {
  const { regions, sectors, purchaseTaxes } = economy;
  const domestic = domesticRegionsOf(economy);
  const everywhere = regions.map((_, at) => at);
  const [regionIndex, sectorIndex] = [new CodeIndex(regions, 'region'), new CodeIndex(sectors, 'sector')];
  const [origins, destinations] = ['origin', 'destination'].map((name) => {
    const column = table.columns.find((candidate) => candidate.name.toLowerCase() === name);
    return column ? codesOf(column) : [];
  });
  const sectorCodes = codesOf(columnOf(table, 'sector'));
  const given = new Float64Array(purchaseTaxes.length).fill(NaN);
  const ranks = new Uint8Array(purchaseTaxes.length);
  numberColumnOf(table, 'rate').values.forEach((rate, row) => {
    if (Number.isNaN(rate)) return;
    const [origin, destination, sector] = [origins[row], destinations[row], sectorCodes[row]];
    const refuse = (cause: string): TramaError =>
      new TramaError('BAD_INPUT', `Row ${row + 1} of taxRates ${cause}.`);
    if (!(rate > -1 && rate <= MOST_RATE))
      throw refuse(`has a rate of ${rate}. Rates are fractions above -1 and up to ${MOST_RATE}: 18% is 0.18`);
    if (!sector) throw refuse('has no sector');
    const rank = 1 + (origin ? 1 : 0) + (destination ? 2 : 0);
    const product = sectorIndex.positionOf(sector);
    for (const to of destination ? [regionIndex.positionOf(destination)] : domestic) {
      if (!regions[to].domestic) throw refuse('taxes exports, which pay only tariffs');
      for (const from of origin ? [regionIndex.positionOf(origin)] : everywhere) {
        const route = routeOf(economy, from, to, product);
        if (ranks[route] === rank)
          throw refuse('repeats the origin, destination and sector of an earlier row');
        if (ranks[route] < rank) [given[route], ranks[route]] = [rate, rank];
      }
    }
  });

  const meanOf = (routes: number[]): number | undefined => {
    const known = routes.filter((route) => ranks[route] > 0);
    return known.length > 0
      ? known.reduce((total, route) => total + given[route], 0) / known.length
      : undefined;
  };
  let [averaged, unrated] = [0, 0];
  sectors.forEach((_, sector) => {
    const byDestination = domestic.map((to) => everywhere.map((from) => routeOf(economy, from, to, sector)));
    const sectorMean = meanOf(byDestination.flat());
    if (sectorMean === undefined) {
      unrated++;
      return;
    }
    for (const routes of byDestination) {
      const mean = meanOf(routes) ?? sectorMean;
      for (const route of routes) purchaseTaxes[route] = ranks[route] > 0 ? given[route] : mean;
      averaged += routes.filter((route) => ranks[route] === 0).length;
    }
  });
  return [
    ...(averaged > 0
      ? [
          note(
            'RATES_AVERAGED',
            `taxRates has no rate for ${counted(averaged, 'route')}. Each takes the simple mean for its destination and sector, or else for its sector.`,
          ),
        ]
      : []),
    ...(unrated > 0
      ? [
          note(
            'RATES_MISSING',
            `taxRates has no rate for ${counted(unrated, 'sector')}, where each region's rate of product taxes on inputs stands in.`,
          ),
        ]
      : []),
  ];
}
