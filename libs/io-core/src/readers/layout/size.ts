import { checkCells } from '@trama/files';
import { counted } from '@trama/model';
import type { Source } from './layout';

/** Every region gets every sector, so a few labels can ask for a vast square of flows. */
export function checkedSize(source: Source, regions: number, sectors: number): number {
  const size = regions * sectors;
  const shape = `A table of ${counted(regions, 'region')} and ${counted(sectors, 'sector')}`;
  checkCells(size ** 2, shape, source.placeAt());
  return size;
}
