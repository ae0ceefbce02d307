import { periodOfDate, TramaError, type Catalogue, type MultiplierSet, type Series } from '@trama/model';

type Refuse = (cause: string, code?: string) => never;

const EFFECTS = ['initial', 'direct', 'indirect', 'induced', 'total'] as const;
const OPTIONAL_EFFECTS = ['local', 'spillover', 'ratio'] as const;

/** Refuses a catalogue that its rows could not give back as it is. */
export function checkCatalogue(catalogue: Catalogue, datasetName: string): void {
  const { regions = [], sectors = [], series = [], multipliers = [] } = catalogue;
  const refuse: Refuse = (cause, code = 'BAD_INPUT') => {
    throw new TramaError(code, `Cannot store "${datasetName}": ${cause}.`);
  };
  function distinct<T>(noun: string, items: readonly T[], keyOf: (item: T) => string): Set<string> {
    const keys = new Set<string>();
    for (const key of items.map(keyOf)) {
      if (keys.has(key)) refuse(`the ${noun} "${key}" appears twice`, 'DUPLICATE_CODE');
      keys.add(key);
    }
    return keys;
  }
  const known = {
    region: distinct('region', regions, ({ code }) => code),
    sector: distinct('sector', sectors, ({ code }) => code),
  };
  distinct('series', series, ({ key }) => key);
  distinct('multiplier set', multipliers, (set) => `${set.variable}, ${set.closure}, ${set.computedBy}`);
  for (const one of series) checkSeries(one, refuse);
  for (const set of multipliers) checkMultipliers(set, known, refuse);
}

function checkSeries({ key, frequency, ordinals, values }: Series, refuse: Refuse): void {
  // Dates are kept as text, which sorts in time order only with four-digit years.
  const [earliest, latest] = [periodOfDate(frequency, 0), periodOfDate(frequency, 9999, 12, 31)];
  if (ordinals[0] < Number(earliest?.ordinal) || ordinals[ordinals.length - 1] > Number(latest?.ordinal)) {
    refuse(`the series "${key}" goes beyond the years 0 to 9999`);
  }
  if (ordinals.length !== values.length) {
    refuse(`the series "${key}" has ${ordinals.length} periods and ${values.length} values`);
  }
  ordinals.forEach((ordinal, index) => {
    if (!Number.isInteger(ordinal) || (index > 0 && ordinal <= ordinals[index - 1])) {
      refuse(`observation ${index + 1} of the series "${key}" is not a whole period later than the last`);
    }
    if (Math.abs(values[index]) === Infinity) {
      refuse(`observation ${index + 1} of the series "${key}" is ${values[index]}`);
    }
  });
}

function checkMultipliers(
  { variable, rows }: MultiplierSet,
  known: Record<'region' | 'sector', Set<string>>,
  refuse: Refuse,
): void {
  for (const row of rows) {
    const fault = (what: string, code?: string): never =>
      refuse(
        `the ${variable} multiplier of region "${row.regionCode}", sector "${row.sectorCode}" ${what}`,
        code,
      );
    if (!known.region.has(row.regionCode)) fault('has a region that the catalogue lacks', 'UNKNOWN_CODE');
    if (!known.sector.has(row.sectorCode)) fault('has a sector that the catalogue lacks', 'UNKNOWN_CODE');
    if (row.variable !== variable) fault(`is labelled "${row.variable}"`);
    const notFinite =
      EFFECTS.find((effect) => !Number.isFinite(row[effect])) ??
      OPTIONAL_EFFECTS.find((effect) => row[effect] !== null && !Number.isFinite(row[effect]));
    if (notFinite) fault(`has ${row[notFinite]} as its ${notFinite}`);
  }
}
