// What the analyses of an interregional table have in common.
import { ClosureInput, fitsDense, hasBuyingRegion, IO_TABLE } from '@trama/io-core';
import { CodeIndex, counted, listSome, note, TramaError, type IoTable, type Note } from '@trama/model';
import { Field, InputType, type MethodContext, type OpenDataset } from '@trama/plugin-sdk';

/** In a table too large to factor, each solve takes seconds. */
const MOST_ITERATIVE_SOLVES = 30;
const MOST_ROWS = 1_000_000;

@InputType()
export abstract class RegionsInput extends ClosureInput {
  @Field(() => [String], { nullable: true, description: 'Only these regions. All of them by default.' })
  regions?: string[];
}

export async function openInterregional(
  context: MethodContext,
  reference: string,
): Promise<OpenDataset<IoTable>> {
  const dataset = await context.dataset(IO_TABLE, reference);
  if (dataset.data.regions.length > 1) return dataset;
  throw new TramaError(
    'MISSING_DATA',
    `"${dataset.name}" has one region, and this needs several. trade.iioas and trade.suit estimate such a table.`,
  );
}

/** The positions of the chosen regions, each of which costs `solves` solutions of the system. */
export function regionsToSolve(table: IoTable, codes: readonly string[] | undefined, solves = 1): number[] {
  const regions = new CodeIndex(table.regions, 'region').select(codes);
  const most = Math.floor(MOST_ITERATIVE_SOLVES / solves);
  if (fitsDense(table) || regions.length <= most) return regions;
  throw new TramaError(
    'TOO_LARGE',
    `In a table this large, each region takes seconds. Name up to ${most} of the ${counted(table.regions.length, 'region')} ` +
      'in regions, or aggregate them with io.aggregate.',
  );
}

export function checkRowCount(count: number, advice: string): void {
  if (count <= MOST_ROWS) return;
  throw new TramaError(
    'TOO_LARGE',
    `That makes ${counted(count, 'row')}, and a list holds ${counted(MOST_ROWS, 'row')}. ${advice}`,
  );
}

/** The table with only the final demand that some region uses up, and a note on the rest. */
export function withRegionalDemand(table: IoTable): { table: IoTable; notes: Note[] } {
  const used = table.finalDemand.filter(({ user }) => user !== 'exports' && user !== 'inventories');
  const homeless = used.filter((column) => !hasBuyingRegion(column)).map(({ name }) => `"${name}"`);
  const message = `The table does not say which region buys ${listSome(homeless)}, so no region's demand includes it.`;
  return {
    table: { ...table, finalDemand: used.filter(hasBuyingRegion) },
    notes: homeless.length > 0 ? [note('DEMAND_WITHOUT_REGION', message)] : [],
  };
}

/** Sales abroad, for each row. */
export function exportsOf({ finalDemand, output }: IoTable): Float64Array {
  const columns = finalDemand.filter(({ user }) => user === 'exports');
  return output.map((_, row) => columns.reduce((total, { values }) => total + values[row], 0));
}

/** A copy with zeros outside the region's rows. */
export function withinRegion(table: IoTable, region: number, values: Float64Array): Float64Array {
  const width = table.sectors.length;
  return values
    .slice()
    .fill(0, 0, region * width)
    .fill(0, (region + 1) * width);
}
