import { TramaError, type Note } from '@trama/model';
import { defineEnum } from '@trama/plugin-sdk';
import { closedModel } from './households';
import { openModel, type TableSource } from './model';
import type { LeontiefSystem } from './system';

export const Closure = defineEnum('Closure', 'Which spending responds to production.', {
  OPEN: 'Only purchases between sectors (type I). There is no induced effect.',
  HOUSEHOLDS: 'Also what households buy with the compensation that they earn (type II).',
});
export type Closure = keyof typeof Closure;

export interface ClosureChoice {
  closure: Closure;
  propensityToConsume?: number;
}

/** The open system, and the one that the closure calls for. They are the same object under OPEN. */
export interface Economy {
  open: LeontiefSystem;
  closed: LeontiefSystem;
  notes: Note[];
}

export function economyOf(source: TableSource, { closure, propensityToConsume }: ClosureChoice): Economy {
  const open = openModel(source);
  if (closure === Closure.HOUSEHOLDS) {
    const { system, notes } = closedModel(source, propensityToConsume);
    return { open, closed: system, notes };
  }
  if (propensityToConsume === undefined) return { open, closed: open, notes: [] };
  throw new TramaError('BAD_INPUT', 'propensityToConsume has an effect only with closure: HOUSEHOLDS.');
}
