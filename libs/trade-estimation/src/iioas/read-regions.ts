// Reads the regions' figures from stored tables, joining by code.
import {
  CodeIndex,
  listSome,
  note,
  rowNameOf,
  TramaError,
  VALUE_ADDED,
  type IoTable,
  type Note,
  type RegionLabel,
  type Table,
} from '@trama/model';
import { rowsWhere } from '@trama/io-core';
import { DERIVED_ACCOUNTS } from './accounts';
import { coordinatesOf, impedanceMatrixOf } from './read-impedance';
import type { RegionalData } from './regional-data';
import { Template } from './template';

export interface Templates {
  production: Table;
  regionData?: Table;
  impedances?: Table;
}

export function regionalDataOf(
  national: IoTable,
  templates: Templates,
): { data: RegionalData; notes: Note[] } {
  const production = new Template(templates.production, 'production');
  const regionData = templates.regionData && new Template(templates.regionData, 'regionData');
  const impedances = templates.impedances && new Template(templates.impedances, 'impedances');
  const regions = regionData
    ? listedRegions(regionData)
    : [...new Set(production.codes('region', 'regionCode'))].map((code) => ({ code, name: code }));
  const notes: Note[] = [];
  const figures = productionOf(production, national, regions, notes);
  const impedance = impedances
    ? impedanceMatrixOf(impedances, regions, notes)
    : coordinatesOf(regions, regionData);

  const spending = new Map<string, Float64Array>();
  for (const { code, user } of national.finalDemand) {
    if (user === 'exports' || user === 'inventories') continue;
    const isOnlyOne = national.finalDemand.filter((column) => column.user === user).length === 1;
    const values = regionData?.numbers(code, ...(isOnlyOne ? [user] : []));
    if (values) spending.set(code, values);
  }
  notes.push(...[production, regionData, impedances].flatMap((template) => template?.notes() ?? []));
  return { data: { regions, impedance, spending, ...figures }, notes };
}

function listedRegions(template: Template): RegionLabel[] {
  const [names, parents] = [template.texts('name', 'regionName'), template.texts('parent', 'parentCode')];
  return template.codes('region', 'regionCode', 'code').map((code, row) => {
    const parentCode = parents?.[row];
    return { code, name: names?.[row] ?? code, ...(parentCode && { parentCode }) };
  });
}

function productionOf(
  template: Template,
  national: IoTable,
  regions: RegionLabel[],
  notes: Note[],
): Pick<RegionalData, 'output' | 'valueAdded' | 'exports' | 'accounts'> {
  const labels = { regions, sectors: national.sectors };
  const [regionIndex, sectorIndex] = [
    new CodeIndex(regions, 'region'),
    new CodeIndex(national.sectors, 'sector'),
  ];
  const sectors = template.codes('sector', 'sectorCode');
  const sources = new Int32Array(regions.length * national.sectors.length).fill(-1);
  template.codes('region', 'regionCode').forEach((region, source) => {
    const row =
      regionIndex.positionOf(region) * national.sectors.length + sectorIndex.positionOf(sectors[source]);
    if (sources[row] >= 0) {
      const cause = `Rows ${sources[row] + 1} and ${source + 1} of production are both ${rowNameOf(labels, row)}.`;
      throw new TramaError('DUPLICATE_CODE', cause, { region, sector: sectors[source] });
    }
    sources[row] = source;
  });
  const absent = rowsWhere(labels, (row) => sources[row] < 0).map((row) => rowNameOf(labels, row));
  if (absent.length > 0)
    notes.push(note('MISSING_AS_ZERO', `No row of production, and so no output, for ${listSome(absent)}.`));

  const column = (header: string): Float64Array | undefined => {
    const values = template.numbers(header);
    return values && Float64Array.from(sources, (source) => (source < 0 ? 0 : values[source]));
  };
  const accounts = new Map<string, Float64Array>();
  for (const { code } of national.accounts) {
    const values = DERIVED_ACCOUNTS.includes(code) ? undefined : column(code);
    if (values) accounts.set(code, values);
  }
  const output = column(template.require('output')) as Float64Array;
  return { output, valueAdded: column(VALUE_ADDED), exports: column('exports'), accounts };
}
