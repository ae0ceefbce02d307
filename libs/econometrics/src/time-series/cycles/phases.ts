import { mean, standardDeviation } from '../../common';
import type { PhaseRule } from './cycles.input';
import type { CyclePhase } from './cycles.types';

/** A zero keeps the phase before it, so the first periods may have none. */
export function phasesOf(cycle: Float64Array, rule: PhaseRule): (CyclePhase | null)[] {
  let phase: CyclePhase | null = null;
  return Array.from(cycle, (value, t) => {
    const signal = rule === 'LEVEL' ? value : t === 0 ? 0 : value - cycle[t - 1];
    if (signal !== 0) phase = signal > 0 ? 'EXPANSION' : 'RECESSION';
    return phase;
  });
}

export interface Spell {
  phase: CyclePhase;
  start: number;
  length: number;
}

/** The runs of one phase, with the incomplete first and last. */
export function spellsOf(phases: readonly (CyclePhase | null)[]): Spell[] {
  const spells: Spell[] = [];
  phases.forEach((phase, start) => {
    const last = spells.at(-1);
    if (last?.phase === phase) last.length++;
    else if (phase) spells.push({ phase, start, length: 1 });
  });
  return spells;
}

export function durationsOf(spells: readonly Spell[]): {
  phase: CyclePhase;
  spellCount: number;
  periods: number;
  mean: number | null;
  standardDeviation: number | null;
}[] {
  return (['EXPANSION', 'RECESSION'] as const).map((phase) => {
    const lengths = Float64Array.from(
      spells.filter((spell) => spell.phase === phase),
      ({ length }) => length,
    );
    return {
      phase,
      spellCount: lengths.length,
      periods: lengths.reduce((total, length) => total + length, 0),
      mean: lengths.length > 0 ? mean(lengths) : null,
      standardDeviation: lengths.length > 1 ? standardDeviation(lengths) : null,
    };
  });
}
