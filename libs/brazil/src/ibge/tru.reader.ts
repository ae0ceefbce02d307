import { defineReader, Fit } from '@trama/plugin-sdk';
import { detectSheets, EDITION_OPTIONS } from './edition';
import { isMip } from './sheets';
import { readTru } from './tru';

export const truReader = defineReader({
  format: 'ibge-tru',
  description:
    "IBGE's supply and use tables (Tabelas de recursos e usos): Tabela 1 and Tabela 2 of a year, or their zip.",
  options: EDITION_OPTIONS,
  async detect(files, options) {
    const sheets = await detectSheets(files, options);
    return sheets.length > 0 && !sheets.some(isMip) ? Fit.CERTAIN : Fit.NONE;
  },
  read: readTru,
});
