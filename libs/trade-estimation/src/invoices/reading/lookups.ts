// Judges each distinct value of the coded fields once, and writes the verdicts as tables for the items to join.
import { firstDayOf, fold, looseCode, periodOfDate, TramaError, type Labelled } from '@trama/model';
import { PARTIES, sortedLabels, type InvoiceLabels } from '../flows';
import type { PrefixMap, Share } from './concordance';
import type { CodedField, InvoiceScheme } from './scheme';
import type { Workspace } from './workspace';

const MOST_DISTINCT_VALUES = 200_000;

/** The region of a party abroad. */
export const ABROAD = -1;

export interface Classifications {
  products?: PrefixMap;
  sectors?: PrefixMap;
  operations?: PrefixMap;
  dateOrder?: string;
}

export async function writeLookups(
  workspace: Workspace,
  scheme: InvoiceScheme,
  given: Classifications,
): Promise<InvoiceLabels> {
  const distinct = async (fields: CodedField[], more = ''): Promise<string[]> => {
    const union = fields.map((field) => `SELECT DISTINCT ${field} AS text FROM items`).join(' UNION ');
    const rows = await workspace.rows<{ text: string }>(`${union} ${more} LIMIT ${MOST_DISTINCT_VALUES}`);
    if (rows.length < MOST_DISTINCT_VALUES) return rows.map(({ text }) => text);
    throw new TramaError(
      'BAD_INPUT',
      `The column for ${fields[0]} has too many different values to be one of codes.`,
    );
  };
  const write = (
    name: string,
    columns: string,
    texts: string[],
    judge: (text: string) => (string | number | boolean | undefined)[],
  ): Promise<void> =>
    workspace.table(name, `text VARCHAR, ${columns}`, (add) =>
      texts.forEach((text) => add([text, ...judge(fold(text))])),
    );

  for (const field of ['status', 'environment', 'purpose'] as const) {
    await write(`${field}_of`, 'objection reason', await distinct([field]), (text) => [
      text === '' ? undefined : scheme.objection(field, text),
    ]);
  }
  const dates = await distinct(['date']);
  if (dates.some(Boolean) && !dates.some((text) => dayOf(fold(text), given.dateOrder))) {
    throw new TramaError(
      'BAD_CELL',
      'No date of issue can be read. Write dates as 2024-01-31 or 31/01/2024.',
    );
  }
  await write('date_of', 'day DATE', dates, (text) => [dayOf(text, given.dateOrder)]);
  await write('kind_of', 'party INTEGER', await distinct(['recipientKind']), (text) => {
    const kind = scheme.partyKind(text);
    return [
      kind === 'person' || kind === 'government'
        ? PARTIES.indexOf(kind === 'person' ? 'HOUSEHOLDS' : 'GOVERNMENT')
        : undefined,
    ];
  });
  const units = await distinct(['unit']);
  const unitIds = positionsOf(units.map((text) => ({ code: fold(text) })));
  await write('unit_of', 'id INTEGER', units, (text) => [unitIds.get(text)]);
  await write(
    'operation_of',
    'code VARCHAR, rule reason, crosses BOOLEAN',
    await distinct(['operation']),
    (text) => {
      const code = scheme.code('operation', text);
      if (code === undefined) return [undefined, 'MALFORMED', undefined];
      const { reason, crossesRegions } = scheme.operation(code);
      return [code, given.operations?.sharesOf(code)?.[0].target.code ?? reason, crossesRegions];
    },
  );

  const places = new Map(
    (await distinct(['issuerRegion', 'recipientRegion'])).map((text) => [text, scheme.region(text.trim())]),
  );
  const regions = sortedLabels([...places.values()].filter((place) => typeof place === 'object'));
  checkSpellings(regions);
  const regionIds = positionsOf(regions);
  await workspace.table('region_of', 'text VARCHAR, id INTEGER', (add) => {
    for (const [text, place] of places)
      add([text, place === 'abroad' ? ABROAD : place && regionIds.get(place.code)]);
  });

  /** Writes `FIELD_of` (text to code) and `FIELD_shares` (code to targets), whose ids start at `firstId`. */
  const classify = async (
    field: 'commodity' | 'activity',
    texts: string[],
    concordance: PrefixMap | undefined,
    firstId: number,
  ): Promise<{ codes: Labelled[]; targets: Labelled[] }> => {
    const codeOf = new Map(texts.map((text) => [text, scheme.code(field, text.trim())]));
    const codes = sortedLabels([...codeOf.values()].flatMap((code) => (code ? { code, name: code } : [])));
    const shares = codes.map((label): Share[] =>
      concordance ? (concordance.sharesOf(label.code) ?? []) : [{ target: label, weight: 1 }],
    );
    const targets = sortedLabels(shares.flat().map(({ target }) => target));
    const [codeIds, targetIds] = [positionsOf(codes), positionsOf(targets)];
    await workspace.table(`${field}_of`, 'text VARCHAR, code VARCHAR, id INTEGER', (add) => {
      for (const [text, code] of codeOf) {
        const id = codeIds.get(code ?? '');
        add([text, code, id !== undefined && shares[id].length > 0 ? id + firstId : undefined]);
      }
    });
    await workspace.table(`${field}_shares`, 'id INTEGER, target INTEGER, weight DOUBLE', (add) => {
      for (let id = 0; id < firstId; id++) add([id, id, 1]);
      shares.forEach((own, id) => {
        for (const { target, weight } of own)
          add([id + firstId, (targetIds.get(target.code) ?? 0) + firstId, weight]);
      });
    });
    return { codes, targets };
  };
  const goods = await classify('commodity', await distinct(['commodity']), given.products, 0);
  const activities = await distinct(
    ['issuerActivity', 'recipientActivity'],
    'UNION SELECT activity FROM register',
  );
  const sectors = await classify('activity', activities, given.sectors, PARTIES.length);
  return { regions, products: goods.targets, commodities: goods.codes, sectors: sectors.targets };
}

/** Two spellings of one region would turn its local sales into trade. */
function checkSpellings(regions: readonly Labelled[]): void {
  const seen = new Map<string, string>();
  for (const { code } of regions) {
    const other = seen.get(looseCode(code));
    if (other !== undefined) {
      throw new TramaError(
        'AMBIGUOUS',
        `The regions "${other}" and "${code}" seem to be one. Write it one way.`,
      );
    }
    seen.set(looseCode(code), code);
  }
}

function positionsOf(labels: readonly { code: string }[]): Map<string, number> {
  return new Map(labels.map(({ code }, at) => [code, at]));
}

/** `2024-01-31`, or undefined for text that is no date. A month alone stands for its first day. */
function dayOf(text: string, order?: string): string | undefined {
  const yearFirst =
    /^(\d{4})[-/.](\d\d?)(?:[-/.](\d\d?))?$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)?$/.exec(text);
  const yearLast = /^(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)$/.exec(text);
  let parts = yearFirst && [yearFirst[1], yearFirst[2], yearFirst[3] ?? '1'];
  if (yearLast) {
    if (order === undefined) {
      throw new TramaError(
        'AMBIGUOUS',
        `Say with --date-order whether the day or the month comes first in "${text}".`,
      );
    }
    const [, first, second, year] = yearLast;
    parts = [year.padStart(4, '20'), ...(order === 'dmy' ? [second, first] : [first, second])];
    if (Number(parts[1]) > 12 && Number(parts[2]) <= 12) {
      throw new TramaError(
        'AMBIGUOUS',
        `"${text}" is no date in the order ${order}. Give the order with --date-order.`,
      );
    }
  }
  const period = parts && periodOfDate('DAILY', Number(parts[0]), Number(parts[1]), Number(parts[2]));
  return period ? firstDayOf(period) : undefined;
}
