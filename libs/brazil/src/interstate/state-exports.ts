// Where exports come from. Every matrix here is activities or products × states.
import type { FileOptions, InputFile } from '@trama/files';
import { listSome, note, TramaError, type IoTable, type Note, type ProductDetail } from '@trama/model';
import { addScaled, columnSums, rowView, sum, zeros, type Matrix } from '@trama/numerics';
import { STATES } from '../states/states';
import { customsByProduct, readCustoms } from './customs';
import type { Folder } from './folder';
import { isGood } from './groups';
import { readStateTable } from './state-table';
import { findTranslator } from './translator';

/** The part of each activity's national exports that the data place in each state. */
export interface PlacedExports {
  placed: Matrix;
  /** The translator, if one was needed. */
  files: InputFile[];
  notes: Note[];
}

type National = IoTable & { productDetail: ProductDetail; year: number };

/** From customs records and a translator found in `folder`, or from a table by activity. */
export async function placeExports(
  file: InputFile,
  national: National,
  folder: Folder,
  options: FileOptions,
): Promise<PlacedExports> {
  const { sectors, finalDemand, productDetail } = national;
  const exportsColumn = finalDemand.findIndex(({ user }) => user === 'exports');
  const placed = zeros(sectors.length, STATES.length);
  const place = (activity: number, amount: number, weights: Float64Array): void => {
    if (amount > 0 && sum(weights) > 0) addScaled(rowView(placed, activity), amount / sum(weights), weights);
  };
  const customs = await readCustoms(file, national.year, options);
  if (!customs) {
    const { figures, notes } = await readStateTable(file, sectors, options).catch((error: unknown) => {
      if (!(error instanceof TramaError && error.code === 'UNRECOGNISED_LAYOUT')) throw error;
      const cause =
        'Exports need the columns UF, NCM or SH6, and FOB value, as Comex Stat gives them, or a table of states and activities.';
      throw new TramaError(error.code, cause, error.place);
    });
    finalDemand[exportsColumn].values.forEach((amount, activity) =>
      place(activity, amount, rowView(figures, activity)),
    );
    const message = `Each activity's exports are shared among the states as in ${file.name}, and by output where it has none.`;
    return { placed, files: [], notes: [...notes, note('EXPORTS_BY_STATE', message)] };
  }

  const translator = await findTranslator(folder);
  if (!translator) {
    const cause = `Customs codes need a table from NCM codes to IBGE's products, with the columns "NCM" and "Produto". Give it with --ncm.`;
    throw new TramaError('MISSING_DATA', [cause, ...folder.faults].slice(0, 3).join(' '), {
      file: file.name,
    });
  }
  const { products, make, layers } = productDetail;
  const { values, notes } = customsByProduct(customs, translator.value, products, file.name);
  const made = columnSums(make);
  const uncovered: string[] = [];
  products.forEach(({ code }, product) => {
    const exported = rowView(layers.domestic, product)[sectors.length + exportsColumn];
    if (!isGood(code) || !(exported > 0)) return;
    if (sum(rowView(values, product)) === 0) uncovered.push(code);
    sectors.forEach((_, activity) =>
      place(
        activity,
        (exported * rowView(make, activity)[product]) / made[product],
        rowView(values, product),
      ),
    );
  });
  const rest =
    uncovered.length > 0
      ? `Services, and the products ${listSome(uncovered)}, which have no customs data,`
      : 'Services';
  const message = `The exports of each good are shared among the states as in the customs data. ${rest} are shared by output.`;
  return {
    placed,
    files: translator.files,
    notes: [note('EXPORTS_BY_STATE', message), ...customs.notes, ...notes],
  };
}

/** Adds what was not placed, in proportion to output. */
export function withUnplaced(placed: Matrix, national: Float64Array, output: Matrix): Matrix {
  const exports = { ...placed, values: placed.values.slice() };
  national.forEach((total, activity) => {
    const [row, made] = [rowView(exports, activity), rowView(output, activity)];
    const rest = total - sum(row);
    if (rest > 0) addScaled(row, rest / sum(made), made);
  });
  return exports;
}
