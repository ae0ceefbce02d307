import {
  listSome,
  note,
  TramaError,
  type ClassifiedLabel,
  type FinalUseLabel,
  type Labelled,
  type Note,
  type SupplyUse,
} from '@trama/model';
import { zeros, type Matrix } from '@trama/numerics';

/** How the labels of one classification fall into those of another. */
export interface CodeMatch {
  /** For each label, its position in the other classification. */
  positions: number[];
  /** The codes that have no counterpart. */
  unmatched: string[];
  /** The other classification's codes into which nothing falls. */
  unreached: string[];
  /** Such as "4500 + 4680 into 4580". */
  merges: string[];
}

/** A label goes to the one with its code or, if there is none, to the one that it is `partOf`. */
export function matchByCode(labels: readonly ClassifiedLabel[], others: readonly Labelled[]): CodeMatch {
  const index = new Map<string | undefined, number>(others.map(({ code }, at) => [code, at]));
  const positions = labels.map(({ code, partOf }) => index.get(code) ?? index.get(partOf) ?? -1);
  const codesAt = (position: number): string[] =>
    labels.filter((_, at) => positions[at] === position).map(({ code }) => code);
  return {
    positions,
    unmatched: codesAt(-1),
    unreached: others.filter((_, at) => !positions.includes(at)).map(({ code }) => code),
    merges: others.flatMap(({ code }, at) =>
      codesAt(at).some((part) => part !== code) ? [`${codesAt(at).join(' + ')} into ${code}`] : [],
    ),
  };
}

/** Adds each value into the place that `positions` gives it. */
export function addInto(values: ArrayLike<number>, positions: readonly number[], size: number): Float64Array {
  const sums = new Float64Array(size);
  positions.forEach((position, at) => (sums[position] += values[at]));
  return sums;
}

export interface Classification {
  products: Labelled[];
  sectors: Labelled[];
  finalUses: FinalUseLabel[];
}

/** The tables in the benchmark's classification and order. Every code on either side must find its place. */
export function reclassify(
  tables: SupplyUse,
  benchmark: Classification,
): { tables: SupplyUse; notes: Note[] } {
  const notes: Note[] = [];
  const place = (part: keyof Classification, noun: string): number[] => {
    const { positions, unmatched, unreached, merges } = matchByCode(tables[part], benchmark[part]);
    if (unmatched.length + unreached.length > 0) {
      throw new TramaError(
        'UNKNOWN_CODE',
        `The supply and use tables have ${tables[part].length} ${noun} and the benchmark ${benchmark[part].length}, ` +
          `and their codes differ. Only in the tables: ${listSome(unmatched) || 'none'}. Only in the benchmark: ` +
          `${listSome(unreached) || 'none'}. Use a benchmark in the same classification, or none.`,
      );
    }
    if (merges.length > 0) {
      notes.push(note('CODES_MERGED', `To match the benchmark, ${noun} were merged: ${merges.join('; ')}.`));
    }
    return positions;
  };
  const sectors = place('sectors', 'sectors');
  const products = place('products', 'products');
  const [sectorCount, productCount] = [benchmark.sectors.length, benchmark.products.length];
  const users = [...sectors, ...place('finalUses', 'final uses').map((at) => sectorCount + at)];
  const byProduct = (values: Float64Array): Float64Array => addInto(values, products, productCount);
  const { imports, taxes, importDuty, tradeMargin, transportMargin } = tables.supply;
  const merged: SupplyUse = {
    ...tables,
    ...benchmark,
    make: addCellsInto(zeros(sectorCount, productCount), tables.make, sectors, products),
    use: addCellsInto(
      zeros(productCount, sectorCount + benchmark.finalUses.length),
      tables.use,
      products,
      users,
    ),
    supply: {
      imports: byProduct(imports),
      taxes: byProduct(taxes),
      ...(importDuty && { importDuty: byProduct(importDuty) }),
      tradeMargin: byProduct(tradeMargin),
      transportMargin: byProduct(transportMargin),
    },
    accounts: tables.accounts.map((account) => ({
      ...account,
      values: addInto(account.values, sectors, sectorCount),
    })),
  };
  return { tables: merged, notes };
}

function addCellsInto(target: Matrix, source: Matrix, rows: number[], columns: number[]): Matrix {
  rows.forEach((row, i) =>
    columns.forEach(
      (column, j) => (target.values[row * target.columns + column] += source.values[i * source.columns + j]),
    ),
  );
  return target;
}
