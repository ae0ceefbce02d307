import {
  CodeIndex,
  listSome,
  note,
  TramaError,
  type FinalUser,
  type IoTable,
  type Note,
  type SupplyUse,
  type UseLayers,
} from '@trama/model';
import { matrixColumn } from '@trama/numerics';
import { checkStoppingRule } from '@trama/plugin-sdk';
import { MAX_ITERATIONS } from '../balancing/stopping';
import { benchmarkOf, type Benchmark } from './benchmark';
import { checkSupplyUse } from './check';
import { reclassify } from './classification';
import { reloadMargins } from './margins';
import { problemsOf, stack } from './product-split';
import { splitProportionally } from './proportional';
import { notesOnNegativeUses, notesOnRepairs, type Repair } from './repairs';
import { seedOf } from './seed';
import { industryTable, productTable } from './symmetric';
import { balanceProduct, type ProductUpdate } from './update';

export interface EstimateOptions {
  /** An industry table with its `productDetail`. */
  benchmark?: IoTable;
  /** By default PASSONI_FREITAS with a benchmark, and PROPORTIONAL without. */
  method?: 'PASSONI_FREITAS' | 'GRIJO_BERNI' | 'PROPORTIONAL';
  tableType?: 'INDUSTRY' | 'PRODUCT';
  /** With PROPORTIONAL: the codes of the final uses that pay no margins or taxes. Inventories by default. */
  exemptFromMargins?: readonly string[];
  /** With PROPORTIONAL: those that get no imports or import duty. Inventories and exports by default. */
  exemptFromImports?: readonly string[];
  /** For balancing each product. */
  maxIterations?: number;
  onProduct?: (done: number, total: number) => void;
}

export interface Estimate {
  table: IoTable;
  method: NonNullable<EstimateOptions['method']>;
  /** The supply and use tables as they were used: in the benchmark's classification, if there is one. */
  source: SupplyUse;
  layers: UseLayers;
  repairs: Repair[];
  /** How each product was balanced. Empty for the proportional method. */
  updates: ProductUpdate[];
  notes: Note[];
}

type Layered = Pick<Estimate, 'layers' | 'updates' | 'notes'>;

/** Estimates a symmetric table of domestic flows at basic prices from supply and use tables. */
export function fromSupplyUse(tables: SupplyUse, options: EstimateOptions = {}): Estimate {
  const { method = options.benchmark ? 'PASSONI_FREITAS' : 'PROPORTIONAL' } = options;
  checkOptions(method, options);
  checkSupplyUse(tables);
  const benchmark = options.benchmark && benchmarkOf(options.benchmark);
  const { tables: source, notes: merges } = benchmark
    ? reclassify(tables, benchmark.classification)
    : { tables, notes: [] };

  const repairs: Repair[] = [];
  const { layers, updates, notes } = benchmark
    ? update(source, benchmark, repairs, options)
    : apportion(source, repairs, options);
  const warnings = notesOnNegativeUses(source, layers);
  repairs.push(...reloadMargins(source, layers, benchmark));
  const table = (options.tableType === 'PRODUCT' ? productTable : industryTable)(source, layers);
  const technology = note(
    'INDUSTRY_TECHNOLOGY',
    'Each sector keeps its share of the market for a product, and uses the same inputs for all that it makes.',
  );
  const repaired = notesOnRepairs(
    repairs,
    source.products.map(({ code }) => code),
  );
  return {
    table,
    method,
    source,
    layers,
    repairs,
    updates,
    notes: [...notes, technology, ...merges, ...repaired, ...warnings],
  };
}

function checkOptions(method: Estimate['method'], options: EstimateOptions): void {
  const refuse = (cause: string): never => {
    throw new TramaError('BAD_INPUT', cause);
  };
  if (method === 'PROPORTIONAL' && options.benchmark)
    refuse('The PROPORTIONAL method uses no benchmark. Leave one of them out.');
  if (method !== 'PROPORTIONAL' && !options.benchmark) refuse(`The ${method} method needs a benchmark.`);
  if (options.benchmark && (options.exemptFromMargins ?? options.exemptFromImports)) {
    refuse(
      'exemptFromMargins and exemptFromImports belong to the PROPORTIONAL method, which uses no benchmark.',
    );
  }
  checkStoppingRule(options);
}

function update(
  tables: SupplyUse,
  benchmark: Benchmark,
  repairs: Repair[],
  options: EstimateOptions,
): Layered {
  const userCodes = [...tables.sectors, ...tables.finalUses].map(({ code }) => code);
  const updates = problemsOf(tables, repairs).map((problem, at, all) => {
    options.onProduct?.(at, all.length);
    const made = matrixColumn(tables.make, at);
    const producer =
      options.method === 'GRIJO_BERNI' && made.some(Boolean) ? made.indexOf(Math.max(...made)) : undefined;
    return balanceProduct(
      problem,
      seedOf(problem, benchmark.products[at], producer),
      userCodes,
      options.maxIterations ?? MAX_ITERATIONS,
    );
  });
  const { year, regions } = options.benchmark ?? {};
  const notes = [
    note(
      'BENCHMARK_UPDATE',
      'This table is an estimate. Each use was split into domestic output, imports, taxes and margins as in ' +
        `${year ?? 'the benchmark'}, then balanced to the supply of each product.`,
    ),
  ];
  if (regions && regions[0].code !== tables.region.code) {
    notes.push(
      note(
        'OTHER_REGION',
        `The benchmark is of ${regions[0].name}, and the tables are of ${tables.region.name}.`,
      ),
    );
  }
  return { layers: stack(updates.map(({ split }) => split)), updates, notes };
}

function apportion(tables: SupplyUse, repairs: Repair[], options: EstimateOptions): Layered {
  const { sectors, finalUses } = tables;
  const index = new CodeIndex(finalUses, 'final use');
  const select = (codes: readonly string[] | undefined, byDefault: FinalUser[]): number[] =>
    index.select(codes ?? finalUses.filter(({ user }) => byDefault.includes(user)).map(({ code }) => code));
  const margins = select(options.exemptFromMargins, ['inventories']);
  const imports = select(options.exemptFromImports, ['inventories', 'exports']);
  const asUsers = (positions: number[]): Set<number> => new Set(positions.map((at) => sectors.length + at));
  const exempt = { margins: asUsers(margins), imports: asUsers(imports) };
  const named = (positions: number[]): string =>
    listSome(positions.map((at) => finalUses[at].code)) || 'none';
  const assumption = note(
    'PROPORTIONAL_SPLIT',
    'This table is an estimate. All users of a product pay the same margins and taxes on it, and import the same ' +
      `share of it. Exempt from margins and taxes: ${named(margins)}. Exempt from imports: ${named(imports)}.`,
  );
  const splits = problemsOf(tables, repairs).map((problem) => splitProportionally(tables, problem, exempt));
  return { layers: stack(splits), updates: [], notes: [assumption] };
}
