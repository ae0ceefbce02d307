import { figure, TramaError, type Labelled } from '@trama/model';
import { regionPairRowOf } from '@trama/plugin-sdk';
import type { EffectiveTaxRateRow, SectorTaxRateRow } from './tax-rates.types';
import type { TaxedSale } from './taxed-sales';

export interface RateRules {
  /** The positions of the taxes that count, and of those that the value contains. */
  counted: readonly number[];
  included: readonly number[];
  regions: readonly Labelled[];
  sectorOf: (product: string) => Labelled;
}

interface Sums {
  charged: number;
  base: number;
}

const keyOf = (origin: string, destination?: string): string => JSON.stringify([origin, destination]);

/** rate = Σ counted taxes / Σ (value − included taxes), so that it applies to a price before taxes. */
export function effectiveRates(
  sales: readonly TaxedSale[],
  { counted, included, regions, sectorOf }: RateRules,
): { rows: EffectiveTaxRateRow[]; sectors: SectorTaxRateRow[] } {
  const bySector = new Map<string, Sums & { sector: Labelled; cells: Map<string, Sums> }>();
  for (const { origin, destination, product, value, amounts } of sales) {
    const [charged, inside] = [counted, included].map((taxes) =>
      taxes.reduce((total, at) => total + amounts[at], 0),
    );
    if (!(inside < value) || charged < 0) {
      const place = `${product} from ${origin}${destination === undefined ? '' : ` to ${destination}`}`;
      const cause = `The sales of ${place} have taxes of ${figure((100 * charged) / value, 4)}% of their value, which contains ${figure((100 * inside) / value, 4)}%. Check the amounts and "includedTaxes".`;
      throw new TramaError('BAD_CELL', cause);
    }
    const sector = sectorOf(product);
    const whole = bySector.get(sector.code) ?? {
      sector,
      charged: 0,
      base: 0,
      cells: new Map<string, Sums>(),
    };
    const cell = whole.cells.get(keyOf(origin, destination)) ?? { charged: 0, base: 0 };
    bySector.set(sector.code, whole);
    whole.cells.set(keyOf(origin, destination), cell);
    for (const sums of [whole, cell]) {
      sums.charged += charged;
      sums.base += value - inside;
    }
  }
  const sectors = [...bySector.values()].sort((a, b) => (a.sector.code < b.sector.code ? -1 : 1));
  const rowOf = ({ code, name }: Labelled, { charged, base }: Sums): Omit<SectorTaxRateRow, 'taxBase'> => ({
    sectorCode: code,
    sectorName: name,
    rate: charged / base,
  });
  const rows = regions.flatMap((origin) =>
    regions.flatMap((destination) =>
      sectors.map((whole): EffectiveTaxRateRow => {
        const pair = whole.cells.get(keyOf(origin.code, destination.code));
        const own = pair ?? whole.cells.get(keyOf(origin.code));
        const basis = pair ? 'PAIR' : own ? 'ORIGIN' : 'SECTOR';
        return { ...regionPairRowOf(origin, destination), ...rowOf(whole.sector, own ?? whole), basis };
      }),
    ),
  );
  return { rows, sectors: sectors.map((whole) => ({ ...rowOf(whole.sector, whole), taxBase: whole.base })) };
}
