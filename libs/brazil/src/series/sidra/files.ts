import { openSheets, parseJson } from '@trama/files';
import { TramaError } from '@trama/model';
import { recordsIn } from '../json';
import { FREQUENCY_OPTION, isJson, type Publisher } from '../publisher';
import { metadataIn, readAggregates } from './aggregates';
import { CellWriter } from './cells';
import { readSheet } from './sheet';
import { readValues } from './values';

const MARKS = [
  /^\[\s*\{(?=[^}]*"V"\s*:)(?=[^}]*"D1[CN]"\s*:)/,
  /^\[\s*\{(?=[^]*"resultados"\s*:)(?=[^]*"(?:variavel|localidade)"\s*:)/,
  /^\{(?=[^]*"periodicidade"\s*:)(?=[^]*"nivelTerritorial"\s*:)/,
  // IBGE's printed tables have such a title too, but no dimension "Variável".
  /^"?Tabela \d+ - [^]*(?:^|[";,\t]| x )Vari.{1,3}vel(?: - | x |[";,\t]|$)/im,
];

export const SIDRA: Publisher = {
  format: 'sidra',
  description:
    "Tables of IBGE's SIDRA, from its site (CSV, TSV or workbook) or its services (JSON), as series.",
  citation: 'IBGE, Sistema IBGE de Recuperação Automática (SIDRA)',
  options: [FREQUENCY_OPTION],
  recognises: (opening) => MARKS.some((mark) => mark.test(opening)),
  async read(files, options, collector) {
    const writer = new CellWriter(collector);
    const replies = files
      .filter(isJson)
      .map((file) => ({ at: { file: file.name }, json: parseJson(file, options.encoding) }));
    const tables = replies.flatMap(({ json, at }) => (Array.isArray(json) ? [] : metadataIn(json, at)));
    for (const { json, at } of replies.filter((reply) => Array.isArray(reply.json))) {
      const records = recordsIn(json, 'values', at);
      if (records.some((record) => 'resultados' in record)) {
        readAggregates(records, tables, options, at, writer, collector);
      } else {
        readValues(records, at, writer, collector);
      }
    }
    for (const file of files.filter((each) => !isJson(each))) {
      let blocks = 0;
      for (const sheet of await openSheets(file, options)) {
        if (sheet.name !== 'Notas') blocks += readSheet(sheet, options, writer, collector);
      }
      if (blocks > 0) continue;
      const cause =
        'An export of SIDRA starts with a title such as "Tabela 8888 - …", and this file has none.';
      throw new TramaError('UNRECOGNISED_LAYOUT', cause, { file: file.name });
    }
  },
};
