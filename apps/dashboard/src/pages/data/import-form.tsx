import { useRef, useState, type ReactNode } from 'react';
import { useDataset, useDatasets } from '../../api/catalogue';
import { sumOf } from '../../api/rows';
import { isActive, startLoad, upload, useRun } from '../../api/runs';
import { useAction } from '../../api/use-action';
import { Form, TextField } from '../../forms/fields';
import { t } from '../../locale/language';
import { formatBytes } from '../../locale/numbers';
import { linkTo, setParameters, useAddress } from '../../shell/address';
import { Progress, RunProgress } from '../../ui/progress';
import { Failure, Loaded } from '../../ui/states';
import { Understood } from './dataset-view';
import type { Entries } from './import-options';

interface Props {
  /** The parameter of the address that holds the run, so that a reload keeps following it. */
  id: string;
  /** Loads this source instead of importing files. */
  source?: string;
  action: string;
  suggestedName: string;
  entries: Entries;
  limit: number;
  options: ReactNode;
  children: ReactNode;
}

/** Names a dataset, sends its files, follows the run, and shows what was understood. */
export function ImportForm({
  id,
  source,
  action,
  suggestedName,
  entries,
  limit,
  options,
  children,
}: Props): ReactNode {
  const [typedName, setName] = useState<string>();
  const [sent, setSent] = useState(0);
  const name = typedName ?? suggestedName;
  const isTaken = useDatasets().data?.some((dataset) => dataset.name === name);
  const runId = useAddress().get(id);
  const run = useRun(runId);
  const starting = useAction();
  const controller = useRef<AbortController>(null);
  const isBusy = starting.busy || (run.data !== undefined && isActive(run.data));

  const begin = (): Promise<string> => {
    const given = [...entries].filter(([, value]) => value.length > 0);
    const sizes = given.flatMap(([, value]) =>
      typeof value === 'string' ? [] : value.map(({ size }) => size),
    );
    if (source && sizes.length === 0) return startLoad(source, Object.fromEntries(given), name);
    if (sumOf(sizes) > limit) {
      const most = formatBytes(limit);
      throw new Error(
        t(
          `The files exceed ${most}. Use “trama import” for them.`,
          `Os arquivos passam de ${most}. Use “trama import” para eles.`,
        ),
      );
    }
    const form = new FormData();
    form.set('saveAs', name);
    if (source) form.set('source', source);
    for (const [field, value] of given) for (const part of [value].flat()) form.append(field, part);
    controller.current = new AbortController();
    return upload(form, setSent, controller.current.signal);
  };
  const start = async (): Promise<void> => {
    setSent(0);
    setParameters({ [id]: undefined }, { replace: true });
    const started = await begin();
    if (/^#\/data\b/.test(location.hash)) setParameters({ [id]: started }, { replace: true });
  };

  return (
    <Form onSubmit={() => isBusy || starting.perform(start)}>
      {children}
      <TextField
        label={t('Store as', 'Gravar como')}
        required
        value={name}
        onChange={setName}
        help={
          isTaken
            ? t(
                'This name exists: it would get a new version.',
                'Este nome já existe: ganharia uma nova versão.',
              )
            : undefined
        }
      />
      <details>
        <summary>{t('Options', 'Opções')}</summary>
        <div className="fields">{options}</div>
      </details>
      <button className="primary" aria-busy={isBusy}>
        {action}
      </button>
      {starting.busy && (
        <Progress
          label={t('Sending…', 'Enviando…')}
          fraction={sent}
          onCancel={() => controller.current?.abort()}
        />
      )}
      <Failure message={starting.error} />
      {runId && (
        <RunProgress state={run}>
          {({ dataset }) => dataset && <Stored reference={dataset.reference} />}
        </RunProgress>
      )}
    </Form>
  );
}

function Stored({ reference }: { reference: string }): ReactNode {
  return (
    <>
      <p className="success" role="status">
        {t('Stored as ', 'Gravado como ')}
        <a href={linkTo('data', { dataset: reference })}>{reference}</a>.
      </p>
      <Loaded state={useDataset(reference)}>{(dataset) => <Understood dataset={dataset} />}</Loaded>
    </>
  );
}
