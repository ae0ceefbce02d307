// The replies of Ipeadata's OData service.
import { parseJson, type InputFile } from '@trama/files';
import { fold, isRecord, note, TramaError, type Frequency } from '@trama/model';
import type { Collector, SeriesHeading } from '../collector';
import { dateIn, numberIn, recordsIn, textIn, type JsonRecord } from '../json';
import { namedAfterFile } from '../keys';
import { regionOf, type Territory } from '../territories';

export const IPEADATA_CODE = /^\w{1,60}$/;

const FREQUENCIES = new Map<string, Frequency>([
  ['diaria', 'DAILY'],
  ['mensal', 'MONTHLY'],
  ['trimestral', 'QUARTERLY'],
  ...['anual', 'quadrienal', 'quinquenal', 'decenal'].map((word) => [word, 'ANNUAL'] as const),
]);

export interface Reply {
  file: InputFile;
  entries: JsonRecord[];
}

export function replyIn(file: InputFile, encoding?: string): Reply {
  const json = parseJson(file, encoding);
  const at = { file: file.name };
  if (isRecord(json) && '@odata.nextLink' in json) {
    throw new TramaError('UNREADABLE_FILE', 'This is one page of a longer reply.', at);
  }
  return { file, entries: recordsIn(isRecord(json) ? json.value : json, 'values or series', at) };
}

/** Ipeadata writes `(%)`, `-` for no unit, and the multiplier apart. */
export function unitOf(unit: string, multiplier = ''): string | undefined {
  const plain = unit.replace(/^-$/, '').replace(/^\(([^()]*)\)$/, '$1');
  return (multiplier ? `${plain} (${multiplier})`.trim() : plain) || undefined;
}

export function inTerritory(heading: SeriesHeading, territory: Territory): SeriesHeading {
  const { region } = regionOf(territory);
  const name = `${heading.name ?? heading.key} - ${region.name}`;
  return { ...heading, key: `${heading.key}.${region.code}`, name, region };
}

/** Values and metadata, in any order. `statedCode` serves for values that do not give theirs. */
export function readReplies(
  replies: readonly Reply[],
  statedCode: string | undefined,
  collector: Collector,
): void {
  const isMetadata = ({ entries }: Reply): boolean => entries.some((entry) => 'SERNOME' in entry);
  const described = new Map(
    replies
      .filter(isMetadata)
      .flatMap(({ entries }) => entries.map(headingOf))
      .map((heading) => [heading.key.toUpperCase(), heading]),
  );
  const headingFor = (code: string | undefined, file: InputFile): SeriesHeading => {
    if (code) return described.get(code.toUpperCase()) ?? { key: code.toUpperCase() };
    if (described.size === 1) {
      const [only] = described.values();
      const message = `${file.name} names no series, and was taken for ${only.key}, which the metadata describe.`;
      collector.note(note('SERIES_ASSUMED', message));
      return only;
    }
    const { note: remark, ...heading } = namedAfterFile(file);
    collector.note(remark);
    return heading;
  };

  for (const { file, entries } of replies.filter((reply) => !isMetadata(reply))) {
    const at = { file: file.name };
    const headings = new Map<string, SeriesHeading>();
    for (const { SERCODIGO, NIVNOME, TERCODIGO, VALDATA, VALVALOR } of entries) {
      const [code, level, territory] = [SERCODIGO, NIVNOME, TERCODIGO].map(textIn);
      const identity = `${code}\n${level}\n${territory}`;
      let heading = headings.get(identity);
      if (!heading) {
        heading = headingFor(code || statedCode, file);
        if (level || territory)
          heading = inTerritory(heading, { code: territory, levels: level ? [level] : [] });
        headings.set(identity, heading);
      }
      collector.add(heading, dateIn(VALDATA, at), numberIn(VALVALOR, textIn(VALDATA).slice(0, 10), at), at);
    }
  }
}

function headingOf({ SERCODIGO, SERNOME, UNINOME, MULNOME, PERNOME }: JsonRecord): SeriesHeading {
  return {
    key: textIn(SERCODIGO).toUpperCase(),
    name: textIn(SERNOME) || undefined,
    unit: unitOf(textIn(UNINOME), textIn(MULNOME)),
    frequency: FREQUENCIES.get(fold(textIn(PERNOME))),
  };
}
