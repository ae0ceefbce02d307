import type { ChartHint } from '@trama/plugin-sdk';

export const ESTIMATES_CHART: ChartHint = {
  title: 'Estimates',
  mark: 'BAR',
  rows: 'coefficients',
  x: 'term',
  y: ['estimate'],
  lower: 'lower',
  upper: 'upper',
};

export const RESIDUALS_CHART: ChartHint = {
  title: 'Residuals against fitted values',
  mark: 'SCATTER',
  rows: 'residuals',
  x: 'fitted',
  y: ['residual'],
  label: 'label',
};
