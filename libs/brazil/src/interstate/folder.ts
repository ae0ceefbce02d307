// Looks through a folder that may hold much else, opening as few workbooks as it can.
import { createHash } from 'node:crypto';
import { countTogether, openSheets, unpack, type InputFile, type Sheet } from '@trama/files';
import { TramaError } from '@trama/model';

/** IBGE's workbooks and the translator are a few megabytes at most, and so are their archives. */
const LARGEST_FILE = 64 * 2 ** 20;
const NOT_A_SHEET = /\.(?:xml|json|\w+json|pdf|docx?|odt|pptx?|md|parquet|png|jpe?g|html?)$/i;
const TEXT = /\.(?:csv|tsv|txt)$/i;

export class Folder {
  /** Why some files could not be opened. It matters only if something is then not found. */
  readonly faults = new Set<string>();
  private readonly files: InputFile[] = [];
  /** The file that was given, by the name of each file that came out of it. */
  private readonly holders = new Map<string, InputFile>();

  constructor(given: readonly InputFile[]) {
    countTogether(given);
    for (const file of given) {
      if (file.size > LARGEST_FILE || NOT_A_SHEET.test(file.name) || /\.(?:csv|txt)\.gz$/i.test(file.name))
        continue;
      try {
        for (const member of unpack([file])) {
          if (member.size > LARGEST_FILE || NOT_A_SHEET.test(member.name)) continue;
          this.files.push(member);
          this.holders.set(member.name, file);
        }
      } catch (error) {
        this.record(error);
      }
    }
  }

  /** The files that were given, archives whole, in which these lie. */
  holdersOf(names: Iterable<string>): InputFile[] {
    return [...new Set([...names].flatMap((name) => this.holders.get(name) ?? []))];
  }

  /**
   * Every distinct file that may hold sheets, in two rounds. The first has the Excel 97 workbooks whose bytes spell
   * out all the words, which is quick to see. The second, with the rest, is needed only if the first falls short.
   */
  rounds(words: readonly string[], { text = false } = {}): InputFile[][] {
    const [likely, rest]: InputFile[][] = [[], []];
    const seen = new Set<string>();
    // As bytes, since Node's search for UTF-16 text misses odd offsets, and can loop for ever.
    const spellings = words.map((word) => [Buffer.from(word, 'latin1'), Buffer.from(word, 'utf16le')]);
    for (const file of this.files) {
      try {
        if (TEXT.test(file.name) ? !text : !isWorkbook(file)) continue;
        const content = file.bytes();
        const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
        const hash = createHash('sha1').update(bytes).digest('hex');
        if (seen.has(hash)) continue;
        seen.add(hash);
        const hasWords = spellings.every((word) => word.some((spelling) => bytes.includes(spelling)));
        (hasWords && !TEXT.test(file.name) ? likely : rest).push(file);
      } catch (error) {
        this.record(error);
      }
    }
    return [likely, rest];
  }

  /** None for a file that does not open. */
  async sheetsOf(file: InputFile): Promise<Sheet[]> {
    return openSheets(file).catch((error: unknown) => {
      this.record(error);
      return [];
    });
  }

  private record(error: unknown): void {
    if (!(error instanceof TramaError)) throw error;
    this.faults.add(error.message);
  }
}

function isWorkbook(file: InputFile): boolean {
  return (
    /\.(?:xlsx?|ods)$/i.test(file.name) ||
    ['d0cf', '504b'].includes(Buffer.from(file.head(2)).toString('hex'))
  );
}
