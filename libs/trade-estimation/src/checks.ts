import { counted, TramaError, type IoTable } from '@trama/model';

export function checkNational({ regions }: IoTable): void {
  if (regions.length === 1) return;
  const cause = `This starts from a national table, and dataset has ${counted(regions.length, 'region')}. Merge them first, with io.aggregate.`;
  throw new TramaError('BAD_INPUT', cause);
}
