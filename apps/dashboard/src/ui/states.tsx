import type { ReactNode } from 'react';
import { refresh, type Loading } from '../api/use-query';
import { t } from '../locale/language';

export function Empty({ children }: { children: ReactNode }): ReactNode {
  return <p className="empty">{children}</p>;
}

export function Failure({ message, onRetry }: { message?: string; onRetry?: () => void }): ReactNode {
  if (message === undefined) return null;
  return (
    <div className="failure" role="alert">
      <p>{message}</p>
      {onRetry && (
        <button type="button" onClick={onRetry}>
          {t('Try again', 'Tentar de novo')}
        </button>
      )}
    </div>
  );
}

export function Waiting(): ReactNode {
  return (
    <p className="waiting" role="status">
      {t('Loading…', 'Carregando…')}
    </p>
  );
}

/** Shows the wait or the error of a query, and its children once there is an answer. */
export function Loaded<Data>(props: {
  state: Loading<Data>;
  children: (data: Data) => ReactNode;
}): ReactNode {
  const { data, error } = props.state;
  if (error !== undefined) return <Failure message={error} onRetry={refresh} />;
  return data === undefined ? <Waiting /> : props.children(data);
}
