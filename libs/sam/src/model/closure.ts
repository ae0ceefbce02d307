import { listSome, note, TramaError, type Note } from '@trama/model';
import { codesAt, EXOGENOUS_GROUPS, Group, positionsWhere, selectAccounts, type Sam } from '../matrix/sam';

export interface ClosureChoice {
  exogenous?: readonly string[];
  constrained?: readonly string[];
}

/** Positions in the SAM. The constrained accounts are among the endogenous ones. */
export interface SamClosure {
  endogenous: number[];
  exogenous: number[];
  constrained: number[];
  notes: Note[];
}

export function closureOf(sam: Sam, choice: ClosureChoice): SamClosure {
  const exogenous = choice.exogenous ? selectAccounts(sam, choice.exogenous) : usualExogenous(sam);
  if (exogenous.length === 0) {
    throw new TramaError(
      'BAD_INPUT',
      'No account is exogenous, so nothing leaks and the multipliers are infinite. List some in exogenous: ' +
        'usually government, saving-investment and the rest of the world.',
    );
  }
  const outside = new Set(exogenous);
  const endogenous = [...sam.accounts.keys()].filter((at) => !outside.has(at));
  if (endogenous.length === 0)
    throw new TramaError('BAD_INPUT', 'Every account is exogenous, so there is nothing to solve for.');
  const constrained = selectAccounts(sam, choice.constrained ?? []);
  const both = codesAt(
    sam,
    constrained.filter((at) => outside.has(at)),
  );
  if (both.length > 0)
    throw new TramaError(
      'BAD_INPUT',
      `An account cannot be both exogenous and constrained: ${listSome(both)}.`,
    );

  const notes = [
    note(
      'EXOGENOUS',
      `Exogenous${choice.exogenous ? '' : ', by their groups'}: ${listSome(codesAt(sam, exogenous), 20)}. ` +
        'Prices and the shares in which every other account spends are fixed.',
    ),
  ];
  if (constrained.length > 0) {
    notes.push(
      note(
        'SUPPLY_CONSTRAINED',
        `The totals of ${listSome(codesAt(sam, constrained), 20)} do not follow demand, which is met by importing more or exporting less.`,
      ),
    );
  }
  return { endogenous, exogenous, constrained, notes };
}

function usualExogenous(sam: Sam): number[] {
  const unknown = codesAt(
    sam,
    positionsWhere(sam, ({ group }) => group === Group.UNKNOWN),
  );
  if (unknown.length === 0) return positionsWhere(sam, ({ group }) => EXOGENOUS_GROUPS.includes(group));
  throw new TramaError(
    'MISSING_DATA',
    `The group of ${listSome(unknown)} is unknown, so the exogenous accounts cannot be told. List them in exogenous, or import again with --groups.`,
  );
}
