// Brings every item, from whatever file, into the table `items`, and every cancelled key into `cancellations`.
import type { InputFile } from '@trama/files';
import { counted, listSome, note, TramaError, type Note } from '@trama/model';
import type { ImportOptions } from '@trama/plugin-sdk';
import { fieldsOf, looksLikeTable, membersOf, openTable, scan, unrounded } from './files';
import { namedColumns, vocabularyOf } from './headers';
import { CODED_FIELDS, ITEM_FIELDS, type InvoiceDocument, type InvoiceScheme } from './scheme';
import { columnNames, identifierOf, numberIn, taxpayerOf, textIn, type RowSource } from './source';
import type { Workspace } from './workspace';

/** Larger amounts are faults of the file, and would swamp the ledger's sums. */
const LARGEST_AMOUNT = 1e15;

export interface Staged {
  /** Documents and lines that could not be read at all. */
  unreadable: { documents: number; lines: number };
  /** The fields that some file has. */
  fields: Set<string>;
  notes: Note[];
}

export async function stageItems(
  workspace: Workspace,
  scheme: InvoiceScheme,
  files: readonly InputFile[],
  options: ImportOptions,
): Promise<Staged> {
  const vocabulary = vocabularyOf(scheme, options.columns);
  const taxes = scheme.taxes.map(({ code }) => code);
  const needed = [...scheme.marks, 'issuerRegion', 'recipientRegion', 'commodity', 'value'];
  needed.push(
    ...namedColumns(scheme, options.columns).keys(),
    ...(options.year === undefined ? [] : ['date']),
  );
  const layout = {
    vocabulary,
    needed: [...new Set(needed)],
    amounts: ['value', 'discount', 'quantity', ...taxes],
  };
  const allFields = [...ITEM_FIELDS, ...taxes];
  const staged: Staged = { unreadable: { documents: 0, lines: 0 }, fields: new Set(), notes: [] };
  const [tables, faults, cancelled] = [[] as InputFile[], [] as string[], [] as string[]];
  let [position, skipped] = [0, 0];

  const textColumns = columnNames(allFields.length).map((name) => `${name} VARCHAR`);
  await workspace.table('documents', textColumns.join(', '), async (add) => {
    for (const [at, given] of files.entries()) {
      for (const file of membersOf([given])) {
        workspace.step((0.3 * at) / files.length, 'Reading');
        position++;
        const document = await documentIn(file, scheme);
        if (document) {
          for (const item of document.items) add(allFields.map((field) => item[field]));
          if (document.items.length > 0) taxes.forEach((tax) => staged.fields.add(tax));
          for (const key of document.cancelled) cancelled.push(key);
          for (const fault of document.faults) faults.push(`file ${position} (${fault})`);
          if (document.items.length + document.cancelled.length + document.faults.length === 0) skipped++;
        } else if (looksLikeTable(file) || (await fieldsOf(file, vocabulary, options)).size >= 3)
          tables.push(file);
        else skipped++;
      }
    }
  });
  const fields = new Map(allFields.map((field, at) => [field, at]));
  const documents: RowSource = { from: 'documents', fields, decimal: 'point', notes: [] };
  await scan(workspace, 'The documents', documents, `CREATE TABLE items AS ${itemsIn(documents, scheme)}`);
  await workspace.table('documents', 'c0 VARCHAR', (add) => cancelled.forEach((key) => add([key])));
  await workspace.run(`CREATE TABLE cancellations AS
    SELECT DISTINCT md5_number(${withoutPrefix(identifierOf('c0'), scheme)}) AS invoice FROM documents; DROP TABLE documents`);

  // A member of an archive keeps its bytes once it is read, so each is let go in turn.
  const tableCount = tables.reverse().length;
  for (let file = tables.pop(); file; file = tables.pop()) {
    workspace.step(0.5 - (0.2 * (tables.length + 1)) / tableCount, 'Reading');
    const source = await openTable(workspace, file, layout, options);
    staged.unreadable.lines += await scan(
      workspace,
      file.name,
      source,
      `INSERT INTO items ${itemsIn(source, scheme)}`,
    );
    for (const field of source.fields.keys()) staged.fields.add(field);
    staged.notes.push(...source.notes);
  }

  if ((await workspace.number('SELECT count(*) FROM items')) === 0) {
    const why = faults.length > 0 ? `: ${listSome(faults, 3)}` : '';
    const names = listSome(
      files.map(({ name }) => name),
      3,
    );
    throw new TramaError('UNRECOGNISED_LAYOUT', `No invoice item could be read from ${names}${why}.`);
  }
  staged.unreadable.documents = faults.length;
  // Files are told by their place in the import, since their names often hold keys.
  if (faults.length > 0) {
    const message = `${counted(faults.length, 'document')} could not be read, so the ledger lacks the value: ${listSome(faults)}.`;
    staged.notes.push(note('UNREADABLE_DOCUMENTS', message));
  }
  if (staged.unreadable.lines > 0) {
    const message = `${counted(staged.unreadable.lines, 'line')} did not split into the header's columns, so the ledger lacks the value.`;
    staged.notes.push(note('UNREADABLE_LINES', message));
  }
  if (skipped > 0) {
    staged.notes.push(
      note('FILES_SKIPPED', `Passed over ${counted(skipped, 'file')} with no invoice or cancellation.`),
    );
  }
  return staged;
}

async function documentIn(
  file: InputFile,
  { documents }: InvoiceScheme,
): Promise<InvoiceDocument | undefined> {
  if (!documents?.mayBe(file)) return undefined;
  try {
    return await documents.read(file);
  } catch (error) {
    if (!(error instanceof TramaError) || error.code === 'TOO_LARGE') throw error;
    return { items: [], cancelled: [], faults: ['its bytes are damaged'] };
  }
}

function withoutPrefix(key: string, { keyPrefix }: InvoiceScheme): string {
  if (!keyPrefix) return key;
  return `CASE WHEN starts_with(${key}, '${keyPrefix}') THEN substr(${key}, ${keyPrefix.length + 1}) ELSE ${key} END`;
}

/** Identifiers become hashes here, and last only as long as the workspace. */
function itemsIn(source: RowSource, scheme: InvoiceScheme): string {
  const identifiers = ['key', 'issuer', 'recipient'].map(
    (field) => `${unrounded(textIn(source, field))} AS ${field}Text`,
  );
  const inKey = scheme.issuerInKey;
  const issuerInKey = inKey
    ? `CASE WHEN length(key) = ${inKey.keyLength} THEN substr(key, ${inKey.start}, ${inKey.length}) END`
    : 'NULL';
  const coded = CODED_FIELDS.map((field) => {
    const text = `coalesce(${textIn(source, field)}, '')`;
    // Without the time of day, dates are few.
    return `${field === 'date' ? `split_part(split_part(ltrim(${text}), ' ', 1), 'T', 1)` : text} AS ${field}`;
  });
  const optional = ['quantity', 'billed', ...scheme.taxes.map(({ code }) => code)];
  const sound = (amount: string): string =>
    `CASE WHEN abs(${amount}) < ${LARGEST_AMOUNT} THEN ${amount} END AS ${amount}`;
  const isFilled = [...source.fields.keys()].map((field) => `${textIn(source, field)} IS NOT NULL`);
  return `SELECT md5_number(key) AS invoice, item, ${taxpayerOf('issuer')} AS issuer,
      ${taxpayerOf('recipient')} AS recipient, ${[...CODED_FIELDS, ...['value', ...optional].map(sound)].join(', ')}
    FROM (SELECT *, ${withoutPrefix('wholeKey', scheme)} AS key,
        coalesce(${identifierOf('issuerText')}, ${issuerInKey}) AS issuer
      FROM (SELECT *, ${identifierOf('keyText')} AS wholeKey, ${identifierOf('recipientText')} AS recipient
        FROM (SELECT ${[...identifiers, ...coded].join(', ')},
            TRY_CAST(${numberIn(source, 'item')} AS INTEGER) AS item,
            ${numberIn(source, 'value')} - coalesce(${numberIn(source, 'discount')}, 0) AS value,
            ${optional.map((field) => `${numberIn(source, field)} AS ${field}`).join(', ')}
          FROM ${source.from} WHERE ${isFilled.join(' OR ')})))`;
}

/** Fills `register` with each taxpayer's activity; the lowest code stands if a taxpayer has several. */
export async function stageRegister(
  workspace: Workspace,
  scheme: InvoiceScheme,
  files: readonly InputFile[],
  options: ImportOptions,
): Promise<Note[]> {
  const vocabulary = new Map([
    ['taxpayer', ['taxpayer', ...scheme.registerHeaders.taxpayer]],
    ['activity', ['activity', ...scheme.registerHeaders.activity]],
  ]);
  const layout = { vocabulary, needed: [...vocabulary.keys()], amounts: [] };
  await workspace.run('CREATE TABLE listed (taxpayer UBIGINT, activity VARCHAR)');
  let unreadable = 0;
  for (const file of membersOf(files)) {
    const source = await openTable(workspace, file, layout, { encoding: options.encoding });
    const sql = `INSERT INTO listed SELECT ${taxpayerOf(identifierOf('text'))}, activity FROM (
      SELECT ${unrounded(textIn(source, 'taxpayer'))} AS text, ${textIn(source, 'activity')} AS activity FROM ${source.from})`;
    unreadable += await scan(workspace, file.name, source, sql);
  }
  await workspace.run(`CREATE TABLE register AS SELECT taxpayer, min(activity) AS activity FROM listed
    WHERE activity IS NOT NULL GROUP BY taxpayer; DROP TABLE listed`);
  const message = `${counted(unreadable, 'line')} of the register could not be read.`;
  return unreadable > 0 ? [note('UNREADABLE_LINES', message)] : [];
}
