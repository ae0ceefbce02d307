import { note, TramaError, type IoTable, type Note } from '@trama/model';
import { sum } from '@trama/numerics';
import type { Progress } from '@trama/plugin-sdk';
import { aggregateTable } from '../aggregate/aggregate';
import { measureOf, namesOfRows, type Measure } from '../analysis/measure';
import { memberCountsOf, rowGroupingOf, sumByGroup, ungrouped, type TableGroups } from '../concordance';
import { economyOf } from '../leontief/closure';
import type { TableSource } from '../leontief/model';
import { checkProductive } from '../leontief/productive';
import { rowsWhere } from '../table/rows';
import { impactSumsOf } from './impact-sums';
import { linkagesOf, type Linkages } from './linkages';
import { LinkageGrouping, type LinkagesInput } from './linkages.types';

export interface TableLinkages {
  labels: Pick<IoTable, 'regions' | 'sectors'>;
  measure: Measure;
  grouping: LinkageGrouping | null;
  linkages: Linkages;
  notes: Note[];
}

export function tableLinkages(
  source: TableSource,
  groups: TableGroups,
  input: Omit<LinkagesInput, 'dataset'>,
  progress?: Progress,
): TableLinkages {
  const grouping = input.sectorGroups || input.regionGroups ? input.grouping : null;
  const reported = rowGroupingOf(groups.regions, groups.sectors);
  const isAggregated = grouping === LinkageGrouping.AGGREGATE_FIRST;
  const modelled = isAggregated ? { data: aggregateTable(source.data, groups, progress) } : source;
  const blocks = isAggregated
    ? rowGroupingOf(ungrouped(reported.regions), ungrouped(reported.sectors))
    : reported;

  const measure = measureOf(modelled.data, input.variable);
  const economy = economyOf(modelled, input);
  if (isAggregated) checkProductive(economy.open);
  const sums = impactSumsOf(economy.closed, measure.intensity, blocks, progress);
  if (sum(sums.backward) === 0) {
    throw new TramaError(
      'MISSING_DATA',
      `"${measure.code}" adds up to zero, so there is no mean to compare with.`,
    );
  }
  const linkages = linkagesOf(reported, sums, memberCountsOf(reported), input.reference);

  const notes = [...measure.notes, ...economy.notes];
  if (grouping) notes.push(GROUPING_NOTES[grouping]);
  if (sum(sums.backward) < 0) {
    notes.push(
      note(
        'NEGATIVE_MEAN',
        `The mean linkage of ${measure.code} is negative, so a high index is a large fall.`,
      ),
    );
  }
  const output = sumByGroup(reported, source.data.output);
  const idle = rowsWhere(reported, (row) => output[row] === 0);
  if (idle.length > 0) {
    const message = `No output in ${namesOfRows(reported, idle)}. Such a sector buys nothing, and still counts in the means.`;
    notes.push(note('ZERO_OUTPUT', message));
  }
  const unshared = rowsWhere(reported, (row) => linkages.rows[row].cell === null);
  if (!sums.cells) {
    const message =
      'Shares, reach and variation need every cell of the inverse, and the table is too large. Group it.';
    notes.push(note('SHARES_NOT_COMPUTED', message));
  } else if (unshared.length > 0) {
    const message = `A linkage is zero in ${namesOfRows(reported, unshared)}. Its shares are null, and not in the means.`;
    notes.push(note('UNDEFINED_SHARE', message));
  }
  return { labels: reported, measure, grouping, linkages, notes };
}

const GROUPING_NOTES: Record<LinkageGrouping, Note> = {
  AGGREGATE_FIRST: note(
    'AGGREGATED_FIRST',
    'Flows and accounts are added up by group before the model is solved.',
  ),
  BLOCK_SUM: note(
    'BLOCK_SUM',
    'Each group receives a unit of demand for each of its members, so the indices grow with memberCount. ' +
      'To compare sectors, use AGGREGATE_FIRST.',
  ),
};
