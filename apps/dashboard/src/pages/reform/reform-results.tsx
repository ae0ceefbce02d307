import type { ReactNode } from 'react';
import { Bars } from '../../charts/bars';
import { Lines } from '../../charts/lines';
import { RegionMap } from '../../charts/region-map';
import { Figure } from '../../figures/figure';
import { t } from '../../locale/language';
import { formatNumber } from '../../locale/numbers';
import { Loaded } from '../../ui/states';
import { Stats } from '../../ui/stats';
import {
  dataOf,
  gapUnit,
  inLastYear,
  lastYearOf,
  lineOf,
  signedPercent,
  useOutcome,
  wordFor,
  type Measure,
  type Outcome,
} from './outcome';
import { RegionalEffects } from './regional-effects';

const HEADLINES: Measure[] = ['gdpPercent', 'employmentPercent', 'realWagePercent'];

export function ReformResults({ runId }: { runId: string }): ReactNode {
  return (
    <Loaded state={useOutcome(runId)}>
      {(outcome) => (
        <>
          <WholeEconomy outcome={outcome} />
          <RegionalEffects outcome={outcome} />
          <Welfare outcome={outcome} />
          <Sectors outcome={outcome} />
        </>
      )}
    </Loaded>
  );
}

function WholeEconomy({ outcome }: { outcome: Outcome }): ReactNode {
  const { rate, transitionYears, totals, notes } = outcome;
  const title = t('The whole economy', 'Toda a economia');
  const newRate = {
    label: t('New rate', 'Nova alíquota'),
    value: `${formatNumber(100 * rate)}%`,
    detail: t(`Years of transition: ${transitionYears}`, `Anos de transição: ${transitionYears}`),
  };
  // A rate that loses revenue flatters wages, so revenue stands beside them.
  const gaps = [...HEADLINES, 'revenuePercent' as const].map((measure) => ({
    label: wordFor(measure),
    value: signedPercent(totals[totals.length - 1][measure]),
    detail: `${inLastYear(outcome)}, ${t('against no reform', 'em relação a não reformar')}`,
  }));
  return (
    <Figure {...dataOf(outcome, title, 'totals')} notes={notes}>
      <Stats stats={[newRate, ...gaps]} />
      <Lines
        label={title}
        unit={gapUnit()}
        xLabel={t('Year', 'Ano')}
        lines={HEADLINES.map((measure) => lineOf(outcome, wordFor(measure), totals, measure))}
      />
    </Figure>
  );
}

function Welfare({ outcome }: { outcome: Outcome }): ReactNode {
  const title = t("Workers' welfare", 'Bem-estar dos trabalhadores');
  const worth = signedPercent(outcome.welfarePercent);
  return (
    <Figure
      {...dataOf(outcome, title, 'regionWelfare')}
      reading={t(
        `On average the reform is worth a lasting change of ${worth} in consumption, not counting rents or returned taxes.`,
        `Em média, a reforma equivale a uma variação permanente de ${worth} no consumo, sem contar aluguéis nem tributos devolvidos.`,
      )}
    >
      <RegionMap
        label={title}
        unit={t('% of consumption', '% do consumo')}
        regions={outcome.regionWelfare.map((row) => ({
          code: row.regionCode,
          name: row.regionName,
          value: row.welfarePercent,
        }))}
      />
    </Figure>
  );
}

function Sectors({ outcome }: { outcome: Outcome }): ReactNode {
  const title = t('Employment by sector', 'Emprego por setor');
  const year = lastYearOf(outcome);
  const rows = outcome.sectors.filter((row) => row.year === year);
  return (
    <Figure
      {...dataOf(outcome, title, 'sectors', year)}
      reading={t(
        `All regions together, ${inLastYear(outcome)}.`,
        `Todas as regiões juntas, ${inLastYear(outcome)}.`,
      )}
    >
      <Bars
        label={title}
        unit={gapUnit()}
        bars={rows.map((row) => ({ label: row.sectorName, values: [row.employmentPercent] }))}
      />
    </Figure>
  );
}
