import type { ReactNode } from 'react';
import { methodQuery } from '../../api/methods';
import type { Note } from '../../api/rows';
import { useQuery } from '../../api/use-query';
import { Figure } from '../../figures/figure';
import { t } from '../../locale/language';
import { quantity, termOf, unitOf } from '../../locale/terms';
import { Loaded } from '../../ui/states';
import { RoundsBars, type Rounds } from '../io/rounds';
import type { IoTable } from '../io/table-page';

export interface SectorsChoice {
  table: IoTable;
  variable: string;
  closure: string;
  region: string;
}

interface Multiplier extends Rounds {
  regionName: string;
  sectorName: string;
  unit: string;
  local: number | null;
}

const QUERY = methodQuery(
  { name: 'io.multipliers', inputType: 'MultipliersInput' },
  'rows { regionCode regionName sectorCode sectorName variable unit initial direct indirect induced total local spillover }\nnotes { code message }',
);

export function Multipliers({ table, variable, closure, region }: SectorsChoice): ReactNode {
  const input = { dataset: table.dataset, variable, closure, regions: [region] };
  const source = { query: QUERY, variables: { input }, rows: 'io.multipliers.rows' };
  const state = useQuery<{ io: { multipliers: { rows: Multiplier[]; notes: Note[] } } }>(source);
  return (
    <Loaded state={state}>
      {({ io }) => {
        const { rows, notes } = io.multipliers;
        const top = rows.reduce((most, row) => (row.total > most.total ? row : most));
        const title = `${t('Multipliers', 'Multiplicadores')}: ${termOf(variable)}, ${top.regionName}`;
        return (
          <Figure {...{ title, source, rows, notes }} reading={readingOf(top, table, variable)}>
            <RoundsBars label={title} rows={rows} unit={unitOf(top.unit)} />
          </Figure>
        );
      }}
    </Loaded>
  );
}

function readingOf(
  { sectorName, regionName, total, local }: Multiplier,
  table: IoTable,
  variable: string,
): string {
  const unit = table.variables.find((each) => each.variable === variable)?.unit ?? '';
  const [demand, effect] = [quantity(1, table.money), quantity(total, unit)];
  const name = termOf(variable).replace(/^\p{Lu}(?=\p{Ll})/u, (first) => first.toLowerCase());
  const of = variable === 'jobs' ? '' : ` ${t('of', 'de')} ${name}`;
  const main = t(
    `The largest is that of “${sectorName}”: each ${demand} of final demand for it brings ${effect}${of} to the whole economy.`,
    `O maior é o de “${sectorName}”: cada ${demand} de demanda final gera ${effect}${of} em toda a economia.`,
  );
  if (local === null || table.regions.length === 1) return main;
  const kept = quantity(local, unit);
  return `${main} ${t(`The part that stays in ${regionName} is ${kept}.`, `A parte que fica na própria região é de ${kept}.`)}`;
}
