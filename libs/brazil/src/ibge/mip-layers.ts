// The identities that tie the sheets of a workbook of matrices to each other.
import { placeOf } from '@trama/files';
import { LAYER_NAMES, LAYERS, layerSupplies, sumsAgree, type Layer } from '@trama/io-core';
import { figure, TramaError, type Place, type SupplyUse, type UseLayers } from '@trama/model';
import { columnSums, matrixColumn, rowView, sum } from '@trama/numerics';
import { activityColumns, productRows } from './join';
import { columnsIn, type PrintedTable } from './printed-table';
import { FINAL_USES } from './columns';

export function checkLayers(
  tables: SupplyUse,
  layers: UseLayers,
  sheets: Record<Layer, PrintedTable[]>,
  uses: PrintedTable,
): void {
  const { products, sectors, finalUses, make, supply, use } = tables;
  const check = (
    what: string,
    parts: Iterable<number>,
    total: number,
    source: string,
    place: () => Place,
  ): void => {
    if (sumsAgree(parts, [total])) return;
    const cause = `${what} add up to ${figure(sum([...parts]), 12)}, but ${source} is ${figure(total, 12)}.`;
    throw new TramaError('UNBALANCED', cause, place());
  };

  const supplies = { ...layerSupplies(tables), domestic: columnSums(make) };
  for (const layer of LAYERS) {
    const [table] = sheets[layer];
    products.forEach(({ code }, at) =>
      check(
        `For product ${code}, the uses of ${LAYER_NAMES[layer]}`,
        rowView(layers[layer], at),
        supplies[layer][at],
        "the supply table's figure",
        () => placeOf(table.sheet, productRows(table, products)[at]),
      ),
    );
  }

  const rows = productRows(uses, products);
  const columns = [
    ...activityColumns(uses, sectors),
    ...FINAL_USES.map(({ code }) => columnsIn(uses, code)[0].at),
  ];
  [...sectors, ...finalUses].forEach(({ code: user }, column) => {
    const bought = matrixColumn(use, column);
    const [domestic, imports, taxes, ...margins] = LAYERS.map((layer) => matrixColumn(layers[layer], column));
    const source = "the use at purchasers' prices";
    products.forEach(({ code }, at) => {
      // The domestic rows of trade and freight also hold the margins on other products.
      if (supply.tradeMargin[at] < 0 || supply.transportMargin[at] < 0) return;
      const parts = [domestic, imports, taxes, ...margins].map((values) => values[at]);
      const what = `Domestic and imported use, taxes and margins of product ${code} in ${user}`;
      check(what, parts, bought[at], source, () => placeOf(uses.sheet, rows[at], columns[column]));
    });
    check(
      `Domestic and imported use and taxes in ${user}`,
      [...domestic, ...imports, ...taxes],
      sum(bought),
      source,
      () => placeOf(uses.sheet, uses.totalRow, columns[column]),
    );
  });
}
