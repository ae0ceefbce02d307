import { rowLabelOf, rowNameOf, type IoTable } from '@trama/model';
import { rowView, type Matrix } from '@trama/numerics';
import type { ExportPart } from '@trama/plugin-sdk';
import { openModel } from '../leontief/model';
import type { LeontiefSystem } from '../leontief/system';

/** Square, since the long form of an interregional matrix has more rows than a spreadsheet. */
function squareExport(
  name: string,
  description: string,
  matrixOf: (system: LeontiefSystem) => Matrix,
): ExportPart<IoTable> {
  return {
    name,
    description,
    *rows(table) {
      const matrix = matrixOf(openModel({ data: table }));
      yield [
        'regionCode',
        'sectorCode',
        'sectorName',
        ...Array.from(table.output, (_, at) => rowNameOf(table, at)),
      ];
      for (let row = 0; row < matrix.rows; row++) {
        const { regionCode, sectorCode, sectorName } = rowLabelOf(table, row);
        yield [regionCode, sectorCode, sectorName, ...rowView(matrix, row)];
      }
    },
  };
}

export const MATRIX_EXPORTS = [
  squareExport(
    'coefficients',
    'The input coefficients: what each column buys per unit of its output.',
    (system) => system.denseCoefficients(),
  ),
  squareExport('inverse', 'The Leontief inverse of the open model.', (system) => system.inverse()),
];
