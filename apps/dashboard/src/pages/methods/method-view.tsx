import { useState, type ReactNode } from 'react';
import type { Method } from '../../api/methods';
import { startRun, useRun } from '../../api/runs';
import { useAction } from '../../api/use-action';
import { StaleWarning, useDraft } from '../../forms/draft';
import { Form, TextField } from '../../forms/fields';
import { InputFields } from '../../forms/input-fields';
import { isValues, type Values } from '../../forms/input-values';
import { t } from '../../locale/language';
import { termOf, titleOf } from '../../locale/terms';
import { linkTo, setParameters, useAddress } from '../../shell/address';
import { RunProgress } from '../../ui/progress';
import { Failure } from '../../ui/states';
import { MethodResult } from './method-result';

/** A method's form and, once it has run, its result. The address holds the input and the id of the run. */
export function MethodView({ method }: { method: Method }): ReactNode {
  const address = useAddress();
  const given = address.json('input');
  const input = isValues(given) ? given : (method.example ?? {});
  const id = address.get('run');
  const run = useRun(id);
  return (
    <>
      <MethodForm method={method} initial={input} />
      {id && (
        <RunProgress state={run}>
          {({ dataset }) => (
            <>
              {dataset && (
                <p className="success" role="status">
                  {t('Stored as ', 'Gravado como ')}
                  <a href={linkTo('data', { dataset: dataset.reference })}>{dataset.reference}</a>.
                </p>
              )}
              <MethodResult key={id} method={method} input={input} runId={id} />
            </>
          )}
        </RunProgress>
      )}
    </>
  );
}

function MethodForm({ method, initial }: { method: Method; initial: Values }): ReactNode {
  const [input, setInput] = useDraft(initial);
  const [saveAs, setSaveAs] = useState('');
  const starting = useAction();
  const hasRun = useAddress().get('run') !== undefined;
  const start = async (): Promise<void> => {
    const run = await startRun(method.name, input, saveAs.trim() || undefined);
    setParameters({ input: JSON.stringify(input), run });
  };
  const stored = termOf(method.yields ?? 'table');
  return (
    <section className="card">
      <h2>
        {titleOf(method.name.split('.')[1])} <code>{method.name}</code>
      </h2>
      <p className="reading" lang="en">
        {method.description}
      </p>
      <Form onSubmit={() => starting.perform(start)}>
        <InputFields fields={method.inputs} values={input} onChange={setInput} />
        <Failure message={starting.error} />
        <div className="submit">
          <TextField
            label={t('Save as (optional)', 'Gravar como (opcional)')}
            help={t(
              `Stores the result as a dataset: ${stored}.`,
              `Grava o resultado como conjunto de dados: ${stored}.`,
            )}
            value={saveAs}
            onChange={setSaveAs}
          />
          <button className="primary" aria-busy={starting.busy}>
            {t('Run', 'Executar')}
          </button>
        </div>
        <StaleWarning shown={hasRun ? initial : undefined} draft={input} />
      </Form>
    </section>
  );
}
