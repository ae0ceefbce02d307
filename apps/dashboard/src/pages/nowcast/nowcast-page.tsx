import type { ReactNode } from 'react';
import { useSeriesLabels, type SeriesLabel } from '../../api/catalogue';
import { t } from '../../locale/language';
import { useAddress } from '../../shell/address';
import { Provenance, SourceLine } from '../../ui/notes';
import { Empty, Failure, Loaded } from '../../ui/states';
import { Estimates } from './estimates';
import { NowcastForm } from './nowcast-form';
import { datasetOf, questionOf, sampleAmong } from './question';

export function NowcastPage(): ReactNode {
  return <Loaded state={useSeriesLabels()}>{(labels) => <Nowcast labels={labels} />}</Loaded>;
}

function Nowcast({ labels }: { labels: SeriesLabel[] }): ReactNode {
  const address = useAddress();
  const isWritten = address.get('question') !== undefined;
  const question = isWritten ? questionOf(address.json('question')) : sampleAmong(labels);
  const series = question ? [...question.indicators.map((each) => each.series), question.target] : [];
  const datasets = [...new Set(series.map(datasetOf))];
  const absent = isWritten ? (
    <Failure
      message={t(
        'The question in this address is damaged. Was it copied whole?',
        'A pergunta deste endereço está danificada. Ele foi copiado inteiro?',
      )}
    />
  ) : (
    <Empty>
      {t(
        'Choose an annual or quarterly series, and the monthly ones that come out before it.',
        'Escolha uma série anual ou trimestral e as mensais que saem antes dela.',
      )}
    </Empty>
  );
  return (
    <>
      <NowcastForm labels={labels} shown={question} />
      {datasets.map((dataset) => (
        <SourceLine key={dataset} dataset={dataset} />
      ))}
      {question ? <Estimates question={question} /> : absent}
      {datasets.map((dataset) => (
        <Provenance key={dataset} dataset={dataset} />
      ))}
    </>
  );
}
