import { countTogether, type InputFile } from '@trama/files';
import { didYouMean, listSome, TramaError } from '@trama/model';
import { Fit, type ImportOption, type ImportOptions, type Reader } from '../reader';

/** The options that every reader takes. */
export const FILE_OPTIONS: readonly ImportOption[] = [
  { name: 'sheet', description: 'the sheet to read, when a workbook has several' },
  { name: 'encoding', description: 'the text encoding, such as utf-8 or windows-1252' },
  { name: 'delimiter', description: 'the character between the cells of a text file' },
  { name: 'decimal', description: 'the decimal mark', choices: ['point', 'comma'] },
  { name: 'dateOrder', description: 'whether the day or the month comes first', choices: ['dmy', 'mdy'] },
];

/** `dateOrder` is `--date-order`. */
export function flagOf(optionName: string): string {
  return `--${optionName.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** The reader of `format`, or else the one that the files fit best. From here on they share the limits of one import. */
export async function chooseReader(
  readers: readonly Reader[],
  files: readonly InputFile[],
  options: ImportOptions,
  format?: string,
): Promise<Reader> {
  countTogether(files);
  const formats = readers.map((reader) => reader.format);
  if (format !== undefined) {
    if (formats.includes(format)) return readers[formats.indexOf(format)];
    throw new TramaError('BAD_INPUT', `Unknown format "${format}".${didYouMean(format, formats)}`);
  }

  const fits = new Map<Reader, Fit>();
  const faults: TramaError[] = [];
  const ask = async (reader: Reader): Promise<void> => {
    try {
      fits.set(reader, await reader.detect(files, options));
    } catch (error) {
      // A file that one reader cannot open may be just what another expects.
      if (!(error instanceof TramaError)) throw error;
      faults.push(error);
    }
  };
  for (const reader of readers) if (reader.streams) await ask(reader);
  if (![...fits.values()].includes(Fit.CERTAIN)) {
    for (const reader of readers) if (!reader.streams) await ask(reader);
  }

  const bestFit = Math.max(Fit.NONE, ...fits.values());
  const best = readers.filter((reader) => fits.get(reader) === bestFit);
  const names = listSome(files.map(({ name }) => name));
  if (bestFit === Fit.NONE) {
    if (faults.length > 0) throw faults.find(({ code }) => code === 'TOO_LARGE') ?? faults[0];
    throw new TramaError(
      'UNRECOGNISED_LAYOUT',
      `No format fits ${names}. Name one with --format to learn what it lacks: ${formats.join(', ')}.`,
    );
  }
  if (best.length === 1) return best[0];
  const choices = best.map((reader) => reader.format).join(' or ');
  throw new TramaError('AMBIGUOUS', `${names} could be ${choices}. Choose with --format.`);
}

/** An option that nothing reads would be ignored silently, so it is refused. */
export function checkOptions(
  owner: string,
  accepted: readonly ImportOption[],
  options: ImportOptions,
  attachments: Iterable<string> = [],
): void {
  const given = Object.keys(options).filter((name) => options[name] !== undefined);
  const attached = [...attachments];
  for (const name of [...given, ...attached]) {
    const option = accepted.find((candidate) => candidate.name === name);
    if (!option) {
      const flags = accepted.map((candidate) => flagOf(candidate.name));
      throw new TramaError(
        'BAD_INPUT',
        `${owner} has no option ${flagOf(name)}.${didYouMean(flagOf(name), flags)}`,
      );
    }
    if (Boolean(option.attachment) !== attached.includes(name)) {
      throw new TramaError('BAD_INPUT', `${flagOf(name)} takes ${option.attachment ? 'a file' : 'text'}.`);
    }
    if (option.choices && !option.choices.includes(options[name] ?? '')) {
      const choices = option.choices.join(' or ');
      throw new TramaError('BAD_INPUT', `${flagOf(name)} is "${options[name]}", and must be ${choices}.`);
    }
  }
}
