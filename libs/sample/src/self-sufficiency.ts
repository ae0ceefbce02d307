import { BRAZIL, STATE_INDEX, stateLabels } from '@trama/brazil';
import { note, tableOfRows, type Table } from '@trama/model';
import { TABLE, type Draft } from '@trama/plugin-sdk';
import { MULTIPLIER_SHARES } from './figures/self-sufficiency';

export function stateSelfSufficiency(): Draft<Table> {
  const rows = MULTIPLIER_SHARES.map(([code, totalLocal, totalSpillover, netLocal, netSpillover]) => ({
    code,
    name: STATE_INDEX.get(code).name,
    totalLocal,
    totalSpillover,
    netLocal,
    netSpillover,
  }));
  return {
    kind: TABLE,
    data: { ...tableOfRows(rows), regions: [BRAZIL, ...stateLabels()] },
    notes: [
      note(
        'UNITS',
        "Percentages of a state's mean output multiplier in 2011 that stay in it (local) or leak out (spillover). " +
          'The net figures leave out the initial unit of demand, and add up to about 98.5 as printed.',
      ),
    ],
    citation:
      'Haddad, Gonçalves Júnior and Nascimento (2017). Matriz interestadual de insumo-produto para o Brasil: uma ' +
      'aplicação do método IIOAS. Revista Brasileira de Estudos Regionais e Urbanos 11(4), 424-446. Table 2.',
  };
}
