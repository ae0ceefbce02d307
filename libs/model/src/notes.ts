/** An assumption, repair or warning that belongs with a dataset or a result. */
export interface Note {
  /** Stable, in upper snake case, such as `ZERO_OUTPUT`. */
  code: string;
  message: string;
  /** Marks a dataset's note that every result and dataset made from it repeats. */
  caveat?: true;
}

export function note(code: string, message: string): Note {
  return { code, message };
}

/** A note that nobody should quote a figure from the dataset without, such as that it is invented or estimated. */
export function caveat(code: string, message: string): Note {
  return { code, message, caveat: true };
}

/** Lists items for a message, and counts those that do not fit. */
export function listSome(items: readonly string[], most = 8): string {
  const shown = items.slice(0, most).join(', ');
  return items.length > most ? `${shown} and ${items.length - most} more` : shown;
}

/** A count with its noun: "1 sector", "1,836 rows". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? singular : plural}`;
}

/** A number for a message, without the noise of floating point. */
export function figure(value: number, significantDigits = 8): string {
  return String(Number(value.toPrecision(significantDigits)));
}
