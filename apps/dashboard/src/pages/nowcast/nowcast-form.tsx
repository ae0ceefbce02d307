import type { ReactNode } from 'react';
import type { SeriesLabel } from '../../api/catalogue';
import { StaleWarning, useDraft } from '../../forms/draft';
import { Form, SelectField, TextField, type Option } from '../../forms/fields';
import { SearchField, SearchManyField } from '../../forms/search-field';
import { t } from '../../locale/language';
import { termOf } from '../../locale/terms';
import { setParameters } from '../../shell/address';
import { BLANK, modelNames, type Question } from './question';

const transforms = (): Option[] => [
  { value: 'GROWTH', label: t('A level or index', 'Nível ou índice') },
  { value: 'NONE', label: t('A rate, in percent', 'Taxa, em porcentagem') },
  { value: 'CUMULATED', label: t('A net flow', 'Saldo de um fluxo') },
];

export function NowcastForm({ labels, shown }: { labels: SeriesLabel[]; shown?: Question }): ReactNode {
  const [question, setQuestion] = useDraft(shown ?? BLANK);
  const { target, indicators } = question;
  const change = (part: Partial<Question>): void => setQuestion({ ...question, ...part });
  const optionsOf = (...frequencies: string[]): Option[] =>
    labels
      .filter(({ frequency }) => frequencies.includes(frequency))
      .map(({ reference, name, frequency }) => ({
        value: reference,
        label: name,
        detail: `${reference} · ${termOf(frequency)}`,
      }));
  const nameOf = (series: string): string =>
    labels.find(({ reference }) => reference === series)?.name ?? series;
  return (
    <div className="card">
      <Form onSubmit={() => setParameters({ question: JSON.stringify(question) })}>
        <div className="controls">
          <SearchField
            label={t('Official series', 'Série oficial')}
            required
            options={optionsOf('ANNUAL', 'QUARTERLY')}
            value={target || undefined}
            onChange={(next) => change({ target: next ?? '' })}
          />
          <SearchManyField
            label={t('Add an indicator', 'Adicionar indicador')}
            required
            options={optionsOf('MONTHLY', 'QUARTERLY').filter(({ value }) => value !== target)}
            values={indicators.map(({ series }) => series)}
            onChange={(chosen) =>
              change({
                indicators: chosen.map(
                  (series) =>
                    indicators.find((each) => each.series === series) ?? { series, transform: 'GROWTH' },
                ),
              })
            }
          />
          <SelectField
            label={t('Model', 'Modelo')}
            options={[...modelNames()].map(([value, label]) => ({ value, label }))}
            value={question.model}
            onChange={(model) => change({ model })}
          />
        </div>
        <details>
          <summary>{t('What each series is, and the sample', 'O que é cada série, e a amostra')}</summary>
          <div className="fields">
            <SelectField
              label={t('The official series is', 'A série oficial é')}
              options={transforms().filter(({ value }) => value !== 'CUMULATED')}
              value={question.targetTransform}
              onChange={(targetTransform) => change({ targetTransform })}
            />
            {indicators.map(({ series, transform }, at) => (
              <SelectField
                key={series}
                label={nameOf(series)}
                options={transforms()}
                value={transform}
                onChange={(next) => change({ indicators: indicators.with(at, { series, transform: next }) })}
              />
            ))}
            <TextField
              label={t('First year of the sample', 'Primeiro ano da amostra')}
              value={question.from}
              onChange={(from) => change({ from })}
            />
          </div>
        </details>
        <div className="submit">
          <button className="primary">{t('Estimate', 'Estimar')}</button>
        </div>
        <StaleWarning shown={shown} draft={question} />
      </Form>
    </div>
  );
}
