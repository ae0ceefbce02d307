import { didYouMean, fold, TramaError } from '@trama/model';
import { ITEM_FIELDS, type InvoiceScheme } from './scheme';

/** The headers that stand for each field, the likeliest first. */
export type Vocabulary = ReadonlyMap<string, readonly string[]>;

const plain = (header: string): string => fold(header).replace(/[^\p{L}\p{N}]/gu, '');

/** The scheme's headers, except where `--columns` names another. */
export function vocabularyOf(scheme: InvoiceScheme, columns?: string): Vocabulary {
  const vocabulary = new Map<string, readonly string[]>([
    ...ITEM_FIELDS.map((field) => [field, [...(scheme.headers[field] ?? []), field]] as const),
    ...scheme.taxes.map(({ code, headers }) => [code, [code, ...headers]] as const),
  ]);
  for (const [field, header] of namedColumns(scheme, columns)) vocabulary.set(field, [header]);
  return vocabulary;
}

/** The pairs of `--columns`. */
export function namedColumns(scheme: InvoiceScheme, columns?: string): Map<string, string> {
  const fields = [...ITEM_FIELDS, ...scheme.taxes.map(({ code }) => code)];
  const pairs = (columns?.split(',') ?? []).map((pair): [string, string] => {
    const [name, ...header] = pair.split('=');
    const field = fields.find((candidate) => plain(candidate) === plain(name));
    if (field && header.length > 0) return [field, header.join('=')];
    const cause = `--columns takes pairs such as value=AMOUNT, and "${pair}" is not one.`;
    throw new TramaError('BAD_INPUT', cause + didYouMean(name, fields));
  });
  return new Map(pairs);
}

/** The position of each field that the header has. */
export function fieldsIn(header: readonly string[], vocabulary: Vocabulary): Map<string, number> {
  const names = header.map(plain);
  const found = [...vocabulary].flatMap(([field, headers]) => {
    const position = headers.map((each) => names.indexOf(plain(each))).find((at) => at >= 0);
    return position === undefined ? [] : [[field, position] as const];
  });
  return new Map(found);
}

/** As `fieldsIn`, but a field that is needed and absent, or that has two columns, is an error. */
export function checkedFieldsIn(
  file: string,
  header: readonly string[],
  vocabulary: Vocabulary,
  needed: readonly string[],
): Map<string, number> {
  const fields = fieldsIn(header, vocabulary);
  const missing = needed.filter((field) => !fields.has(field));
  if (missing.length > 0) {
    const wanted = missing.map((field) => `${field} (${vocabulary.get(field)?.slice(0, 3).join(' or ')})`);
    const cause = `There is no column for ${wanted.join(', ')}. Rename it, or name it as in --columns ${missing[0]}=HEADER.`;
    throw new TramaError('UNRECOGNISED_LAYOUT', cause, { file });
  }
  for (const at of fields.values()) {
    if (header.map(plain).lastIndexOf(plain(header[at])) === at) continue;
    throw new TramaError('AMBIGUOUS', `Two columns are headed "${header[at]}". Remove or rename one.`, {
      file,
    });
  }
  return fields;
}
