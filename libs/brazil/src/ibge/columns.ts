import { cellAt, isBlank, placeOf, span, textOf } from '@trama/files';
import { fold, TramaError, type FinalUseLabel, type Labelled } from '@trama/model';
import type { IbgeSheet } from './sheets';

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

/** The columns to the right of the names. Where IBGE prints no codes, as at level 51, the name is the code. */
export function columnsOf({ sheet, corner, firstRow }: IbgeSheet): Column[] {
  const headerRows = span(corner.row, firstRow - 1);
  return span(corner.column + 1, sheet.width - 1).flatMap((at): Column[] => {
    const heading = headerRows.map((row) => tidy(textOf(cellAt(sheet, row, at)))).findLast(Boolean);
    if (heading === undefined) {
      const row = span(firstRow, sheet.rows.length - 1).find((each) => !isBlank(cellAt(sheet, each, at)));
      if (row === undefined) return [];
      throw new TramaError('UNRECOGNISED_LAYOUT', 'This column has no heading.', placeOf(sheet, row, at));
    }
    const role = HEADINGS.find(([, pattern]) => pattern.test(fold(heading)))?.[0] ?? 'activity';
    const coded = role === 'activity' ? CODED_HEADING.exec(heading) : null;
    return [{ at, role, code: coded?.[1].toUpperCase() ?? heading, name: coded?.[2] ?? heading }];
  });
}
