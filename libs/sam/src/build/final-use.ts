import { finalDemandColumnsOf } from '@trama/io-core';
import { figure, listSome, note, TramaError, type FinalUser, type IoTable, type Note } from '@trama/model';
import { addScaled, columnSums, maxAbs, rowSums, sum } from '@trama/numerics';
import { INSTITUTIONS, type InstitutionalAccounts } from './institutions';
import type { Production } from './production';

export type Buyer = 'households' | 'government' | 'investment' | 'world';

export interface FinalUse {
  /** From each row of the table, at basic prices. */
  domestic: Float64Array;
  imports: number;
  taxes: number;
}

export type FinalUses = Record<Buyer, FinalUse>;

const BUYERS: Record<FinalUser, Buyer> = {
  households: 'households',
  nonProfits: 'households',
  government: 'government',
  investment: 'investment',
  inventories: 'investment',
  other: 'investment',
  exports: 'world',
};

export function atPurchasersPrices({ domestic, imports, taxes }: FinalUse): number {
  return sum(domestic) + imports + taxes;
}

/** What the institutional accounts say that a buyer spends, at purchasers' prices, if they say. */
export function statedSpending(accounts: InstitutionalAccounts, buyer: Buyer): number | undefined {
  if (buyer === 'world') return accounts.has('P.6') ? accounts.paid('world', 'P.6') : undefined;
  if (buyer !== 'investment') return accounts.has('P.3') ? accounts.paid(buyer, 'P.3') : undefined;
  const codes = accounts.has('P.5') ? ['P.5'] : ['P.51', 'P.52', 'P.53'];
  return accounts.has(codes[0]) ? sum(INSTITUTIONS.map((each) => accounts.paid(each, ...codes))) : undefined;
}

/** `imputed` is household consumption that the table has and the accounts lack. */
export function finalUsesOf(
  table: IoTable,
  production: Production,
  accounts: InstitutionalAccounts,
  imputed = 0,
): { uses: FinalUses; notes: Note[] } {
  const blank = (): FinalUse => ({ domestic: new Float64Array(table.output.length), imports: 0, taxes: 0 });
  const uses: FinalUses = { households: blank(), government: blank(), investment: blank(), world: blank() };
  const unsold = table.output.slice();
  addScaled(unsold, -1, rowSums(production.flows));
  for (const { user, values } of finalDemandColumnsOf(table)) {
    addScaled(uses[BUYERS[user]].domestic, 1, values);
    addScaled(unsold, -1, values);
  }
  if (!(sum(uses.households.domestic) > 0))
    throw new TramaError('MISSING_DATA', 'The table has no column of household consumption.');
  addScaled(uses.investment.domestic, 1, unsold);

  const others = table.finalDemand.filter(({ user }) => user === 'other').map(({ name }) => `"${name}"`);
  if (maxAbs(unsold) > 1e-9 * maxAbs(table.output))
    others.push(`the gaps between output and sales, of up to ${figure(maxAbs(unsold), 6)}`);
  const notes = [
    note(
      'FINAL_USERS',
      `Households include non-profit institutions. Investment includes ${listSome(['inventories', ...others])}.`,
    ),
  ];
  const layers = table.productDetail?.layers;
  if (layers?.imports.columns !== table.sectors.length + table.finalDemand.length)
    return { uses, notes: [...notes, estimateImportsAndTaxes(uses, production, accounts, imputed)] };
  const [imports, taxes] = [layers.imports, layers.taxes].map((layer) =>
    columnSums(layer).slice(table.sectors.length),
  );
  table.finalDemand.forEach(({ user }, at) => {
    uses[BUYERS[user]].imports += imports[at];
    uses[BUYERS[user]].taxes += taxes[at];
  });
  return { uses, notes };
}

/** Without tables by product, what each buyer spends beyond domestic output is split in one proportion for all. */
function estimateImportsAndTaxes(
  uses: FinalUses,
  production: Production,
  accounts: InstitutionalAccounts,
  imputed: number,
): Note {
  const buyers = Object.keys(uses) as Buyer[];
  const wedges = buyers.map((buyer) => {
    const stated = statedSpending(accounts, buyer);
    if (stated !== undefined && accounts.has('D.21-D.31'))
      return stated + (buyer === 'households' ? imputed : 0) - sum(uses[buyer].domestic);
    throw new TramaError(
      'MISSING_DATA',
      'The table does not say what final users import or pay in taxes, so institutions needs the rows P.3, P.5 (or P.51), P.6 and D.21-D.31.',
    );
  });
  const taxes = accounts.received('government', 'D.21-D.31') - production.productTaxes;
  const taxShare = sum(wedges) === 0 ? 0 : taxes / sum(wedges);
  buyers.forEach((buyer, at) => {
    if (wedges[at] < -0.01 * sum(uses[buyer].domestic)) {
      const cause = `In institutions, spending by ${buyer} is ${figure(-wedges[at])} less than the table's domestic sales to it.`;
      throw new TramaError('UNBALANCED', `${cause} Check that both are of the same year and unit.`);
    }
    uses[buyer].taxes = wedges[at] * taxShare;
    uses[buyer].imports = wedges[at] * (1 - taxShare);
  });
  return note(
    'FINAL_IMPORTS_ESTIMATED',
    `Final users spend ${figure(sum(wedges))} beyond domestic output. For each, ${figure(100 * taxShare, 4)}% of that is taken as taxes and the rest as imports.`,
  );
}
