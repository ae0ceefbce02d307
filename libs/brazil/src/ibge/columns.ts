import { cellAt, isBlank, looksNumeric, span, textOf, type Cell } from '@trama/files';
import { fold, type FinalUseLabel, type Labelled } from '@trama/model';
import { listsActivities, type IbgeSheet } from './sheets';

/** The columns of final demand, in IBGE's order. */
export const FINAL_USES = [
  { code: 'exports', name: 'Exportação de bens e serviços', user: 'exports' },
  { code: 'government', name: 'Consumo do governo', user: 'government' },
  { code: 'nonProfits', name: 'Consumo das ISFLSF', user: 'nonProfits' },
  { code: 'households', name: 'Consumo das famílias', user: 'households' },
  { code: 'investment', name: 'Formação bruta de capital fixo', user: 'investment' },
  { code: 'inventories', name: 'Variação de estoque', user: 'inventories' },
] as const satisfies FinalUseLabel[];

/** What each heading means, the first match winning. Columns that share a role add up, as goods and services do. */
const HEADINGS = [
  ['exports', /^exportac/],
  ['government', /^consumo d\w+ (?:governo|administracao publica)/],
  ['nonProfits', /^consumo d\w+ isfl/],
  ['households', /^consumo d\w+ familias/],
  ['investment', /^formacao bruta de capital fixo/],
  ['inventories', /^variacao d\w+ estoque/],
  ['finalTotal', /^demanda final/],
  ['demandTotal', /^demanda total/],
  ['purchasersSupply', /^oferta total a precos? d\w+ consumidor/],
  ['basicSupply', /^oferta total a precos? basico/],
  ['tradeMargin', /^margem de comercio/],
  ['transportMargin', /^margem de transporte/],
  ['importDuty', /^imposto de importacao/],
  ['otherTax', /^(?:ipi|icms|outros impostos)\b/],
  ['taxes', /^(?:total de )?impostos\b/],
  ['imports', /^(?:importac|ajuste cif)/],
  ['productOutput', /^valor da producao/],
  ['activityTotal', /^total(?: d[ao] (?:produto|atividade|economia))?(?: ?\(\d\))?$/],
] as const;

export type Role = 'activity' | (typeof HEADINGS)[number][0];

/** A labelled row or column, and where it lies in its sheet. */
export interface Line extends Labelled {
  at: number;
}

export interface Column extends Line {
  role: Role;
}

/** An activity's heading is its code and then its name, in one cell. */
const CODED_HEADING = /^(\d+|[a-z])(?: [-–])? (.+)$/i;

export function tidy(text: string): string {
  return text
    .normalize()
    .replace(/\p{Cf}/gu, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/**
 * The columns to the right of the names. Where IBGE prints no codes, as at level 51, the name is the code. Columns
 * that a user has added are set apart; if one of IBGE's is among them, the totals will not close.
 */
export function columnsOf({ sheet, part, corner, firstRow }: IbgeSheet): {
  columns: Column[];
  added: number[];
} {
  const cellsOf = (column: number, top: number, bottom: number): Cell[] =>
    span(top, bottom).map((row) => cellAt(sheet, row, column));
  const bodyOf = (column: number): Cell[] => cellsOf(column, firstRow, sheet.rows.length - 1);
  const all = span(corner.column + 1, sheet.width - 1).map((at): Column => {
    const texts = cellsOf(at, corner.row, firstRow - 1).map((cell) => tidy(textOf(cell)));
    const heading = texts.findLast((text) => /[\p{L}\p{N}]/u.test(text)) ?? '';
    const role = HEADINGS.find(([, pattern]) => pattern.test(fold(heading)))?.[0] ?? 'activity';
    const coded = role === 'activity' ? CODED_HEADING.exec(heading) : null;
    return { at, role, code: coded?.[1].toUpperCase() ?? heading, name: coded?.[2] ?? heading };
  });
  const isCoded = ({ code, name }: Column): boolean => code !== name;
  const hasCodes =
    all.filter(isCoded).length > all.filter(({ role, code }) => role === 'activity' && code).length / 2;
  const isActivity = (column: Column): boolean =>
    listsActivities(part) &&
    (hasCodes ? isCoded(column) : column.code !== '' && bodyOf(column.at).some(looksNumeric));
  const columns = all.filter((column) => column.role !== 'activity' || isActivity(column));
  const added = all.filter((column) => !columns.includes(column) && !bodyOf(column.at).every(isBlank));
  return { columns, added: added.map(({ at }) => at) };
}
