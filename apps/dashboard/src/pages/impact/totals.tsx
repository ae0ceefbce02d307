import type { ReactNode } from 'react';
import { sumOf } from '../../api/rows';
import { t } from '../../locale/language';
import { formatPercent } from '../../locale/numbers';
import { quantity, termOf } from '../../locale/terms';
import { Stats } from '../../ui/stats';
import type { Rounds } from '../io/rounds';
import type { Scenario } from './scenarios';

export type Effect = Rounds & { variable: string; unit: string; percent: number | null };

const signed = (value: number, unit: string): string => `${value > 0 ? '+' : ''}${quantity(value, unit)}`;

/** One scenario's headline figures, against the baseline or against another scenario. */
export function Totals(props: {
  name?: string;
  scenario: Scenario;
  money: string;
  totals: Effect[];
  against?: Effect[];
}): ReactNode {
  const { name, scenario, money, totals, against } = props;
  const demand = signed(sumOf(scenario.shocks.map(({ amount = 0 }) => amount)), money);
  const stats = totals.map(({ variable, unit, total, percent }, at) => ({
    label: termOf(variable),
    value: signed(total, unit),
    detail: against
      ? `${signed(total - against[at].total, unit)} ${t('against A', 'em relação a A')}`
      : `${formatPercent(percent)} ${t('of the baseline', 'do nível de base')}`,
  }));
  return (
    <>
      <p>
        {name && <strong>{name}. </strong>}
        {t(
          `A change of ${demand} in final demand brings:`,
          `Uma variação de ${demand} na demanda final gera:`,
        )}
      </p>
      <Stats stats={stats} />
    </>
  );
}

export function concentrationOf(rows: (Effect & { regionName: string })[]): string {
  const { regionName, total, unit } = rows.reduce((most, row) =>
    Math.abs(row.total) > Math.abs(most.total) ? row : most,
  );
  const [own, rest] = [total, sumOf(rows.map((row) => row.total)) - total].map((value) =>
    signed(value, unit),
  );
  return t(
    `${regionName} changes most, by ${own}. All the other regions together change by ${rest}.`,
    `${regionName} tem a maior variação: ${own}. As demais regiões somam ${rest}.`,
  );
}
