import { OUTPUT, sizeOf, TramaError, type IoTable, type MultiplierSet } from '@trama/model';
import type { ExportPart } from '@trama/plugin-sdk';
import { Closure, economyOf, type Economy } from '../leontief/closure';
import { privateMemo } from '../leontief/model';
import { rowsWhere } from '../table/rows';
import { STANDARD_VARIABLES, variablesOf } from '../table/variables';
import { multipliersOf } from './multipliers';

/** Change this whenever a correction changes the figures: stored rows with another mark are not served. */
export const MULTIPLIERS_COMPUTED_BY = 'io-core/multipliers/1';

/** A larger table stores only open output multipliers, unsplit, and computes the rest when asked. */
const MOST_ROWS_STORED_IN_FULL = 4000;

/** The multipliers that are kept as database rows, for quick queries and for SQL. */
export function storedMultipliersOf(table: IoTable): MultiplierSet[] {
  const inFull = sizeOf(table) <= MOST_ROWS_STORED_IN_FULL;
  const codes = inFull ? STANDARD_VARIABLES : [OUTPUT];
  const variables = variablesOf(table).filter(({ code }) => codes.includes(code));
  const rows = rowsWhere(table, () => true);
  return (inFull ? Object.values(Closure) : [Closure.OPEN]).flatMap((closure) => {
    const economy = economyIfAny(table, closure);
    if (!economy) return [];
    return variables.map((variable) => ({
      variable: variable.code,
      closure,
      computedBy: MULTIPLIERS_COMPUTED_BY,
      rows: multipliersOf(economy, { variable, rows, spillovers: inFull }),
    }));
  });
}

/** A table that cannot be closed is still sound; whoever asks for that closure is told why it fails. */
function economyIfAny(table: IoTable, closure: Closure): Economy | undefined {
  try {
    return economyOf({ data: table, memo: privateMemo() }, { closure });
  } catch (error) {
    if (error instanceof TramaError && closure !== Closure.OPEN) return undefined;
    throw error;
  }
}

const LABELS = ['regionCode', 'regionName', 'sectorCode', 'sectorName', 'variable', 'unit'] as const;
const FIGURES = ['initial', 'direct', 'indirect', 'induced', 'total', 'local', 'spillover', 'ratio'] as const;
const COLUMNS = [...LABELS, ...FIGURES];

export const MULTIPLIERS_EXPORT: ExportPart<IoTable> = {
  name: 'multipliers',
  description: 'Output, value-added, income and job multipliers under each closure.',
  *rows(table) {
    yield ['closure', ...COLUMNS];
    for (const { closure, rows } of storedMultipliersOf(table)) {
      for (const row of rows) yield [closure, ...COLUMNS.map((column) => row[column])];
    }
  },
};
