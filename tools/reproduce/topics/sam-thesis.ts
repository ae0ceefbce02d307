import { inShared } from '../../paths';
import { sharedRecords } from '../published';

export type Records = Record<string, string>[];

export const CLASSES = [...'ABCDEFGHI'].map((letter) => `hh_${letter}`);

export function thesisFile(name: string): string {
  return inShared('published', 'grijo-2005', `${name}.csv`);
}

/** One of Grijó's tables, without its row of totals. */
export async function thesis(name: string): Promise<Records> {
  const records = await sharedRecords('published', 'grijo-2005', `${name}.csv`);
  return records.filter((record) => Object.values(record)[0] !== 'total');
}

export function columnOf(records: Records, ...names: string[]): number[] {
  return records.map((record) => names.reduce((total, name) => total + Number(record[name]), 0));
}
