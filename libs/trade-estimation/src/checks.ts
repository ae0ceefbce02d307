import { checkRange, counted, TramaError, type IoTable } from '@trama/model';

export function checkNational({ regions }: IoTable): void {
  if (regions.length === 1) return;
  const cause = `This starts from a national table, and dataset has ${counted(regions.length, 'region')}. Merge them first, with io.aggregate.`;
  throw new TramaError('BAD_INPUT', cause);
}

export function checkStoppingRule({
  tolerance,
  maxIterations,
}: {
  tolerance: number;
  maxIterations: number;
}): void {
  checkRange('tolerance', tolerance, 1e-14, 1e-3);
  checkRange('maxIterations', maxIterations, 1, 1e6);
}
