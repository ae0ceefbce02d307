import { checkRange, TramaError, type IoTable } from '@trama/model';
import { regionOfRow, RowIndex } from '../table/rows';
import type { Membership } from './complex';
import type { ProductionComplexInput } from './complex.types';

type Definition = Pick<ProductionComplexInput, 'core' | 'processing' | 'mixed' | 'services' | 'regions'>;

/** Whatever is not named, the rest of a mixed sector, and the core and processing of other regions are other industry. */
export function membershipOf(table: IoTable, definition: Definition): Membership {
  const index = new RowIndex(table);
  const roles = new Map<number, { list: string; group: keyof Membership; share: number }>();
  const assign = (sector: string, list: string, group: keyof Membership, share = 1): void => {
    const position = index.sectors.positionOf(sector);
    const earlier = roles.get(position);
    if (earlier) {
      const { code } = table.sectors[position];
      const where = earlier.list === list ? `twice in ${list}` : `in both ${earlier.list} and ${list}`;
      throw new TramaError('DUPLICATE_CODE', `The sector "${code}" is ${where}.`, { sector: code });
    }
    roles.set(position, { list, group, share });
  };
  if (definition.core.length === 0) throw new TramaError('BAD_INPUT', 'Name at least one sector in core.');
  for (const group of ['core', 'processing', 'services'] as const) {
    for (const sector of definition[group] ?? []) assign(sector, group, group);
  }
  for (const { sector, share } of definition.mixed ?? []) {
    checkRange(`The share of "${sector}"`, share, 0, 1);
    assign(sector, 'mixed', 'processing', share);
  }

  const regions = new Set(index.regions.select(definition.regions));
  const sharesIn = (group: keyof Membership): Float64Array =>
    table.output.map((_, row) => {
      const role = roles.get(row % table.sectors.length);
      const counts = group === 'services' || regions.has(regionOfRow(table, row));
      return role?.group === group && counts ? role.share : 0;
    });
  const [core, processing, services] = [sharesIn('core'), sharesIn('processing'), sharesIn('services')];
  const otherIndustry = core.map((share, row) => 1 - share - processing[row] - services[row]);
  return { core, processing, otherIndustry, services };
}
