// What sam.build needs beside the invented economy. They double as templates.
import { variableOf } from '@trama/io-core';
import {
  IMPORTS,
  INCOME,
  PRODUCT_TAXES,
  tableOfRows,
  VALUE_ADDED,
  type FinalUser,
  type Table,
} from '@trama/model';
import { sum } from '@trama/numerics';
import { inventedEconomy } from './invented-economy';

const INSTITUTIONS = ['firms', 'government', 'households', 'world'] as const;
type Amounts = Partial<Record<(typeof INSTITUTIONS)[number], number>>;
type Transaction = [code: string, name: string, paid: Amounts, received: Amounts];

/** Integrated accounts that agree with the invented table. Transfers are round shares of its value added. */
export function inventedInstitutions(): Table {
  const table = inventedEconomy();
  const total = (code: string): number => sum(variableOf(table, code).values);
  const bought = (user: FinalUser): number =>
    sum(table.finalDemand.filter((column) => column.user === user).map(({ values }) => sum(values)));
  const part = (percent: number): number => Math.round((total(VALUE_ADDED) * percent) / 100);
  const surplus = total(VALUE_ADDED) - total(INCOME);
  const transactions: Transaction[] = [
    ['P.7', 'Imports', {}, { world: total(IMPORTS) + part(5) }],
    ['P.6', 'Exports', { world: bought('exports') }, {}],
    ['D.1', 'Compensation of employees', {}, { households: total(INCOME) }],
    ['D.21-D.31', 'Taxes less subsidies on products', {}, { government: total(PRODUCT_TAXES) + part(5) }],
    ['B.2', 'Gross operating surplus', {}, { firms: surplus - part(12), households: part(12) }],
    [
      'D.4',
      'Property income',
      { firms: part(12), government: part(2) },
      { households: part(12) + part(2) - part(1), world: part(1) },
    ],
    ['D.5', 'Taxes on income', { firms: part(6), households: part(8) }, { government: part(6) + part(8) }],
    ['D.61', 'Social contributions', { households: part(7) }, { government: part(7) }],
    ['D.62', 'Social benefits', { government: part(11) }, { households: part(11) }],
    ['D.7', 'Other current transfers', { government: part(1) }, { households: part(1) }],
    [
      'P.3',
      'Final consumption',
      { households: bought('households') + part(5) + part(5), government: bought('government') },
      {},
    ],
  ];
  const [firms, government, households, world] = INSTITUTIONS.map((each) =>
    sum(transactions.map(([, , paid, received]) => (received[each] ?? 0) - (paid[each] ?? 0))),
  );
  transactions.push(
    ['B.8', 'Gross saving', { firms, government, households }, {}],
    ['B.12', 'Current external balance', { world }, {}],
    ['P.5', 'Gross capital formation', { firms: bought('investment') }, {}],
  );
  const columns = (side: string, amounts: Amounts): Record<string, number> =>
    Object.fromEntries(
      INSTITUTIONS.map((each) => [`${side}_${each}`, Math.round(100 * (amounts[each] ?? 0)) / 100]),
    );
  return tableOfRows(
    transactions.map(([code, name, paid, received]) => ({
      code,
      name,
      ...columns('paid', paid),
      ...columns('received', received),
    })),
  );
}

/** Each money column is a class's percentage of the item. */
export function inventedSurvey(): Table {
  const headings = [
    'families',
    'labour',
    'operatingSurplus',
    'publicPensions',
    'privatePensions',
    'propertyAndTransfers',
    'directTaxes',
    'consumption',
  ];
  const classes: [code: string, name: string, figures: number[]][] = [
    ['low', 'Low income', [400_000, 18, 6, 30, 2, 8, 4, 18]],
    ['middle', 'Middle income', [400_000, 40, 24, 40, 18, 22, 26, 37]],
    ['high', 'High income', [200_000, 42, 70, 30, 80, 70, 70, 45]],
  ];
  return tableOfRows(
    classes.map(([code, name, figures]) => ({
      class: code,
      name,
      ...Object.fromEntries(headings.map((heading, at) => [heading, figures[at]])),
    })),
  );
}

export function inventedConsumption(): Table {
  const items: [item: string, sector: string, low: number, middle: number, high: number][] = [
    ['Fresh food', 'AGR', 14, 18, 12],
    ['Groceries', 'FOOD', 40, 55, 40],
    ['Clothes', 'MAN', 10, 22, 28],
    ['Cars and appliances', 'MAN', 8, 30, 55],
    ['Power and water', 'UTIL', 14, 20, 16],
    ['Fares', 'TRANS', 14, 22, 20],
    ['Rent and services', 'SERV', 50, 140, 210],
  ];
  return tableOfRows(items.map(([item, sector, low, middle, high]) => ({ item, sector, low, middle, high })));
}
