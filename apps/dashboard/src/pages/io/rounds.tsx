import type { ReactNode } from 'react';
import { Bars } from '../../charts/bars';
import { ROUND_COLOURS } from '../../charts/palette';
import { t } from '../../locale/language';
import { termOf } from '../../locale/terms';

export const ROUNDS = ['initial', 'direct', 'indirect', 'induced'] as const;

export type Rounds = Record<(typeof ROUNDS)[number] | 'total', number>;

interface Props {
  label: string;
  rows: readonly (Rounds & { sectorName: string })[];
  unit: string;
}

/** Each sector's effect, split into its rounds, with what the rounds mean. */
export function RoundsBars({ label, rows, unit }: Props): ReactNode {
  const hasInduced = rows.some(({ induced }) => induced !== 0);
  const rounds = ROUNDS.filter((round) => hasInduced || round !== 'induced');
  const bars = rows.map((row) => ({ label: row.sectorName, values: rounds.map((round) => row[round]) }));
  return (
    <>
      <Bars label={label} bars={bars} parts={rounds.map(termOf)} colours={ROUND_COLOURS} unit={unit} />
      <p className="caption">
        {t(
          'Initial: in the sector that meets the demand. Direct: in its suppliers. Indirect: further up the chain.',
          'Inicial: no setor que atende à demanda. Direto: nos seus fornecedores. Indireto: no restante da cadeia.',
        )}
        {hasInduced &&
          t(
            ' Induced: from the wages that households spend.',
            ' Induzido: pelos salários que as famílias gastam.',
          )}
      </p>
    </>
  );
}
