import { useEffect, type ReactNode } from 'react';
import { useDatasets } from '../../api/catalogue';
import { methodQuery } from '../../api/methods';
import { mapLoading, useQuery, type Loading } from '../../api/use-query';
import { DatasetField } from '../../forms/dataset-field';
import { t } from '../../locale/language';
import { termOf } from '../../locale/terms';
import { linkTo, setParameters, useAddress } from '../../shell/address';
import { Provenance, SourceLine } from '../../ui/notes';
import { Empty, Failure, Loaded } from '../../ui/states';
import { firstTransfer, transferOf, type Sam } from './transfer';
import { TransferForm } from './transfer-form';
import { TransferResults } from './transfer-results';

interface Report {
  unit: string;
  rows: { accountCode: string; accountName: string; receipts: number }[];
}

const CLASSES = methodQuery(
  { name: 'sam.balanceReport', inputType: 'SamBalanceReportInput' },
  'unit\nrows(where: [{ field: "group", in: ["household"] }]) { accountCode accountName receipts }',
);

function useSam(dataset: string): Loading<Sam> {
  const state = useQuery<{ sam: { balanceReport: Report } }>({
    query: CLASSES,
    variables: { input: { dataset } },
  });
  return mapLoading(
    state,
    ({
      sam: {
        balanceReport: { unit, rows },
      },
    }) => ({
      dataset,
      unit,
      classes: rows.map(({ accountCode, accountName, receipts }) => ({
        code: accountCode,
        name: accountName,
        income: receipts,
      })),
    }),
  );
}

export function RedistributionPage(): ReactNode {
  const asked = useAddress().get('dataset');
  return (
    <Loaded state={useDatasets()}>
      {(all) => {
        const newest = all
          .filter(({ kind }) => kind === 'sam')
          .sort((a, b) => b.createdAt.localeCompare(a.createdAt));
        const dataset = asked ?? newest.at(0)?.name;
        if (dataset !== undefined) return <Framed dataset={dataset} isInAddress={asked !== undefined} />;
        return (
          <Empty>
            {t('There is no social accounting matrix yet. ', 'Ainda não há matriz de contabilidade social. ')}
            <a href={linkTo('data')}>{t('Add one', 'Adicione uma')}</a>.
          </Empty>
        );
      }}
    </Loaded>
  );
}

function Framed({ dataset, isInAddress }: { dataset: string; isInAddress: boolean }): ReactNode {
  const { page } = useAddress();
  // A shared address must keep its matrix when a newer one is added.
  useEffect(() => {
    if (!isInAddress) setParameters({ dataset }, { replace: true });
  }, [dataset, isInAddress]);
  return (
    <>
      <div className="controls">
        <DatasetField
          label={termOf('sam')}
          required
          kinds={['sam']}
          value={dataset}
          onChange={(name) => location.assign(linkTo(page, { dataset: name }))}
        />
      </div>
      <SourceLine dataset={dataset} />
      <Loaded state={useSam(dataset)}>{(sam) => <Scenario sam={sam} />}</Loaded>
      <Provenance dataset={dataset} />
    </>
  );
}

function Scenario({ sam }: { sam: Sam }): ReactNode {
  const address = useAddress();
  if (sam.classes.length < 2) {
    return (
      <Empty>
        {t(
          'This matrix has fewer than two accounts in the group “household”, so there are no classes to move money between.',
          'Esta matriz tem menos de duas contas no grupo “household”; não há classes entre as quais transferir renda.',
        )}
      </Empty>
    );
  }
  const transfer =
    address.get('transfer') === undefined ? firstTransfer(sam) : transferOf(address.json('transfer'));
  const damaged = t(
    'The transfer in this address is damaged. Was it copied whole?',
    'A transferência deste endereço está danificada. Ele foi copiado inteiro?',
  );
  return (
    <>
      <TransferForm key={sam.dataset} sam={sam} shown={transfer} />
      {transfer ? <TransferResults sam={sam} transfer={transfer} /> : <Failure message={damaged} />}
    </>
  );
}
