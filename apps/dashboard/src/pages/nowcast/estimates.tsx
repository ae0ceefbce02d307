import type { ReactNode } from 'react';
import type { Note, RowSource } from '../../api/rows';
import { useQuery } from '../../api/use-query';
import { Lines } from '../../charts/lines';
import { Figure } from '../../figures/figure';
import { t } from '../../locale/language';
import { Loaded } from '../../ui/states';
import { Stats } from '../../ui/stats';
import { News } from './news';
import { inputOf, LEVEL, sourceOf, type Edge, type Question } from './question';
import { RaggedEdge } from './ragged-edge';
import { TrackRecord } from './track-record';
import { dayName, growth, periodName } from './wording';

interface Step {
  period: string;
  kind: 'OFFICIAL' | 'BACKCAST' | 'NOWCAST' | 'FORECAST';
  value: number;
  lower: number | null;
  upper: number | null;
}

interface Nowcast {
  asOf: string;
  path: Step[];
  edge: Edge[];
  notes: Note[];
}

const FIELDS =
  'asOf\n      path { period kind value lower upper }\n      edge { key name isTarget frequency firstPeriod lastPeriod gaps ageDays }';

const kindNames = (): Record<Step['kind'], string> => ({
  OFFICIAL: t('official', 'oficial'),
  BACKCAST: t('past, estimated', 'passado, estimado'),
  NOWCAST: t('under way', 'em curso'),
  FORECAST: t('forecast', 'previsão'),
});

export function Estimates({ question }: { question: Question }): ReactNode {
  const source = sourceOf(
    'nowcast',
    { ...inputOf(question), model: question.model, level: LEVEL },
    FIELDS,
    'path',
  );
  return (
    <Loaded state={useQuery<{ nowcasting: { result: Nowcast } }>(source)}>
      {({ nowcasting: { result } }) => {
        const { asOf, path, edge } = result;
        const official = path.filter(({ kind }) => kind === 'OFFICIAL').map(({ period }) => period);
        const { period } = path.find(({ kind }) => kind === 'NOWCAST') ?? path[official.length];
        return (
          <>
            <Path nowcast={result} source={source} />
            <div className="columns">
              <RaggedEdge asOf={asOf} edge={edge} source={{ ...source, rows: 'nowcasting.result.edge' }} />
              <News {...{ question, asOf, edge, period }} />
            </div>
            <TrackRecord {...{ question, asOf, edge, period, official }} />
          </>
        );
      }}
    </Loaded>
  );
}

function Path({
  nowcast: { asOf, path, edge, notes },
  source,
}: {
  nowcast: Nowcast;
  source: RowSource;
}): ReactNode {
  const title = t('Growth, official and estimated', 'Crescimento, oficial e estimado');
  const official = path.filter(({ kind }) => kind === 'OFFICIAL');
  const last = official[official.length - 1];
  const estimates = path.slice(official.length);
  const [name, percent] = [edge[0].name, 100 * LEVEL];
  const pointOf = ({
    period,
    value,
    lower,
    upper,
  }: Step): { x: string; y: number; lower: number; upper: number } => ({
    x: period,
    y: value,
    lower: lower ?? value,
    upper: upper ?? value,
  });
  return (
    <Figure
      title={title}
      reading={t(
        `${name}, on a year before, with the data of ${dayName(asOf)}. The band is the model's ${percent}% interval.`,
        `${name}, sobre um ano antes, com os dados de ${dayName(asOf)}. A faixa é o intervalo de ${percent}% do modelo.`,
      )}
      {...{ source, notes }}
      rows={path}
    >
      <Stats
        stats={[last, ...estimates.slice(-4)].map(({ period, kind, value, lower, upper }) => ({
          label: `${periodName(period)}, ${kindNames()[kind]}`,
          value: growth(value),
          detail:
            lower === null || upper === null
              ? undefined
              : `${growth(lower)} ${t('to', 'a')} ${growth(upper)}`,
        }))}
      />
      <Lines
        label={title}
        unit="%"
        lines={[
          { name: t('Official', 'Oficial'), points: official.map(pointOf) },
          // It starts from the last official figure, so that the two lines meet.
          { name: t('Estimated', 'Estimado'), points: [last, ...estimates].map(pointOf) },
        ]}
      />
    </Figure>
  );
}
