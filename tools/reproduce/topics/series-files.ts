import { parsePeriod, reportOf, type Series } from '@trama/model';
import { TIME_SERIES } from '@trama/plugin-sdk';
import { inShared } from '../../paths';
import type { TestTrama } from '@trama/cli/testing';
import { worstOf, type Check, type Topic } from '../topic';

/** Files, the number of series in them, and one value as the files' own text has it. */
type Case = [files: string, series: number, key: string, period: string, value: number];

const UNEMPLOYMENT = 'taxa_desocupacao_semana_ad9f.movel.BR';

const CASES: Record<string, Case[]> = {
  sidra: [
    ['tabela8888.csv', 1, 'pimpf_numero_indice_com_fbda.1_industria_geral.BR', '2002-02', 92.80281],
    ['tabela8880.csv', 1, 'pmc_numero_indice_com_843f.indice_volume_vendas_654d.BR', '2000-03', 50.90551],
    ['tabela1620.csv', 1, 'serie_encadeada_indice_64a5.pib_precos_mercado.BR', '2007-Q1', 134.84],
    ['tabela5938.csv', 5570, 'produto_interno_bruto_f80b.1100023', '2021', 3209761.4],
    ['tabela1737_long.tsv', 1, 'ipca_variacao_mensal.BR', '1980-01', 6.62],
    ['tabela1737_resaved.csv', 1, 'ipca_variacao_mensal.BR', '2012-04', 0.64],
    ['tabela1612_multiblock.csv', 8 * 642, 'area_plantada.cana_acucar.3500204', '2000', 0],
    ['tabela5457_sparse_header.csv', 5 * 187, 'area_plantada_ou_destinada_47ae.melancia.BR', '2011', 98501],
    ['tabela6381.xlsx', 1, UNEMPLOYMENT, '2012-04', 7.8],
    [
      'api_values_1419.json api_v3_metadata_1419.json',
      8,
      'ipca_variacao_mensal.indice_geral.BR',
      '2019-11',
      0.51,
    ],
    ['api_values_1092_mt.json', 12, 'animais_abatidos.bois.total_trimestre.MT', '2023-Q3', 925363],
    [
      'api_values_1092_symbols_excerpt.json',
      24,
      'animais_abatidos.novilhos.total_trimestre.AC',
      '2023-Q3',
      0,
    ],
    ['api_v3_values_6857.json', 2, 'area_irrigada_5d40.5300108', '2017', 25626],
  ],
  'bcb-sgs': [
    ['bcdata.sgs.24363.csv', 1, 'sgs_24363', '2003-02', 69.20884],
    ['bcdata.sgs.433.csv', 1, 'sgs_433', '2010-02', 0.78],
    ['bcdata.sgs.3698.csv', 1, 'sgs_3698', '2024-12', 6.097],
    ['bcdata.sgs.11.csv', 1, 'sgs_11', '2023-01-03', 0.050788],
    ['STP-20221119194100222.csv', 1, 'sgs_24369', '2022-09', 8.7],
    ['api_200_monthly.json', 1, 'api_200_monthly', '2024-08', -0.02],
    ['api_200_last3.json', 1, 'api_200_last3', '2026-09-03', 5.0962],
    ['api_200_with_dataFim.json', 1, 'api_200_with_datafim', '2026-09-20', 0.1371],
    ['api_200_midmonth_start.json', 1, 'api_200_midmonth_start', '2023-12-01', 0.56],
    ['api_200_quarterly.json', 1, 'api_200_quarterly', '2023-10-01', 156.39],
  ],
  ipeadata: [
    ['ibovespa_daily.csv', 1, 'GM366_IBVSP366', '1994-07-05', 3564.3],
    ['brent_daily.csv', 1, 'preco', '2024-10-28', 71.87],
    ['inpc_regional_layout.csv', 1, 'inpc_capitais_indice_dez_b824.BR', '1948-10', 2.4e-12],
    ['api_values.json api_metadata.json', 1, 'BM12_CRLIN12', '2016-03', 5.51],
  ],
};

const ERROR_REPLIES = ['api_400_last21.json', 'api_404_empty_window.json', 'api_406_window.json'];

const pathOf = (folder: string, file: string): string => inShared('data', 'timeseries', folder, file);

export const seriesFilesTopic: Topic = {
  source: "downloads from IBGE's SIDRA, the Banco Central's SGS and Ipeadata, imported without options",
  async *checks(product) {
    const imported = new Map<string, Series[]>();
    for (const [folder, cases] of Object.entries(CASES)) {
      for (const [files, count, key, period, expected] of cases) {
        const name = `files-${imported.size}`;
        await product.import(
          name,
          files.split(' ').map((file) => pathOf(folder, file)),
        );
        const { series } = await product.data(TIME_SERIES, name);
        imported.set(files, series);
        const ours = valueAt(
          series.find((each) => each.key === key),
          period,
        );
        if (count > 1)
          yield { label: `${files}: series`, expected: count, ours: series.length, tolerance: 0 };
        yield { label: `${files}: ${period}`, expected, ours, tolerance: 0 };
      }
    }
    const only = (file: string): Series | undefined => imported.get(file)?.[0];
    yield agreement('IPCA, SGS against SIDRA', only('bcdata.sgs.433.csv'), only('tabela1737_long.tsv'));
    yield await errorRepliesCheck(product);
  },
};

function valueAt(series: Series | undefined, text: string): number {
  const { frequency, ordinal } = parsePeriod(text);
  return series?.frequency === frequency ? (series.values[series.ordinals.indexOf(ordinal)] ?? NaN) : NaN;
}

/** Two publishers' copies of one series, over the periods that both have. */
function agreement(label: string, first: Series | undefined, second: Series | undefined): Check {
  const shared = [...(first?.ordinals ?? [])].filter((ordinal) => second?.ordinals.includes(ordinal));
  const valuesOf = (series?: Series): number[] =>
    shared.map((ordinal) => series?.values[series.ordinals.indexOf(ordinal)] ?? NaN);
  return worstOf(label, valuesOf(first), valuesOf(second), 0);
}

async function errorRepliesCheck(product: TestTrama): Promise<Check> {
  let ours = 0;
  for (const file of ERROR_REPLIES) {
    const said = await product.import('error', [pathOf('bcb-sgs', file)]).then(
      () => '',
      (error: unknown) => reportOf(error).message,
    );
    if (said.includes('SGS sent an error')) ours++;
  }
  return {
    label: "SGS's error replies, refused as such",
    expected: ERROR_REPLIES.length,
    ours,
    tolerance: 0,
  };
}
