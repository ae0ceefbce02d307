import { rowLabelOf, type Account } from '@trama/model';
import { sum } from '@trama/numerics';
import { defineMethod } from '@trama/plugin-sdk';
import { economyOf } from '../leontief/closure';
import { IO_TABLE } from '../table/kind';
import { sumByRegion, sumBySector } from '../table/rows';
import { mainVariablesOf, selectVariables } from '../table/variables';
import { demandOf, mapRounds, outputRounds, summedRounds, variableRounds, type Rounds } from './impact';
import { ImpactInput, ImpactResult, type Impact } from './impact.types';

const ROUNDS = ['initial', 'direct', 'indirect', 'induced'];

/** Multipliers cost a solve for each variable, once; the rows cost one solve for all variables, every time. */
const MOST_VARIABLES_BY_MULTIPLIERS = 12;

export const impactMethod = defineMethod({
  name: 'impact',
  description:
    'What a change in final demand does to output, value added, income, jobs and every other account, by region ' +
    'and sector, with fixed prices, fixed input proportions and no limits on capacity.',
  input: ImpactInput,
  result: ImpactResult,
  charts: [
    { title: 'By sector', mark: 'BAR', rows: 'sectors', x: 'sectorName', y: ROUNDS, facets: ['variable'] },
    { title: 'By region', mark: 'MAP', rows: 'regions', x: 'regionCode', y: ['total'], facets: ['variable'] },
  ],
  example: { dataset: 'sample', shocks: [{ region: 'COAST', sector: 'MAN', amount: 100 }] },
  async run(input, context) {
    const dataset = await context.dataset(IO_TABLE, input.dataset);
    const table = dataset.data;
    const variables = input.variables ? selectVariables(table, input.variables) : mainVariablesOf(table);
    const { demand, notes } = demandOf(table, input.shocks);
    const economy = economyOf(dataset, input);
    let output: Rounds | undefined;
    const roundsByRow = (variable: Account): Rounds =>
      variableRounds(table, variable, (output ??= outputRounds(economy, demand)));
    const byMultipliers = economy.open.isDense && variables.length <= MOST_VARIABLES_BY_MULTIPLIERS;

    /** A row for each variable and each group of the table's rows. */
    const impactsBy = <Label>(
      group: (values: Float64Array) => Float64Array,
      labelOf: (at: number) => Label,
      roundsOf = (variable: Account): Rounds => mapRounds(roundsByRow(variable), group),
    ): (Label & Impact)[] =>
      variables.flatMap((variable) => {
        const rounds = roundsOf(variable);
        return Array.from(group(variable.values), (baseline, at) => {
          const [initial, direct] = [rounds.initial[at], rounds.direct[at]];
          const [indirect, induced] = [rounds.indirect[at], rounds.induced[at]];
          const total = initial + direct + indirect + induced;
          const percent = baseline === 0 ? null : (100 * total) / baseline;
          const figures = { initial, direct, indirect, induced, total, baseline, percent };
          return { ...labelOf(at), variable: variable.code, unit: variable.unit, ...figures };
        });
      });

    return {
      totals: () =>
        impactsBy(
          (values) => Float64Array.of(sum(values)),
          () => ({}),
          byMultipliers ? (variable) => summedRounds(economy, variable, demand) : undefined,
        ),
      regions: () =>
        impactsBy(
          (values) => sumByRegion(table, values),
          (at) => ({ regionCode: table.regions[at].code, regionName: table.regions[at].name }),
        ),
      sectors: () =>
        impactsBy(
          (values) => sumBySector(table, values),
          (at) => ({ sectorCode: table.sectors[at].code, sectorName: table.sectors[at].name }),
        ),
      rows: () =>
        impactsBy(
          (values) => values,
          (row) => rowLabelOf(table, row),
        ),
      notes: [...notes, ...economy.notes],
    };
  },
});
