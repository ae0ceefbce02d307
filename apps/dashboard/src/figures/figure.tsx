import { useId, useState, type ReactNode } from 'react';
import type { Note } from '../api/rows';
import { t } from '../locale/language';
import { Boundary } from '../ui/boundary';
import { Notes } from '../ui/notes';
import { Actions, type ActionsProps } from './actions';
import { LocalTable } from './table';

interface Props extends ActionsProps {
  /** A sentence that says what the figure shows, with its unit. */
  reading?: ReactNode;
  notes?: readonly Note[];
  /** The children are a table already, so none is offered. */
  isTable?: boolean;
  children: ReactNode;
}

/** A titled chart with its reading, its notes, the same rows as a table, and the actions that every view has. */
export function Figure({ reading, notes, isTable, children, ...actions }: Props): ReactNode {
  const [asTable, setAsTable] = useState(false);
  const id = useId();
  const { title, rows } = actions;
  const tableRows = isTable || typeof rows === 'function' ? undefined : rows;
  return (
    <section className="card figure" aria-labelledby={id}>
      <h2 id={id}>{title}</h2>
      {reading && <p className="reading">{reading}</p>}
      <Boundary>{asTable && tableRows ? <LocalTable label={title} rows={tableRows} /> : children}</Boundary>
      <Notes notes={notes} />
      <div className="actions">
        {tableRows && (
          <button className="quiet" onClick={() => setAsTable(!asTable)}>
            {asTable ? t('Show chart', 'Ver gráfico') : t('Show table', 'Ver tabela')}
          </button>
        )}
        <Actions {...actions} />
      </div>
    </section>
  );
}
