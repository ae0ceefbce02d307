import type { ReactNode } from 'react';
import { useDataset } from '../../api/catalogue';
import type { Note } from '../../api/rows';
import { useQuery } from '../../api/use-query';
import { Bars } from '../../charts/bars';
import { Figure } from '../../figures/figure';
import { t } from '../../locale/language';
import { Loaded } from '../../ui/states';
import { datasetOf, inputOf, sourceOf, type Edge, type Question } from './question';
import { dayName, growth, periodName, points, pointsUnit } from './wording';

interface Moved {
  since: string;
  before: number;
  after: number;
  change: number;
  reestimation: number;
  series: { key: string; name: string; news: number; revisions: number; total: number }[];
  notes: Note[];
}

interface Props {
  question: Question;
  asOf: string;
  edge: Edge[];
  period: string;
}

const FIELDS = 'since before after change reestimation\n      series { key name news revisions total }';
/** The other notes stand with the estimates already. */
const OWN_NOTES = ['REVISED_DATA', 'REBASED', 'ORDER_MATTERS', 'NO_NEWS'];
/** A series that ends longer ago than this is taken to have had no release in the last month. */
const RECENT_DAYS = 125;
const MONTH = 30 * 86_400_000;

/** Against the version before, or with a single version, against what today's delays leave of it a month earlier. */
export function News({ question, asOf, edge, period }: Props): ReactNode {
  const dataset = useDataset(datasetOf(question.indicators[0].series)).data;
  const official = useDataset(datasetOf(question.target)).data;
  const hasPast = (versions?: unknown[]): boolean => (versions?.length ?? 0) > 1;
  const delayed = edge
    .filter(({ isTarget }) => !hasPast(isTarget ? official?.versions : dataset?.versions))
    .map((row) => (row.ageDays > RECENT_DAYS ? { ...row, ageDays: 0 } : row));
  const since = hasPast(dataset?.versions)
    ? undefined
    : new Date(Date.parse(asOf) - MONTH).toISOString().slice(0, 10);
  const source = sourceOf(
    'news',
    { ...inputOf(question, delayed), model: question.model, period, since },
    FIELDS,
    'series',
  );
  const title = t('What moved the estimate', 'O que moveu a estimativa');
  return (
    <Loaded state={useQuery<{ nowcasting: { result: Moved } }>(dataset && official && source)}>
      {({ nowcasting: { result } }) => {
        const [from, to, by] = [growth(result.before), growth(result.after), points(result.change)];
        const simulated = t(
          " That day's data are simulated from today's delays.",
          ' Os dados daquele dia são simulados com as defasagens de hoje.',
        );
        const reading = t(
          `Since ${dayName(result.since)}, the estimate for ${periodName(period)} went from ${from} to ${to} (${by}).`,
          `Desde ${dayName(result.since)}, a estimativa para ${periodName(period)} passou de ${from} para ${to} (${by}).`,
        );
        return (
          <Figure
            title={title}
            reading={since ? reading + simulated : reading}
            source={source}
            rows={result.series}
            notes={result.notes.filter(({ code }) => OWN_NOTES.includes(code))}
          >
            <Bars
              label={title}
              unit={pointsUnit()}
              parts={[t('New data', 'Dados novos'), t('Revisions', 'Revisões'), t('New fit', 'Reestimação')]}
              bars={[
                ...result.series.map(({ name, news, revisions }) => ({
                  label: name,
                  values: [news, revisions, 0],
                })),
                { label: t('The model', 'O modelo'), values: [0, 0, result.reestimation] },
              ]}
            />
          </Figure>
        );
      }}
    </Loaded>
  );
}
