import { FREQUENCIES, type NumberOptions } from '@trama/files';
import type { ImportOption, ImportOptions } from '@trama/plugin-sdk';

/** The options of both readers. */
export const TABLE_OPTIONS: readonly ImportOption[] = [
  { name: 'range', description: 'the cells to read, header first, such as B3:F20' },
  { name: 'textColumns', description: 'columns to read as text, by name, with commas between' },
  { name: 'numberColumns', description: 'columns to read as numbers, by name, with commas between' },
  { name: 'missing', description: 'further marks of a missing value, with commas between, such as X,-999' },
  { name: 'dash', description: 'what a lone dash means (default: missing)', choices: ['missing', 'zero'] },
  { name: 'totals', description: 'what to do with total rows (default: drop)', choices: ['drop', 'keep'] },
];

export const FREQUENCY_OPTION: ImportOption = {
  name: 'frequency',
  description: 'the frequency that the dates stand for',
  choices: FREQUENCIES.map((frequency) => frequency.toLowerCase()),
};

export function listOf(option: string | undefined): string[] {
  return option?.split(',').flatMap((item) => item.trim() || []) ?? [];
}

export function numberOptionsOf(options: ImportOptions): NumberOptions {
  return {
    decimal: options.decimal,
    dash: options.dash === 'zero' ? 'zero' : 'missing',
    percent: 'fraction',
    missingMarks: listOf(options.missing),
  };
}
