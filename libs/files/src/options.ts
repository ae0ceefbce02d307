import { TramaError } from '@trama/model';

/** Checks an option that takes one of a few words, in any letter case. */
export function choiceOf<T extends string>(
  flag: string,
  value: string | undefined,
  choices: readonly T[],
): T | undefined {
  if (value === undefined) return undefined;
  const choice = choices.find((candidate) => candidate === value.trim().toLowerCase());
  if (choice) return choice;
  throw new TramaError('BAD_INPUT', `${flag} takes ${choices.join(' or ')}, not "${value}".`);
}
