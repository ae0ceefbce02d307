import type { RegionLabel } from '@trama/model';

export const BRAZIL: RegionLabel = { code: 'BR', name: 'Brasil' };

/** The money unit of IBGE's national accounts. */
export const MILLION_REAIS = 'R$ million';
