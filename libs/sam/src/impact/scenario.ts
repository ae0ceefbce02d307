import { listSome, note } from '@trama/model';
import { multiplyVector, sum } from '@trama/numerics';
import { percentOf, type Computed, type Progress } from '@trama/plugin-sdk';
import { openDecomposition } from '../decomposition/blocks';
import { effectsOf } from '../decomposition/decomposition';
import type { SamStage } from '../inequality/inequality.types';
import { inequalityOf } from '../inequality/stages';
import { positionsByKey } from '../matrix/sam';
import { submatrix } from '../matrix/submatrix';
import type { SamModel } from '../model/model';
import { accountRowOf } from '../model/model.types';
import type { SamGroupChange, SamImpactResult, SamLeakage, SamScenarioInput } from './impact.types';
import type { Injection } from './injections';

/** dt = M dx, in its four parts, with the leakages and inequality that follow. */
export function scenarioOf(
  model: SamModel,
  given: Injection,
  input: SamScenarioInput,
  progress?: Progress,
): Computed<SamImpactResult> {
  const { accounts, totals, isConstrained } = model;
  const injection = given.demand.map((demand, row) => (isConstrained[row] ? given.supply[row] : demand));
  const change = model.factors.solve(injection);
  const after = totals.map((total, row) => total + change[row]);
  const { decomposition, notes: blockNotes } = openDecomposition(model, input.blocks, progress);
  const effects = effectsOf(decomposition, injection, input.order);
  const stages = new Map<SamStage, Float64Array>([
    ['BASELINE', totals],
    ['INJECTION', totals.map((total, row) => total + injection[row])],
    ['SCENARIO', after],
  ]);
  const { inequality, lorenz, notes: inequalityNotes } = inequalityOf(model, stages, input);

  const changeOver = (rows: readonly number[]): Omit<SamGroupChange, 'group'> => {
    const over = (values: Float64Array): number => sum(rows.map((row) => values[row]));
    const [baseline, total, closedLoop] = [over(totals), over(change), over(effects.closedLoop)];
    const scenario = baseline + total;
    return {
      baseline,
      injection: over(injection),
      withinGroup: over(effects.withinGroup),
      closedLoop,
      crossGroup: over(effects.crossGroup),
      total,
      scenario,
      percent: percentOf(total, baseline),
      closedLoopPercent: percentOf(closedLoop, scenario),
      recoveryPercent: total < 0 && scenario > 0 ? percentOf(-total, scenario) : null,
    };
  };
  const ruined = accounts.filter((_, row) => totals[row] > 0 && after[row] < 0).map(({ code }) => code);
  const warnings =
    ruined.length > 0
      ? [note('NEGATIVE_SCENARIO', `The scenario takes more than they have from ${listSome(ruined)}.`)]
      : [];
  return {
    unit: model.sam.unit,
    groups: [...positionsByKey(accounts.map(({ group }) => group))].map(([group, rows]) => ({
      group,
      ...changeOver(rows),
    })),
    rows: accounts.map((account, row) => ({ ...accountRowOf(account), ...changeOver([row]) })),
    leakages: leakagesOf(model, given, change),
    inequality,
    lorenz,
    notes: [...warnings, ...given.notes, ...model.notes, ...blockNotes, ...inequalityNotes],
  };
}

function leakagesOf(
  { sam, closure, totals }: SamModel,
  { demand, supply }: Injection,
  change: Float64Array,
): SamLeakage[] {
  const outlets = [...closure.exogenous, ...closure.constrained];
  const growth = change.map((value, row) => value / totals[row]);
  const receipts = multiplyVector(submatrix(sam.flows, outlets, closure.endogenous), growth);
  return outlets.map((position, at) => {
    const row = closure.endogenous.indexOf(position);
    return {
      ...accountRowOf(sam.accounts[position]),
      total: receipts[at] + (row < 0 ? 0 : demand[row] - supply[row]),
    };
  });
}
