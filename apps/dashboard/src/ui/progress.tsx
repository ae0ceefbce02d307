import type { ReactNode } from 'react';
import { cancelRun, isActive, type Run } from '../api/runs';
import { useAction } from '../api/use-action';
import type { Loading } from '../api/use-query';
import { t } from '../locale/language';
import { Empty, Failure, Waiting } from './states';

export function Progress(props: { label: string; fraction: number; onCancel: () => void }): ReactNode {
  return (
    <div className="progress">
      <span role="status">{props.label}</span>
      <progress value={props.fraction} aria-label={t('Progress', 'Progresso')} />
      <button type="button" onClick={props.onCancel}>
        {t('Cancel', 'Cancelar')}
      </button>
    </div>
  );
}

/** A run's progress, or how it ended. Its children show once it has succeeded. */
export function RunProgress(props: { state: Loading<Run>; children: (run: Run) => ReactNode }): ReactNode {
  const { data: run, error } = props.state;
  const cancelling = useAction();
  if (!run) return error ? <Failure message={error} /> : <Waiting />;
  if (run.status === 'FAILED') return <Failure message={run.error?.message} />;
  if (run.status === 'CANCELLED') {
    return <Empty>{t('Cancelled. Nothing was stored.', 'Cancelado. Nada foi gravado.')}</Empty>;
  }
  if (!isActive(run)) return props.children(run);
  const doing = run.status === 'QUEUED' ? t('Waiting for its turn', 'Na fila') : t('Working', 'Calculando');
  return (
    <>
      <Progress
        label={`${run.step ?? doing}…`}
        fraction={run.progress}
        onCancel={() => cancelling.perform(() => cancelRun(run.id))}
      />
      <Failure message={cancelling.error} />
    </>
  );
}
