// Joins the rows of a stored table to regions and to sectors or products, by code.
import { CodeIndex, TramaError, type Labelled, type RegionLabel } from '@trama/model';
import type { Template } from './iioas/template';

/** The regions that a table names, in the order of their first rows. */
export function regionsIn(template: Template, nameHeaders = ['regionName']): RegionLabel[] {
  const names = template.texts(...nameHeaders);
  const labels = template
    .codes('region', 'regionCode')
    .map((code, row) => ({ code, name: names?.[row] ?? code }));
  return [...new Map(labels.map((label) => [label.code, label])).values()];
}

/** For each region and item in turn, the row that gives it, or -1. Without `regions`, the table is of one. */
export function sourceRows(
  template: Template,
  regions: readonly Labelled[] | undefined,
  items: readonly Labelled[],
  noun: 'sector' | 'product',
): Int32Array {
  const regionIndex = regions && new CodeIndex(regions, 'region');
  const regionCodes = regions ? template.codes('region', 'regionCode') : [];
  const index = new CodeIndex(items, noun);
  const sources = new Int32Array((regions?.length ?? 1) * items.length).fill(-1);
  template.codes(noun, `${noun}Code`).forEach((code, row) => {
    const cell = (regionIndex?.positionOf(regionCodes[row]) ?? 0) * items.length + index.positionOf(code);
    if (sources[cell] >= 0) {
      const cause = `Rows ${sources[cell] + 1} and ${row + 1} of ${template.role} are for the same ${noun}, ${code}.`;
      throw new TramaError('DUPLICATE_CODE', cause);
    }
    sources[cell] = row;
  });
  return sources;
}
