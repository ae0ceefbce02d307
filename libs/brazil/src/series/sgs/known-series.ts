import type { Frequency } from '@trama/model';
import { BRAZIL } from '../../ibge/economy';
import type { SeriesHeading } from '../collector';

/** The service gives neither names nor units, so those of the most used series are kept here. */
const KNOWN = new Map<number, readonly [name: string, unit: string, frequency: Frequency]>([
  [1, ['Dólar americano (venda)', 'R$/US$', 'DAILY']],
  [11, ['Taxa Selic', '% a.d.', 'DAILY']],
  [12, ['Taxa CDI', '% a.d.', 'DAILY']],
  [188, ['INPC, variação mensal', '%', 'MONTHLY']],
  [189, ['IGP-M, variação mensal', '%', 'MONTHLY']],
  [432, ['Meta da taxa Selic', '% a.a.', 'DAILY']],
  [433, ['IPCA, variação mensal', '%', 'MONTHLY']],
  [3698, ['Dólar americano (venda), média do mês', 'R$/US$', 'MONTHLY']],
  [24363, ['IBC-Br', 'Índice', 'MONTHLY']],
  [24364, ['IBC-Br com ajuste sazonal', 'Índice', 'MONTHLY']],
  [24369, ['Taxa de desocupação - PNADC', '%', 'MONTHLY']],
]);

export const SGS_CODE = /^[1-9]\d{0,7}$/;

export function sgsHeading(code: string): SeriesHeading {
  const key = `sgs_${Number(code)}`;
  const known = KNOWN.get(Number(code));
  if (!known) return { key, name: `SGS ${Number(code)}` };
  const [name, unit, frequency] = known;
  return { key, name, unit, frequency, region: BRAZIL };
}
