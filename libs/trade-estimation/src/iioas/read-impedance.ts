import { CodeIndex, note, TramaError, type Impedance, type Note, type RegionLabel } from '@trama/model';
import { zeros } from '@trama/numerics';
import type { Template } from './template';

export function coordinatesOf(regions: RegionLabel[], template?: Template): Impedance {
  const [latitudes, longitudes] = [
    template?.numbers('latitude', 'lat'),
    template?.numbers('longitude', 'lon'),
  ];
  if (latitudes && longitudes) return { form: 'coordinates', latitudes, longitudes };
  if (regions.length === 1) return { form: 'matrix', matrix: zeros(1, 1) };
  throw new TramaError(
    'MISSING_DATA',
    'Give impedances, or regionData with the columns "latitude" and "longitude".',
  );
}

/** From a row for each pair, or from a square table with a row for each origin. It may cover other regions too. */
export function impedanceMatrixOf(template: Template, regions: RegionLabel[], notes: Note[]): Impedance {
  const index = new CodeIndex(regions, 'region');
  const count = regions.length;
  const matrix = zeros(count, count);
  matrix.values.fill(NaN);
  const set = (origin: number | undefined, destination: number | undefined, value: number): void => {
    if (origin === undefined || destination === undefined || origin === destination || Number.isNaN(value))
      return;
    if (!Number.isNaN(matrix.values[origin * count + destination])) {
      const cause = `The impedance from ${regions[origin].code} to ${regions[destination].code} is given twice.`;
      throw new TramaError('DUPLICATE_CODE', cause, { region: regions[origin].code });
    }
    matrix.values[origin * count + destination] = value;
  };
  const positions = (...headers: string[]): (number | undefined)[] =>
    template.codes(...headers).map((code) => index.find(code));
  if (template.find('destination', 'destinationCode') === undefined) {
    const origins = positions('origin', 'originCode', 'region', template.table.columns.at(0)?.name ?? '');
    for (const { name } of template.table.columns) {
      const destination = index.find(name);
      if (destination !== undefined)
        template.numbers(name)?.forEach((value, row) => set(origins[row], destination, value));
    }
  } else {
    const [origins, destinations] = [
      positions('origin', 'originCode'),
      positions('destination', 'destinationCode'),
    ];
    template
      .numbers(template.require('impedance', 'distance', 'value'))
      ?.forEach((value, row) => set(origins[row], destinations[row], value));
  }

  let mirrored = 0;
  matrix.values.forEach((value, cell) => {
    const opposite = matrix.values[(cell % count) * count + Math.floor(cell / count)];
    if (!Number.isNaN(value) || Number.isNaN(opposite)) return;
    matrix.values[cell] = opposite;
    mirrored++;
  });
  for (let region = 0; region < count; region++) matrix.values[region * (count + 1)] = 0;
  if (mirrored > 0) {
    notes.push(
      note(
        'IMPEDANCE_MIRRORED',
        `Impedances given in one direction only serve for both: ${mirrored} of them.`,
      ),
    );
  }
  return { form: 'matrix', matrix };
}
