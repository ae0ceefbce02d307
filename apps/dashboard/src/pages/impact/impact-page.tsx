import type { ReactNode } from 'react';
import { t } from '../../locale/language';
import { useAddress } from '../../shell/address';
import { Empty, Failure } from '../../ui/states';
import { TablePage } from '../io/table-page';
import { ImpactResults } from './impact-results';
import { ScenariosForm } from './scenarios-form';
import { scenariosOf } from './scenarios';

export function ImpactPage(): ReactNode {
  const address = useAddress();
  const written = address.get('scenarios');
  const scenarios = scenariosOf(address.json('scenarios'));
  const absent =
    written === undefined ? (
      <Empty>
        {t(
          'Say who produces more, and how much: the works for a new plant, say, are demand for construction.',
          'Diga quem produz mais, e quanto: as obras de uma nova fábrica, por exemplo, são demanda para a construção.',
        )}
      </Empty>
    ) : (
      <Failure
        message={t(
          'The scenarios in this address are damaged. Was it copied whole?',
          'Os cenários deste endereço estão danificados. Ele foi copiado inteiro?',
        )}
      />
    );
  return (
    <TablePage>
      {(table) => (
        <>
          <ScenariosForm key={table.dataset} table={table} shown={scenarios} />
          {scenarios ? <ImpactResults table={table} scenarios={scenarios} /> : absent}
        </>
      )}
    </TablePage>
  );
}
