import { CodeIndex, figure, note, TramaError, type ErrorCode, type Note } from '@trama/model';
import { sum } from '@trama/numerics';
import { blockOf, forEachRoute, type Economy } from './economy';
import { codesAt, labelsOf, parametersOf, ROUTE_AXES, SCHEDULE_PREFIX, type Axis } from './parameters';

/** Shares that miss 1 by more would make or destroy money, and the model would have no exact solution. */
const SHARE_TOLERANCE = 1e-9;
const MARKET: readonly Axis[] = ['region', 'sector'];

type Range = readonly [holds: (value: number) => boolean, description: string];
const NOT_NEGATIVE: Range = [(value) => value >= 0, 'zero or more'];
const RATE: Range = [(value) => value > -1, 'above -1'];
const RANGES = new Map<string, Range>([
  ['tradeElasticities', [(value) => value > 0, 'positive']],
  ['structureShares', [(value) => value >= 0 && value < 1, 'at least 0 and below 1']],
  ...['valueAdded', 'workers', 'valueAddedShares', 'finalShares', 'tradeShares'].map(
    (name) => [name, NOT_NEGATIVE] as const,
  ),
  ...['inputWedges', 'tariffs', 'purchaseTaxes'].map((name) => [name, RATE] as const),
]);

export function checkEconomy(economy: Economy): Note[] {
  const { regions, sectors, originShare, inputShares } = economy;
  new CodeIndex(regions, 'region');
  new CodeIndex(sectors, 'sector');
  if (regions.length === 0 || sectors.length === 0)
    throw new TramaError('BAD_INPUT', 'An economy needs a region and a sector.');
  if (!(originShare >= 0 && originShare <= 1))
    throw new TramaError('BAD_INPUT', `originShare is ${originShare}, and must be from 0 to 1.`);
  checkRanges(economy);
  checkSums(economy);
  checkMarkets(economy);
  const negative = inputShares.filter((share) => share < 0).length;
  return negative > 0
    ? [note('NEGATIVE_INPUTS', `Negative cells of intermediate use were kept: ${negative}.`)]
    : [];
}

/** An error whose message is given the name of a cell. */
function fault(
  economy: Economy,
  code: ErrorCode,
  axes: readonly Axis[],
  at: number,
  message: (cell: string) => string,
): TramaError {
  const codes = codesAt(economy, axes, at);
  const cell = axes.map((axis) => `${axis} "${codes[axis]}"`).join(', ');
  return new TramaError(code, message(cell), { region: codes.region, sector: codes.sector });
}

function checkRanges(economy: Economy): void {
  for (const { name, axes, values } of parametersOf(economy)) {
    const size = axes.reduce((cells, axis) => cells * labelsOf(economy, axis).length, 1);
    if (values.length !== size)
      throw new TramaError('BAD_INPUT', `${name} has ${values.length} values, and needs ${size}.`);
    const [holds, range] = (name.startsWith(SCHEDULE_PREFIX) ? RATE : RANGES.get(name)) ?? [
      Number.isFinite,
      'a number',
    ];
    const at = values.findIndex((value) => !Number.isFinite(value) || !holds(value));
    if (at >= 0)
      throw fault(
        economy,
        'BAD_INPUT',
        axes,
        at,
        (cell) => `${name} is ${figure(values[at])} for ${cell}, and must be ${range}.`,
      );
  }
}

function checkSums(economy: Economy): void {
  const { regions, sectors, tradeShares, inputShares, valueAddedShares, finalShares, transfers } = economy;
  const expectOne = (what: string, total: number, axes: readonly Axis[], at: number): void => {
    if (Math.abs(total - 1) <= SHARE_TOLERANCE) return;
    throw fault(
      economy,
      'UNBALANCED',
      axes,
      at,
      (cell) => `The ${what}${cell && ` of ${cell}`} sum to ${figure(total, 11)}, and must sum to 1.`,
    );
  };
  valueAddedShares.forEach((share, at) => {
    expectOne('trade shares', sum(blockOf(tradeShares, at, regions.length)), ['sector', 'region'], at);
    expectOne(
      'shares of inputs and value added',
      share + sum(blockOf(inputShares, at, sectors.length)),
      MARKET,
      at,
    );
  });
  regions.forEach((_, at) =>
    expectOne('final shares', sum(blockOf(finalShares, at, sectors.length)), ['region'], at),
  );
  if (economy.structureShares.some((share) => share > 0))
    expectOne('rent shares', sum(economy.rentShares), [], 0);
  if (Math.abs(sum(transfers)) > SHARE_TOLERANCE * sum(economy.valueAdded)) {
    throw new TramaError(
      'UNBALANCED',
      `The transfers (deficits) sum to ${figure(sum(transfers))}, and must sum to 0.`,
    );
  }
}

function checkMarkets(economy: Economy): void {
  const { regions, sectors, valueAdded, valueAddedShares, workers, tradeShares } = economy;
  const refuse = (axes: readonly Axis[], at: number, what: string): TramaError =>
    fault(economy, 'BAD_INPUT', axes, at, (cell) => `There ${what} in ${cell}.`);
  regions.forEach((_, at) => {
    if (sum(blockOf(valueAdded, at, sectors.length)) === 0) throw refuse(['region'], at, 'is no value added');
  });
  valueAdded.forEach((value, at) => {
    if (value > 0 && valueAddedShares[at] === 0)
      throw refuse(MARKET, at, 'is value added but no share of it in output');
    if (!regions[Math.floor(at / sectors.length)].domestic) return;
    if (value === 0 && workers[at] > 0) throw refuse(MARKET, at, 'are workers but no value added');
    if (value > 0 && workers[at] === 0) throw refuse(MARKET, at, 'is value added but there are no workers');
  });
  forEachRoute(economy, (route, origin, _destination, sector) => {
    if (
      regions[origin].domestic &&
      tradeShares[route] > 0 &&
      valueAdded[origin * sectors.length + sector] === 0
    ) {
      throw refuse(ROUTE_AXES, route, 'are purchases from an origin with no value added');
    }
  });
}
