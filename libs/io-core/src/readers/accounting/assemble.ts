import { figure, IMPORTS, caveat, note, type IoTable, type Note } from '@trama/model';
import { sum } from '@trama/numerics';
import { accountsOf, standardAccounts } from './accounts';
import { asFlows, checkNoGroups } from './block';
import { closeColumns } from './close-columns';
import { closeRows } from './close-rows';
import type { Figures } from './figures';
import { sortInputs } from './inputs';
import { describeGap, openRows, unbalanced } from './sums';
import { finalDemandOf, listing, sortUses } from './uses';

/** Makes a table of the figures, or says which of their identities fails. `tolerance` is a share of output. */
export function assemble(read: Figures, unit: string, tolerance: number): { table: IoTable; notes: Note[] } {
  const figures = asFlows(read);
  if (!figures.layout.isDeclared) checkNoGroups(figures);
  const { regions, sectors, year, hasTotalFlows } = figures.layout;
  const inputs = sortInputs(figures);
  const uses = sortUses(figures, inputs.output);
  const rows = closeRows(figures, uses, inputs.output, tolerance);
  const lines = [...inputs.lines, ...uses.accounts];
  const columns = closeColumns(figures, lines, standardAccounts(lines), rows, tolerance);
  const { accounts, notes: accountNotes } = accountsOf(lines, columns.standards, columns.costs, unit);

  const notes = [
    ...figures.notes,
    ...uses.notes,
    ...inputs.notes,
    ...accountNotes,
    ...rows.notes,
    ...columns.notes,
  ];
  for (const gap of [...uses.gaps, ...inputs.gaps]) {
    const open = openRows(gap.sum, gap.stated, tolerance);
    if (open.length > 0 && !rows.isConfirmed) throw unbalanced(figures, { ...gap, open });
    notes.push(
      note('TOTALS_DIFFER', `${describeGap(figures, gap).cause} The cells were used, and not this subtotal.`),
    );
  }
  notes.push(
    ...listing(
      'OTHER_FINAL_USERS',
      'Read as final demand of no known user',
      uses.users.filter(({ role }) => !role),
    ),
  );

  const imports = columns.standards.get(IMPORTS);
  if (hasTotalFlows || rows.hasImpliedImports || uses.users.some(({ role }) => role === 'imports')) {
    const message =
      'The flows are total: they include imported inputs, and imports are a negative column of final demand. ' +
      'Multipliers therefore count production elsewhere as local, and overstate the effect on this economy. Use a table of domestic flows if there is one.';
    notes.push(caveat('TOTAL_FLOWS', message));
  } else if (imports && !imports.isDeclared) {
    const message = `The flows are domestic. Imported inputs, ${figure(sum(imports.values))} in all, are the account "imports"; imports for final use are left out.`;
    notes.push(note('DOMESTIC_FLOWS', message));
  } else if (!imports && !figures.layout.isDeclared) {
    notes.push(note('NO_IMPORTS', 'The table shows no imports, so its flows were taken to be domestic.'));
  }

  const table: IoTable = {
    regions,
    sectors,
    unit,
    ...(year !== undefined && { year }),
    flows: { form: 'dense', matrix: rows.flows },
    output: rows.output.values,
    finalDemand: [...finalDemandOf(uses.users), ...(rows.closing ? [rows.closing] : [])],
    accounts,
  };
  return { table, notes };
}
