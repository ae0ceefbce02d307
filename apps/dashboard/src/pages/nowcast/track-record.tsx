import type { ReactNode } from 'react';
import type { Note } from '../../api/rows';
import { useQuery } from '../../api/use-query';
import { Bars } from '../../charts/bars';
import { Lines } from '../../charts/lines';
import { dateOfPeriod } from '../../charts/periods';
import { Figure } from '../../figures/figure';
import { t } from '../../locale/language';
import { Loaded } from '../../ui/states';
import { inputOf, LEVEL, modelNames, sourceOf, type Edge, type Question } from './question';
import { points, pointsUnit } from './wording';

interface Replayed {
  scores: { model: string; periods: number; rmse: number; relativeRmse: number | null; coverage: number }[];
  rows: {
    model: string;
    period: string;
    value: number;
    lower: number;
    upper: number;
    official: number | null;
  }[];
  notes: Note[];
}

interface Props {
  question: Question;
  asOf: string;
  edge: Edge[];
  /** The period whose horizon is replayed. */
  period: string;
  official: string[];
}

const FIELDS =
  'scores { model periods rmse relativeRmse coverage }\n      rows { model period value lower upper official }';
const OWN_NOTES = ['REVISED_DATA', 'SKIPPED', 'NO_ESTIMATE', 'UNEQUAL_PERIODS', 'FEW_PERIODS'];
/** The latest periods are replayed, but never more than half of them. */
const MOST_PERIODS = 12;

const monthOf = (date = new Date(NaN)): number => 12 * date.getUTCFullYear() + date.getUTCMonth();

export function TrackRecord({ question, asOf, edge, period, official }: Props): ReactNode {
  const { model } = question;
  const monthsAfter =
    monthOf(new Date(asOf)) - monthOf(dateOfPeriod(period)) - (period.includes('Q') ? 2 : 11);
  const firstPeriod = official.at(-Math.min(MOST_PERIODS, Math.ceil(official.length / 2)));
  const input = {
    ...inputOf(question, edge),
    models: [model],
    firstPeriod,
    monthsAfter: [monthsAfter],
    level: LEVEL,
  };
  const source = sourceOf('backtest', input, FIELDS, 'rows');
  const [record, rivals] = [
    t('Track record', 'Histórico de acertos'),
    t('Beside simple rules', 'Diante de regras simples'),
  ];
  return (
    <Loaded state={useQuery<{ nowcasting: { result: Replayed } }>(source)}>
      {({ nowcasting: { result } }) => {
        const rows = result.rows.filter((row) => row.model === model);
        const { periods, rmse, relativeRmse, coverage } = result.scores[0];
        const [held, error] = [Math.round(coverage * periods), points(rmse, 'auto')];
        const verdict =
          relativeRmse === null
            ? ''
            : relativeRmse < 1
              ? t(' That beats every simple rule.', ' É menor que o de todas as regras simples.')
              : t(' That does not beat the best simple rule.', ' Não é menor que o da melhor regra simples.');
        return (
          <div className="columns">
            <Figure
              title={record}
              reading={t(
                `What the model would have said at this point of each period. Its band held the official figure ${held} times in ${periods}.`,
                `O que o modelo teria dito a esta altura de cada período. A faixa conteve o dado oficial ${held} vezes em ${periods}.`,
              )}
              source={source}
              rows={result.rows}
              notes={result.notes.filter(({ code }) => OWN_NOTES.includes(code))}
            >
              <Lines
                label={record}
                unit="%"
                lines={[
                  {
                    name: t('Official', 'Oficial'),
                    points: rows.map((row) => ({ x: row.period, y: row.official })),
                  },
                  {
                    name: t('Estimated', 'Estimado'),
                    points: rows.map(({ period: x, value: y, lower, upper }) => ({ x, y, lower, upper })),
                  },
                ]}
              />
            </Figure>
            <Figure
              title={rivals}
              reading={
                t(
                  `The model's root mean squared error was ${error}.`,
                  `A raiz do erro quadrático médio do modelo foi de ${error}`,
                ) + verdict
              }
              source={{ ...source, rows: 'nowcasting.result.scores' }}
              rows={result.scores}
            >
              <Bars
                label={rivals}
                unit={pointsUnit()}
                keepOrder
                bars={result.scores.map((score) => ({
                  label: modelNames().get(score.model) ?? score.model,
                  values: [score.rmse],
                }))}
              />
            </Figure>
          </div>
        );
      }}
    </Loaded>
  );
}
