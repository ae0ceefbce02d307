import type { IoTable } from '@trama/model';
import { scaleColumns, type Matrix } from '@trama/numerics';
import type { Memo } from '@trama/plugin-sdk';
import { fitsDense, flowsOperator, wholeFlowsOf } from '../table/flows';
import { LeontiefSystem } from './system';

/** An open dataset, or a bare table, whose factors then last only as long as its system. */
export interface TableSource {
  data: IoTable;
  memo?: Memo;
}

/** The open Leontief model, A = Z diag(x)^-1, in which all final demand is given. */
export function openModel({ data: table, memo = privateMemo() }: TableSource): LeontiefSystem {
  const perUnit = table.output.map((output) => (output === 0 ? 0 : 1 / output));
  const coefficients = flowsOperator(table, perUnit);
  const makeDense = fitsDense(table) ? (): Matrix => scaleColumns(wholeFlowsOf(table), perUnit) : undefined;
  return new LeontiefSystem({ table, key: 'open', memo, coefficients, makeDense });
}

export function privateMemo(): Memo {
  const values = new Map<string, object>();
  return <Value extends object>(key: string, _bytes: number, make: () => Value): Value => {
    if (!values.has(key)) values.set(key, make());
    return values.get(key) as Value;
  };
}
