import {
  fold,
  note,
  parsePeriod,
  tableOfRows,
  type RegionLabel,
  type Series,
  type SeriesCollection,
  type Table,
} from '@trama/model';
import { TABLE, TIME_SERIES, type Draft } from '@trama/plugin-sdk';
import { MICROREGIONS, MUNICIPALITIES } from './figures/municipalities';
import { QUARTERS, YEARS } from './figures/quarterly-gdp';

const COLLECTION = 'Instituto Jones dos Santos Neves (2011). Coletânea IJSN, vol. 5: Crescimento. Vitória';

const STATE: RegionLabel = { code: 'ES', name: 'Espírito Santo', aliases: ['32'] };

export function quarterlyGdp(): Draft<SeriesCollection> {
  const quarterly = (at: 1 | 2 | 3 | 4): [string, number][] => QUARTERS.map((row) => [row[0], row[at]]);
  const series = [
    seriesOf('volume', 'GDP volume', '2004 = 100', quarterly(1)),
    seriesOf('volume-adjusted', 'GDP volume, seasonally adjusted', '2004 = 100', quarterly(2)),
    seriesOf('nominal', 'GDP at current prices', 'R$ billion', quarterly(3)),
    seriesOf('openness', 'Exports plus imports', '% of GDP', quarterly(4)),
    seriesOf('nominal-annual', 'Official GDP at current prices', 'R$ billion', YEARS),
  ];
  return {
    kind: TIME_SERIES,
    data: { series, regions: [STATE] },
    notes: [
      note(
        'ESTIMATES',
        'The quarterly figures are the estimates of IJSN, benchmarked to official GDP up to 2006.',
      ),
    ],
    citation: `${COLLECTION}. Papers 4 and 5.`,
  };
}

function seriesOf(key: string, name: string, unit: string, rows: readonly [string, number][]): Series {
  return {
    key,
    name,
    unit,
    regionCode: STATE.code,
    frequency: parsePeriod(rows[0][0]).frequency,
    ordinals: Float64Array.from(rows, ([period]) => parsePeriod(period).ordinal),
    values: Float64Array.from(rows, ([, value]) => value),
  };
}

export function municipalities(): Draft<Table> {
  const rows = MUNICIPALITIES.map(
    ([code, name, microregion, gdpPerCapita1999, gdpPerCapita2007, growth]) => ({
      code,
      name,
      microregion,
      macroregion: MICROREGIONS.get(microregion),
      gdpPerCapita1999,
      gdpPerCapita2007,
      growth,
    }),
  );
  return {
    kind: TABLE,
    data: { ...tableOfRows(rows), regions: planningRegions() },
    notes: [
      note(
        'UNITS',
        'GDP per capita is in reais, evidently at 2007 prices. Growth is its yearly mean, in percent.',
      ),
      note(
        'INCOMPLETE',
        'Governador Lindenberg, the 78th municipality, has no figure for 1999 and is left out.',
      ),
      note(
        'REGION_CODES',
        "Municipalities have IBGE's codes. Those of the planning regions are made from their names.",
      ),
    ],
    citation: `${COLLECTION}. Paper 9, tables B1 and C1.`,
  };
}

/** The state, its macroregions, their microregions, and their municipalities. */
function planningRegions(): RegionLabel[] {
  const codeOf = (level: string, name: string): string => `ES-${level}-${fold(name).replaceAll(' ', '-')}`;
  const macroregions = [...new Set(MICROREGIONS.values())];
  return [
    STATE,
    ...macroregions.map((name) => ({ code: codeOf('macro', name), name, parentCode: STATE.code })),
    ...[...MICROREGIONS].map(([name, macro]) => ({
      code: codeOf('micro', name),
      name,
      parentCode: codeOf('macro', macro),
    })),
    ...MUNICIPALITIES.map(([code, name, micro]) => ({ code, name, parentCode: codeOf('micro', micro) })),
  ];
}
