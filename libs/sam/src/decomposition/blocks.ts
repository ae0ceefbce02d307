import { counted, listSome, note, TramaError, type Note } from '@trama/model';
import type { Progress } from '@trama/plugin-sdk';
import { EXOGENOUS_GROUPS, Group, positionsByKey, selectAccounts } from '../matrix/sam';
import type { SamModel } from '../model/model';
import { decompose, type Decomposition } from './decomposition';

export interface BlockChoice {
  name: string;
  members: readonly string[];
}

const MOST_BLOCKS = 64;

/** Pyatt and Round's circuit: production pays factors, factors pay institutions, institutions buy. */
const CIRCUIT = new Map<string, string>([
  ...[Group.ACTIVITY, Group.COMMODITY, Group.MARGIN].map((group) => [group, 'production'] as const),
  [Group.FACTOR, 'factors'],
  ...[Group.HOUSEHOLD, Group.ENTERPRISE, ...EXOGENOUS_GROUPS].map(
    (group) => [group, 'institutions'] as const,
  ),
]);

/** The decomposition of a model over the blocks that were chosen, or else over those of the circuit. */
export function openDecomposition(
  model: SamModel,
  choice?: readonly BlockChoice[],
  progress?: Progress,
): { decomposition: Decomposition; notes: Note[] } {
  const { accounts, coefficients } = model;
  const blocks = positionsByKey(
    choice ? chosenBlocks(model, choice) : accounts.map(({ group }) => CIRCUIT.get(group) ?? group),
  );
  if (blocks.size > MOST_BLOCKS)
    throw new TramaError(
      'TOO_LARGE',
      `The accounts fall in ${blocks.size} blocks. Give ${MOST_BLOCKS} or fewer in blocks.`,
    );
  const partition = [...blocks.values()];
  const decomposition = model.memo(`decomposition/${partition.join(';')}`, 24 * accounts.length ** 2, () =>
    decompose(coefficients, partition, progress),
  );
  const listed = [...blocks].map(([name, members]) => `${name} (${counted(members.length, 'account')})`);
  const remark =
    blocks.size === 1 ? ' With one block every effect is within-group: give blocks to split them.' : '';
  return { decomposition, notes: [note('BLOCKS', `Effects are split over: ${listSome(listed)}.${remark}`)] };
}

function chosenBlocks({ sam, closure }: SamModel, choice: readonly BlockChoice[]): string[] {
  const names = new Map<number, string>();
  for (const { name, members } of choice) {
    for (const at of selectAccounts(sam, members)) {
      const earlier = names.get(at) ?? name;
      if (earlier !== name)
        throw new TramaError(
          'BAD_INPUT',
          `The account ${sam.accounts[at].code} is in two blocks, ${earlier} and ${name}.`,
        );
      names.set(at, name);
    }
  }
  const left = closure.endogenous.filter((at) => !names.has(at)).map((at) => sam.accounts[at].code);
  if (left.length > 0)
    throw new TramaError('BAD_INPUT', `These endogenous accounts are in no block: ${listSome(left)}.`);
  return closure.endogenous.flatMap((at) => names.get(at) ?? []);
}
