import { TramaError } from '@trama/model';
import type { ImportOption, ImportOptions } from '@trama/plugin-sdk';

export const INVOICE_OPTIONS: readonly ImportOption[] = [
  { name: 'products', description: 'a concordance from commodity codes to products', attachment: true },
  { name: 'sectors', description: 'a concordance from activity codes to sectors', attachment: true },
  {
    name: 'register',
    description: 'a CSV or Parquet file of taxpayers and their activities',
    attachment: true,
  },
  {
    name: 'operations',
    description: 'operation codes and their reasons, over the usual rules',
    attachment: true,
  },
  { name: 'columns', description: 'the headers of fields that are not recognised, as value=AMOUNT,date=DAY' },
  { name: 'year', description: 'keep only the invoices issued in this year' },
  { name: 'unit', description: 'the currency' },
  { name: 'transfers', description: 'whether transfers between regions count', choices: ['add', 'drop'] },
  {
    name: 'entries',
    description: 'whose goods count when the issuer records their entry, since they issue no invoice',
    choices: ['persons', 'all', 'none'],
  },
  {
    name: 'outliers',
    description: 'what to do about extreme unit prices',
    choices: ['flag', 'drop', 'ignore'],
  },
  { name: 'outlierDeviations', description: 'how many scaled deviations make an outlier (5)' },
  { name: 'outlierGroupSize', description: 'the fewest items among which to look for outliers (30)' },
  { name: 'minIssuers', description: 'the fewest issuers with which a cell is published (3)' },
  { name: 'memory', description: 'the megabytes that the aggregation may use before it turns to disk (400)' },
];

export interface InvoiceSettings {
  year: number | null;
  transfers: string;
  entries: string;
  outliers: string;
  outlierDeviations: number;
  outlierGroupSize: number;
  minIssuers: number;
  memory: number;
}

export function settingsOf(options: ImportOptions): InvoiceSettings {
  const numberOf = (flag: string, text: string, least: number, pattern = /^\d{1,7}$/): number => {
    if (pattern.test(text.trim()) && Number(text) >= least) return Number(text);
    throw new TramaError('BAD_INPUT', `${flag} is "${text}", and must be a number from ${least} up.`);
  };
  return {
    year: options.year === undefined ? null : numberOf('--year', options.year, 1900, /^\d{4}$/),
    transfers: options.transfers ?? 'add',
    entries: options.entries ?? 'persons',
    outliers: options.outliers ?? 'flag',
    outlierDeviations: numberOf('--outlier-deviations', options.outlierDeviations ?? '5', 1, /^\d+(\.\d+)?$/),
    outlierGroupSize: numberOf('--outlier-group-size', options.outlierGroupSize ?? '30', 3),
    minIssuers: numberOf('--min-issuers', options.minIssuers ?? '3', 1),
    memory: numberOf('--memory', options.memory ?? '400', 200),
  };
}
