import type { ComponentType } from 'react';
import { t } from '../locale/language';
import { DataPage } from './data/data-page';
import { FeedsPage } from './feeds/feeds-page';
import { ImpactPage } from './impact/impact-page';
import { MethodsPage } from './methods/methods-page';
import { NowcastPage } from './nowcast/nowcast-page';
import { RedistributionPage } from './redistribution/redistribution-page';
import { ReformPage } from './reform/reform-page';
import { RegionsPage } from './regions/regions-page';
import { SectorsPage } from './sectors/sectors-page';
import { SeriesPage } from './series/series-page';

export interface Page {
  /** What follows `#/` in its address. */
  path: string;
  title: () => string;
  /** The question that it answers. */
  lead: () => string;
  View: ComponentType;
  /** Its input-output table and its region follow the user to the other such pages. */
  sharesTable?: boolean;
}

/** The menu, in order. The first page is the front page. */
export const PAGES: readonly Page[] = [
  {
    path: 'regions',
    title: () => t('Regions', 'Regiões'),
    lead: () =>
      t(
        'Where the economy is, what each region makes, and whom it trades with.',
        'Onde está a economia, o que cada região produz e com quem ela negocia.',
      ),
    View: RegionsPage,
    sharesTable: true,
  },
  {
    path: 'sectors',
    title: () => t('Sectors', 'Setores'),
    lead: () =>
      t(
        'Which sectors set the rest of the economy in motion.',
        'Quais setores põem o resto da economia em movimento.',
      ),
    View: SectorsPage,
    sharesTable: true,
  },
  {
    path: 'impact',
    title: () => t('Impact', 'Impacto'),
    lead: () =>
      t(
        'What new demand does to output, jobs and income, and where.',
        'O que uma nova demanda faz com a produção, o emprego e a renda, e onde.',
      ),
    View: ImpactPage,
    sharesTable: true,
  },
  {
    path: 'redistribution',
    title: () => t('Redistribution', 'Redistribuição'),
    lead: () =>
      t(
        'Move money between income classes, and see who gains once it is spent.',
        'Transfira renda entre classes e veja quem ganha depois que ela é gasta.',
      ),
    View: RedistributionPage,
  },
  {
    path: 'reform',
    title: () => t('Tax reform', 'Reforma tributária'),
    lead: () =>
      t(
        'What a value-added tax does to each region over the years, as prices adjust and workers move.',
        'O que um IVA faz com cada região ao longo dos anos, com ajuste de preços e migração de trabalhadores.',
      ),
    View: ReformPage,
    sharesTable: true,
  },
  {
    path: 'series',
    title: () => t('Series', 'Séries'),
    lead: () => t('How indicators have moved over time.', 'Como os indicadores evoluíram no tempo.'),
    View: SeriesPage,
  },
  {
    path: 'nowcast',
    title: () => 'Nowcast',
    lead: () =>
      t(
        'How fast the economy is growing, before the official figure comes out.',
        'Quanto a economia está crescendo, antes de sair o dado oficial.',
      ),
    View: NowcastPage,
  },
  {
    path: 'methods',
    title: () => t('Methods', 'Métodos'),
    lead: () =>
      t(
        'Every analysis that this server can run, each with an example.',
        'Todas as análises que este servidor executa, cada uma com um exemplo.',
      ),
    View: MethodsPage,
  },
  {
    path: 'data',
    title: () => t('Data', 'Dados'),
    lead: () =>
      t(
        'Bring in files, and see where every dataset came from.',
        'Traga arquivos e veja de onde veio cada conjunto de dados.',
      ),
    View: DataPage,
  },
  {
    path: 'feeds',
    title: () => 'Feeds',
    lead: () =>
      t(
        'Saved questions, at fixed addresses for spreadsheets and BI tools.',
        'Perguntas salvas, em endereços fixos para planilhas e ferramentas de BI.',
      ),
    View: FeedsPage,
  },
];
