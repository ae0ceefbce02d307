import type { IoTable, Labelled, Note } from '@trama/model';
import type { MethodContext } from '@trama/plugin-sdk';
import { resolveConcordance, type MemberNoun, type NotedGrouping } from './concordance';
import type { Concordance } from './concordance.types';
import { ungrouped, type Grouping } from './grouping';

export interface TableGroups {
  regions: Grouping;
  sectors: Grouping;
}

/** Resolves the two concordances of an input. Where one is absent, nothing is grouped. */
export async function tableGroupsOf(
  table: IoTable,
  { regionGroups, sectorGroups }: { regionGroups?: Concordance; sectorGroups?: Concordance },
  context: MethodContext,
): Promise<TableGroups & { notes: Note[] }> {
  const resolve = async (
    labels: Labelled[],
    noun: MemberNoun,
    given?: Concordance,
  ): Promise<NotedGrouping> =>
    given ? resolveConcordance(given, labels, noun, context) : { grouping: ungrouped(labels), notes: [] };
  const regions = await resolve(table.regions, 'region', regionGroups);
  const sectors = await resolve(table.sectors, 'sector', sectorGroups);
  return {
    regions: regions.grouping,
    sectors: sectors.grouping,
    notes: [...regions.notes, ...sectors.notes],
  };
}
