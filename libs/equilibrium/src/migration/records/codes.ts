// Gives each region and sector of the records a position, in the tables `region_codes` and `sector_codes`.
import { listSome, looseCode, note, TramaError, type Note } from '@trama/model';
import { withLeadingZeros, type PrefixMap, type Workspace } from '@trama/trade-estimation';

/** More than this, and the column holds something else, perhaps what identifies a person. */
const MOST_CODES = 20_000;
const MISSING = /^(?:|-|#?n\/?a|nan|null)$/i;

export interface MarketCodes {
  regions: string[];
  sectors: string[];
  notes: Note[];
}

export async function writeCodes(workspace: Workspace, concordance?: PrefixMap): Promise<MarketCodes> {
  const notes: Note[] = [];
  const [regionTexts, sectorTexts] = [await textsOf(workspace, 'region'), await textsOf(workspace, 'sector')];
  const sectorOf = concordance ? mapped(sectorTexts, concordance, notes) : unified(sectorTexts, notes);
  return {
    regions: await writeLookup(workspace, 'region_codes', unified(regionTexts, notes)),
    sectors: await writeLookup(workspace, 'sector_codes', sectorOf),
    notes,
  };
}

/** The commonest first. */
async function textsOf(workspace: Workspace, field: 'region' | 'sector'): Promise<string[]> {
  const rows = await workspace.rows<{ text: string }>(`SELECT ${field} AS text FROM records
    WHERE worker IS NOT NULL AND year IS NOT NULL GROUP BY text ORDER BY count(*) DESC, text LIMIT ${MOST_CODES + 1}`);
  if (rows.length <= MOST_CODES) return rows.map(({ text }) => text).filter((text) => !MISSING.test(text));
  throw new TramaError('TOO_LARGE', `The ${field} column has over ${MOST_CODES} codes. Is it the right one?`);
}

/** `0191` in one year's file and `191` in the next are one code, or every worker in it would seem to move. */
function unified(texts: readonly string[], notes: Note[]): Map<string, string> {
  const spellings = new Map<string, string>();
  for (const text of texts) {
    const code = text.replace(/^(\d+)\.0+$/, '$1');
    if (code.length > (spellings.get(looseCode(text))?.length ?? 0)) spellings.set(looseCode(text), code);
  }
  const codes = new Map(texts.map((text) => [text, spellings.get(looseCode(text)) ?? text]));
  const changes = [...codes]
    .filter(([text, code]) => text !== code)
    .map(([text, code]) => `"${text}" as "${code}"`);
  if (changes.length > 0) notes.push(note('CODES_UNIFIED', `Read ${listSome(changes)}.`));
  return codes;
}

function mapped(texts: readonly string[], concordance: PrefixMap, notes: Note[]): Map<string, string> {
  const spelt = unified(texts, notes);
  const bare = (text: string): string => (spelt.get(text) ?? text).replace(/[\s./-]/g, '');
  const activities = withLeadingZeros(texts.map(bare), 'the records', notes);
  const codes = new Map<string, string>();
  texts.forEach((text, at) => {
    const shares = concordance.sharesOf(activities[at]) ?? [];
    if (shares.length > 1) {
      throw new TramaError('AMBIGUOUS', `--sectors splits the activity ${text}, and a job is in one sector.`);
    }
    if (shares.length === 1) codes.set(text, shares[0].target.code);
  });
  const unmapped = texts.filter((text) => !codes.has(text));
  notes.push(...concordance.notes);
  if (unmapped.length > 0) notes.push(note('UNMAPPED_SECTOR', `--sectors lacks ${listSome(unmapped)}.`));
  return codes;
}

/** Returns the codes in order. Positions count from 1, which leaves 0 for non-employment. */
async function writeLookup(
  workspace: Workspace,
  name: string,
  codeOf: Map<string, string>,
): Promise<string[]> {
  const codes = [...new Set(codeOf.values())].sort();
  const positions = new Map(codes.map((code, at) => [code, at + 1]));
  await workspace.table(name, 'text VARCHAR, position INTEGER', (add) =>
    codeOf.forEach((code, text) => add([text, positions.get(code)])),
  );
  return codes;
}
