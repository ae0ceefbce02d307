import type { ReactNode } from 'react';
import { methodQuery } from '../../api/methods';
import type { Note } from '../../api/rows';
import { useQuery } from '../../api/use-query';
import { Scatter } from '../../charts/scatter';
import { Figure } from '../../figures/figure';
import { t } from '../../locale/language';
import { termOf } from '../../locale/terms';
import { Loaded } from '../../ui/states';
import type { SectorsChoice } from './multipliers';

interface Linkage {
  sectorName: string;
  power: number;
  sensitivity: number;
  class: string;
}

const CLASSES = ['KEY', 'BACKWARD', 'FORWARD', 'WEAK'];

export function KeySectors({ table, variable, closure, region }: SectorsChoice): ReactNode {
  const where = `where: [{ field: "regionCode", in: [${JSON.stringify(region)}] }]`;
  const source = {
    query: methodQuery(
      { name: 'io.linkages', inputType: 'LinkagesInput' },
      `rows(${where}) { regionCode sectorCode sectorName power sensitivity class }\nnotes { code message }`,
    ),
    variables: { input: { dataset: table.dataset, variable, closure } },
    rows: 'io.linkages.rows',
  };
  const state = useQuery<{ io: { linkages: { rows: Linkage[]; notes: Note[] } } }>(source);
  const title = t('Key sectors', 'Setores-chave');
  return (
    <Loaded state={state}>
      {({ io }) => {
        const { rows, notes } = io.linkages;
        const keys = rows.filter((row) => row.class === 'KEY').length;
        const reading = t(
          `Key sectors, at the top right, both set off more than the average and are drawn on more by the others: ${keys} of ${rows.length} here. The lines mark the average of the whole table, which is 1.`,
          `Os setores-chave, no alto à direita, geram efeitos acima da média e também são mais demandados pelos demais: aqui, ${keys} de ${rows.length}. As linhas marcam a média de toda a matriz, que é 1.`,
        );
        return (
          <Figure {...{ title, source, rows, notes, reading }}>
            <Scatter
              label={title}
              points={rows
                .toSorted((a, b) => CLASSES.indexOf(a.class) - CLASSES.indexOf(b.class))
                .map((row) => ({
                  x: row.power,
                  y: row.sensitivity,
                  label: row.sectorName,
                  group: termOf(row.class),
                }))}
              groups={CLASSES.map(termOf)}
              crossAt={1}
              xLabel={t('Power of dispersion (backward)', 'Poder de dispersão (para trás)')}
              yLabel={t('Sensitivity of dispersion (forward)', 'Sensibilidade de dispersão (para a frente)')}
            />
          </Figure>
        );
      }}
    </Loaded>
  );
}
