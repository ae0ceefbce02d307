import { fileAt, openSheets, textOf } from '@trama/files';
import { inShared } from '../../paths';
import type { TestTrama } from '@trama/cli/testing';

export function ibgeFile(name: string): string {
  return inShared('data', 'ibge', name);
}

export function matricesFile(year: number, level = 67, extension = 'xls'): string {
  return ibgeFile(`Matriz_de_Insumo_Produto_${year}_Nivel_${level}.${extension}`);
}

/** The column sums of IBGE's own Leontief inverse, by activity. It goes by cell address, unlike the reader. */
export async function officialMultipliers(path: string): Promise<Map<string, number>> {
  const [{ rows }] = await openSheets(fileAt(path), { sheet: '15' });
  const codes = rows[3].slice(2).map((heading) => textOf(heading).split(/\s/)[0]);
  const inverse = rows.slice(5, 5 + codes.length);
  return new Map(
    codes.map((code, at) => [code, inverse.reduce((total, row) => total + Number(row[2 + at]), 0)]),
  );
}

/** Our multipliers by sector, as the API gives them. */
export async function multipliersOf(
  product: TestTrama,
  dataset: string,
  variable = 'output',
): Promise<Map<string, number>> {
  const { multipliers } = await product.query<{ multipliers: { sectorCode: string; total: number }[] }>(
    'query ($dataset: String!, $variable: String!) { multipliers(dataset: $dataset, variable: $variable) { sectorCode total } }',
    { dataset, variable },
  );
  return new Map(multipliers.map(({ sectorCode, total }) => [sectorCode, total]));
}
