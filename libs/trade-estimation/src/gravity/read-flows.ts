import { checkDecay, impedanceBetween } from '@trama/io-core';
import { CodeIndex, counted, note, TramaError, type Labelled, type Note } from '@trama/model';
import { zeros, type Matrix } from '@trama/numerics';
import { impedanceMatrixOf } from '../iioas/read-impedance';
import type { Template } from '../iioas/template';

/** A column with a number for every region, none below `least`. */
export function regionalColumn(
  template: Template,
  regions: readonly Labelled[],
  header: string,
  least = 0,
): Float64Array | undefined {
  const values = template.numbers(header);
  const at = values?.findIndex((value) => !(value >= least)) ?? -1;
  if (at < 0) return values;
  const { code } = regions[at];
  throw new TramaError(
    'BAD_CELL',
    `The ${header} of ${code} is missing or ${least > 0 ? 'not positive' : 'negative'}.`,
    { region: code },
  );
}

/** The impedance of every pair. It is Infinity within a region, unless internal impedances are given. */
export function impedancesOf(
  regions: Labelled[],
  regionData: Template,
  given: Template | undefined,
  notes: Note[],
): Matrix {
  const coordinate = (...headers: string[]): Float64Array =>
    regionData.numbers(regionData.require(...headers)) as Float64Array;
  const impedance = given
    ? impedanceMatrixOf(given, regions, notes)
    : {
        form: 'coordinates' as const,
        latitudes: coordinate('latitude', 'lat'),
        longitudes: coordinate('longitude', 'lon'),
      };
  checkDecay({ impedance, exponent: 1 }, regions);
  const between = impedanceBetween(impedance);
  const internal = regionalColumn(regionData, regions, 'internalImpedance', Number.MIN_VALUE);
  if (!internal) {
    const message =
      'Without internalImpedance no region buys from itself: supply and demand are trade with the others.';
    notes.push(note('BETWEEN_REGIONS_ONLY', message));
  }
  const matrix = zeros(regions.length, regions.length);
  regions.forEach((_, origin) =>
    regions.forEach((_, destination) => {
      matrix.values[origin * regions.length + destination] =
        origin === destination ? (internal?.[origin] ?? Infinity) : between(origin, destination);
    }),
  );
  return matrix;
}

/** The known flows of the open pairs. Rows of one pair add up, so that flows by sector serve as they are. */
export function observedFlowsOf(
  template: Template,
  regions: Labelled[],
  impedances: Matrix,
  notes: Note[],
): Matrix {
  const index = new CodeIndex(regions, 'region');
  const [origins, destinations] = ['origin', 'destination'].map((side) =>
    template.codes(side, `${side}Code`).map((code) => index.positionOf(code)),
  );
  const flows = zeros(regions.length, regions.length);
  const listed = new Set<number>();
  template.numbers(template.require('value', 'flow'))?.forEach((value, row) => {
    const cell = origins[row] * regions.length + destinations[row];
    if (impedances.values[cell] === Infinity) return;
    if (!(value >= 0))
      throw new TramaError('BAD_CELL', `Row ${row + 1} of observed has a missing or negative value.`);
    flows.values[cell] += value;
    listed.add(cell);
  });
  if (!flows.values.some(Boolean))
    throw new TramaError('MISSING_DATA', 'observed has no flow between two regions.');
  const unlisted = impedances.values.filter(Number.isFinite).length - listed.size;
  if (unlisted > 0)
    notes.push(
      note('MISSING_AS_ZERO', `observed has no row for ${counted(unlisted, 'pair')}, taken as no trade.`),
    );
  return flows;
}
