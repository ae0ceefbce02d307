import { note, PRODUCT_TAXES, VALUE_ADDED, type Account, type IoTable, type Note } from '@trama/model';
import { addScaled, sum } from '@trama/numerics';
import { defineMethod, percentOf, regionRowOf, sectorRowOf } from '@trama/plugin-sdk';
import { matchRows, notesOnPair, notesOnUnits } from '../analysis/matching';
import { IO_TABLE } from '../table/kind';
import { sumByRegion, sumBySector } from '../table/rows';
import { selectVariables, variableOf } from '../table/variables';
import { complexSplitter, PARTS_INSIDE, PARTS_OUTSIDE, type Part } from './complex';
import { ProductionComplexInput, ProductionComplexResult, type ComplexFigures } from './complex.types';
import { complexFigures, type Level } from './figures';
import { membershipOf } from './membership';

const ALL_PARTS = [...PARTS_INSIDE, ...PARTS_OUTSIDE];
const SCOPES = { complex: PARTS_INSIDE, rest: PARTS_OUTSIDE, economy: ALL_PARTS };

export const productionComplexMethod = defineMethod({
  name: 'productionComplex',
  description:
    'The GDP, jobs, energy use and emissions of a complex such as agribusiness: a core, its suppliers, its ' +
    'processing industries and their share of services, beside the rest of the economy.',
  input: ProductionComplexInput,
  result: ProductionComplexResult,
  charts: [
    { title: 'Parts, percent', mark: 'BAR', rows: 'rows', x: 'part', y: ['percent'], facets: ['variable'] },
    {
      title: 'By region, percent',
      mark: 'MAP',
      rows: 'regions',
      x: 'regionCode',
      y: ['percent'],
      facets: ['variable'],
    },
  ],
  example: {
    dataset: 'sample',
    core: ['AGR'],
    processing: ['FOOD'],
    services: ['TRADE', 'TRANS', 'SERV', 'GOV'],
    variables: ['valueAdded', 'energy', 'co2'],
  },
  async run(input, context) {
    const table = (await context.dataset(IO_TABLE, input.dataset)).data;
    const base = input.base === undefined ? undefined : (await context.dataset(IO_TABLE, input.base)).data;
    if (base) matchRows(table, base);
    const variables = selectVariables(table, input.variables);
    const [splitOf, baseSplitOf] = [splitsOf(table, input), base && splitsOf(base, input)];
    const gdp = table.accounts.some(({ code }) => code === VALUE_ADDED) ? splitOf(VALUE_ADDED) : undefined;
    const years = table.year === undefined || base?.year === undefined ? undefined : table.year - base.year;

    const accounts = variables.map(({ code, unit }) => {
      const [split, baseSplit] = [splitOf(code), baseSplitOf?.(code)];
      const figuresOf = (parts: readonly Part[]): ComplexFigures => ({
        variable: code,
        unit,
        ...complexFigures(
          levelOf(split, parts),
          gdp && levelOf(gdp, parts).value,
          baseSplit && { ...levelOf(baseSplit, parts), years },
        ),
      });
      return { code, split, figuresOf };
    });
    const complexBy = <Label>(
      group: (table: IoTable, values: Float64Array) => Float64Array,
      labels: readonly Label[],
    ): (Label & { variable: string; value: number; percent: number | null })[] =>
      accounts.flatMap(({ code, split }) => {
        const whole = group(table, together(split, ALL_PARTS));
        return Array.from(group(table, together(split, PARTS_INSIDE)), (value, at) => ({
          ...labels[at],
          variable: code,
          value,
          percent: percentOf(value, whole[at]),
        }));
      });

    return {
      totals: accounts.flatMap(({ figuresOf }) =>
        Object.entries(SCOPES).map(([scope, parts]) => ({ scope, ...figuresOf(parts) })),
      ),
      rows: accounts.flatMap(({ figuresOf }) =>
        ALL_PARTS.map((part, at) => ({ part, inComplex: at < PARTS_INSIDE.length, ...figuresOf([part]) })),
      ),
      regions: () => complexBy(sumByRegion, table.regions.map(regionRowOf)),
      sectors: () => complexBy(sumBySector, table.sectors.map(sectorRowOf)),
      notes: [...methodNotes(table, input), ...(base ? baseNotes(table, base, variables) : [])],
    };
  },
});

type Split = Record<Part, Float64Array>;

function splitsOf(table: IoTable, input: ProductionComplexInput): (variable: string) => Split {
  const split = complexSplitter(table, membershipOf(table, input));
  return (code) => {
    const values = variableOf(table, code).values.slice();
    if (code === VALUE_ADDED && input.withProductTaxes)
      addScaled(values, 1, variableOf(table, PRODUCT_TAXES).values);
    return split(values);
  };
}

function together(split: Split, parts: readonly Part[]): Float64Array {
  const values = new Float64Array(split.CORE.length);
  for (const part of parts) addScaled(values, 1, split[part]);
  return values;
}

function levelOf(split: Split, parts: readonly Part[]): Level {
  return { value: sum(together(split, parts)), economy: sum(together(split, ALL_PARTS)) };
}

function methodNotes(table: IoTable, { withProductTaxes }: ProductionComplexInput): Note[] {
  const prices = withProductTaxes
    ? 'Value added includes net taxes on inputs. Taxes on final purchases are not in it, so it falls short of GDP at market prices.'
    : 'Value added is at basic prices.';
  const services =
    "Only the core's immediate suppliers count as inputs, and services are shared out as final demand is" +
    (table.regions.length > 1 ? ' in the whole table, alike in every region.' : '.');
  return [note('VALUATION', prices), note('COMPLEX_ACCOUNTING', services)];
}

function baseNotes(table: IoTable, base: IoTable, variables: Account[]): Note[] {
  return [
    note('CURRENT_PRICES', 'Each table is at its own prices, so changes in money include inflation.'),
    ...notesOnUnits(...variables.map(({ code, unit }) => [unit, variableOf(base, code).unit] as const)),
    ...notesOnPair({ year: table.year, notes: [] }, { year: base.year, notes: [] }),
  ];
}
