import type { ReactNode } from 'react';
import { useRun } from '../../api/runs';
import { t } from '../../locale/language';
import { useAddress } from '../../shell/address';
import { RunProgress } from '../../ui/progress';
import { Empty, Failure } from '../../ui/states';
import { TablePage } from '../io/table-page';
import { REFORM_METHOD, reformOf } from './reform';
import { ReformForm } from './reform-form';
import { ReformResults } from './reform-results';

export function ReformPage(): ReactNode {
  return <TablePage>{({ dataset }) => <Scenario key={dataset} dataset={dataset} />}</TablePage>;
}

/** The address holds the reform and the id of its run. */
function Scenario({ dataset }: { dataset: string }): ReactNode {
  const address = useAddress();
  const reform = reformOf(address.json('reform'));
  const id = address.get('run');
  const run = useRun(id);
  const damaged = t(
    'The reform in this address is damaged. Was it copied whole?',
    'A reforma deste endereço está danificada. Ele foi copiado inteiro?',
  );
  return (
    <>
      <ReformForm dataset={dataset} sent={reform} hasRun={id !== undefined} />
      {id === undefined ? (
        <Empty>
          {t(
            'Choose a reform and run it. You can leave this page while it runs, and return by its address.',
            'Escolha uma reforma e execute. Você pode sair desta página durante o cálculo e voltar pelo endereço.',
          )}
        </Empty>
      ) : (
        <RunProgress state={run}>
          {({ method }) =>
            reform && method === REFORM_METHOD.name ? (
              <ReformResults runId={id} />
            ) : (
              <Failure message={damaged} />
            )
          }
        </RunProgress>
      )}
    </>
  );
}
