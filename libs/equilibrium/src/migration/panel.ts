// Tables of moves and of wages, as the moves within each region and year.
import { looseCode, TramaError, type Table } from '@trama/model';
import { Template } from '@trama/trade-estimation';

/** A region in one year. Sectors go by their loose codes, so that `0191` in one table meets 191 in the other. */
export interface RegionYear {
  /** The share of each sector's workers who are in each sector of the same region a year later. */
  shares: Map<string, Map<string, number>>;
  wages: Map<string, number>;
}

/** By region, then by year. */
export type MobilityPanel = Map<string, Map<number, RegionYear>>;

function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  const value = map.get(key) ?? make();
  map.set(key, value);
  return value;
}

function yearsIn(template: Template): number[] {
  return template.codes('year').map((text, row) => {
    if (/^\d{1,4}$/.test(text)) return Number(text);
    throw new TramaError('BAD_CELL', `Row ${row + 1} of ${template.role} has the year "${text}".`);
  });
}

function numbersIn(template: Template, header: string): Float64Array {
  return template.numbers(template.require(header)) ?? new Float64Array();
}

export function mobilityPanelOf(migration: Table, wages: Table): MobilityPanel {
  const panel: MobilityPanel = new Map();
  const cellOf = (region: string, year: number): RegionYear =>
    entryOf(
      entryOf(panel, region, () => new Map<number, RegionYear>()),
      year,
      () => ({ shares: new Map(), wages: new Map() }),
    );
  const known = new Map<string, string>();
  const loose = (code: string | null): string => entryOf(known, code ?? '', () => looseCode(code ?? ''));
  addShares(new Template(migration, '"migration"'), cellOf, loose);

  const template = new Template(wages, '"wages"');
  const [years, values] = [yearsIn(template), numbersIn(template, 'wage')];
  const [regions, sectors] = ['region', 'sector'].map((name) => template.codes(name, `${name}Code`));
  values.forEach((wage, row) => {
    if (Number.isNaN(wage)) return;
    const place = `${sectors[row]} in ${regions[row]}, ${years[row]}`;
    if (wage <= 0)
      throw new TramaError('BAD_CELL', `The wage of ${place} is ${wage}, and must be above zero.`);
    const own = cellOf(loose(regions[row]), years[row]).wages;
    if (own.has(loose(sectors[row])))
      throw new TramaError('DUPLICATE_CODE', `"wages" has two rows for ${place}.`);
    own.set(loose(sectors[row]), wage);
  });
  return panel;
}

function addShares(
  template: Template,
  cellOf: (region: string, year: number) => RegionYear,
  loose: (code: string | null) => string,
): void {
  const [years, workers] = [yearsIn(template), numbersIn(template, 'workers')];
  const [origins, destinations] = ['originRegion', 'destinationRegion'].map((name) =>
    template.codes(name).map(loose),
  );
  const [from, to] = ['originSector', 'destinationSector'].map(
    (name) => template.texts(template.require(name))?.map(loose) ?? [],
  );
  // Everyone who started in a market counts in its total, wherever they went.
  const totals = new Map<Map<string, number>, number>();
  workers.forEach((count, row) => {
    if (!(count >= 0)) {
      throw new TramaError('BAD_CELL', `Row ${row + 1} of "migration" needs "workers" of zero or more.`);
    }
    if (count === 0 || from[row] === '') return;
    const own = entryOf(cellOf(origins[row], years[row]).shares, from[row], () => new Map<string, number>());
    totals.set(own, (totals.get(own) ?? 0) + count);
    if (destinations[row] === origins[row] && to[row] !== '')
      own.set(to[row], (own.get(to[row]) ?? 0) + count);
  });
  for (const [own, total] of totals) own.forEach((count, sector) => own.set(sector, count / total));
}
