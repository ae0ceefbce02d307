// An economy as one long table, with a row for each figure that is not zero.
import type { Labelled } from '@trama/model';
import type { ExportCell } from '@trama/plugin-sdk';
import type { Economy, Geography } from './economy';

export const PARAMETER_COLUMNS = [
  'parameter',
  'region',
  'origin',
  'sector',
  'input',
  'value',
  'text',
] as const;
export const SCHEDULE_PREFIX = 'tariffs:';

export type Axis = 'region' | 'origin' | 'sector' | 'input';
export const ROUTE_AXES: readonly Axis[] = ['sector', 'region', 'origin'];
const MARKET_AXES: readonly Axis[] = ['region', 'sector'];

export interface Parameter {
  name: string;
  /** From the one that varies slowest. */
  axes: readonly Axis[];
  values: Float64Array;
}

export function parametersOf(economy: Economy): Parameter[] {
  const group = (axes: readonly Axis[], arrays: Record<string, Float64Array>): Parameter[] =>
    Object.entries(arrays).map(([name, values]) => ({ name, axes, values }));
  const { tradeElasticities, structureShares, rentShares, transfers, inputShares } = economy;
  const { valueAdded, workers, valueAddedShares, finalShares, inputWedges } = economy;
  const { tradeShares, tariffs, purchaseTaxes, tariffSchedules } = economy;
  return [
    ...group(['sector'], { tradeElasticities }),
    ...group(['region'], { structureShares, rentShares, transfers }),
    ...group(MARKET_AXES, { valueAdded, workers, valueAddedShares, finalShares, inputWedges }),
    ...group([...MARKET_AXES, 'input'], { inputShares }),
    ...group(ROUTE_AXES, { tradeShares, tariffs, purchaseTaxes }),
    ...tariffSchedules.map(({ code, rates }) => ({
      name: SCHEDULE_PREFIX + code,
      axes: ROUTE_AXES,
      values: rates,
    })),
  ];
}

export function labelsOf({ regions, sectors }: Geography, axis: Axis): readonly Labelled[] {
  return axis === 'region' || axis === 'origin' ? regions : sectors;
}

/** The codes of the cell at a position. */
export function codesAt(
  geography: Geography,
  axes: readonly Axis[],
  position: number,
): Partial<Record<Axis, string>> {
  const codes: Partial<Record<Axis, string>> = {};
  let rest = position;
  for (const axis of [...axes].reverse()) {
    const labels = labelsOf(geography, axis);
    codes[axis] = labels[rest % labels.length].code;
    rest = Math.floor(rest / labels.length);
  }
  return codes;
}

export function* parameterRows(economy: Economy): Iterable<ExportCell[]> {
  yield [...PARAMETER_COLUMNS];
  yield ['unit', null, null, null, null, null, economy.unit];
  if (economy.year !== undefined) yield ['year', null, null, null, null, economy.year, null];
  yield ['originShare', null, null, null, null, economy.originShare, null];
  for (const { code, name, domestic, parentCode } of economy.regions) {
    yield [domestic ? 'domesticRegion' : 'foreignRegion', code, null, null, null, null, name];
    if (parentCode !== undefined) yield ['parent', code, null, null, null, null, parentCode];
  }
  for (const { code, name } of economy.sectors) yield ['sector', null, null, code, null, null, name];
  for (const { name, axes, values } of parametersOf(economy)) {
    for (const [at, value] of values.entries()) {
      // The first cell always stands, so that a schedule of free trade is not lost.
      if (value === 0 && at > 0) continue;
      const { region = null, origin = null, sector = null, input = null } = codesAt(economy, axes, at);
      yield [name, region, origin, sector, input, value, null];
    }
  }
}
