// Guilhoto and Sesso Filho's method: all who buy a product pay the same rates and import the same share of it.
import { figure, TramaError, type SupplyUse } from '@trama/model';
import { addScaled } from '@trama/numerics';
import { difference, LAYER_NAMES, type Layer } from './layers';
import { positivePart, spread, type ProductProblem, type Split } from './product-split';

/** The positions of the users that get no share. */
export interface Exemptions {
  /** Of margins, and of taxes other than import duty. */
  margins: ReadonlySet<number>;
  /** Of imports and import duty. */
  imports: ReadonlySet<number>;
}

export function splitProportionally(tables: SupplyUse, problem: ProductProblem, exempt: Exemptions): Split {
  const { use, supply, position, code } = problem;
  const share = (layer: Layer, amount: number, without: ReadonlySet<number>): Float64Array => {
    if (amount === 0) return new Float64Array(use.length);
    const shared = spread(
      amount,
      use.map((value, user) => (without.has(user) ? 0 : value)),
    );
    if (shared) return shared;
    const widened = spread(amount, positivePart(use));
    if (!widened) {
      const cause = `Product ${code} has ${figure(amount)} of ${LAYER_NAMES[layer]}, and no positive use to assign it to.`;
      throw new TramaError('NO_SOLUTION', cause);
    }
    problem.report({ rule: 'NO_ELIGIBLE_USER', layer, amount });
    return widened;
  };

  const duty = tables.supply.importDuty?.[position] ?? 0;
  const taxes = share('taxes', difference(supply.taxes, duty), exempt.margins);
  addScaled(taxes, 1, share('taxes', duty, exempt.imports));
  const tradeMargin = share('tradeMargin', supply.tradeMargin, exempt.margins);
  const transportMargin = share('transportMargin', supply.transportMargin, exempt.margins);
  const atBasicPrices = use.map((value, user) =>
    difference(value, taxes[user] + tradeMargin[user] + transportMargin[user]),
  );
  const imports = share('imports', supply.imports, exempt.imports);
  const domestic = atBasicPrices.map((value, user) => difference(value, imports[user]));
  if (supply.domestic !== 0) return { domestic, imports, taxes, tradeMargin, transportMargin };

  // Domestic uses would add up to zero and belong to no sector.
  if (domestic.some(Boolean))
    problem.report({ rule: 'NO_DOMESTIC_SUPPLY', layer: 'imports', amount: supply.imports });
  return { domestic: domestic.fill(0), imports: atBasicPrices, taxes, tradeMargin, transportMargin };
}
