import type { InputFile } from '@trama/files';
import { didYouMean, TramaError } from '@trama/model';
import {
  defineReader,
  Fit,
  type Draft,
  type ImportContext,
  type ImportOptions,
  type Reader,
} from '@trama/plugin-sdk';
import { pruned, sortedLabels, type InvoiceFlows } from '../flows';
import { INVOICE_FLOWS } from '../kind';
import { combineLedger, InvoiceReason } from '../ledger';
import { combineFindings } from '../merge';
import { readPrefixMap, type PrefixMap } from './concordance';
import { fieldsOf, membersOf } from './files';
import { vocabularyOf } from './headers';
import { judgeItems } from './judging';
import { writeLookups, type Classifications } from './lookups';
import { INVOICE_OPTIONS, settingsOf } from './options';
import { isParquet } from './parquet-source';
import type { InvoiceScheme } from './scheme';
import { stageItems, stageRegister } from './staging';
import { batchesOf, cellsOf, chargesOf, findingsOf, goodsOf, ledgerOf } from './totals';
import { withWorkspace } from './workspace';

/** Detection looks no further, since an import may have millions of files. */
const FILES_TO_JUDGE_BY = 20;

/** The reader of a country's invoices: its documents, and items in CSV or Parquet. */
export function invoiceReader(scheme: InvoiceScheme): Reader<InvoiceFlows> {
  return defineReader<InvoiceFlows>({
    format: scheme.format,
    description: scheme.description,
    options: INVOICE_OPTIONS,
    streams: true,
    confidential: true,
    mergeMethod: 'trade.mergeInvoices',
    async detect(files, options) {
      let seen = 0;
      try {
        for (const file of membersOf(files)) {
          if (await isOfScheme(file, scheme, options)) return Fit.CERTAIN;
          if (++seen === FILES_TO_JUDGE_BY) break;
        }
      } catch (error) {
        // Of a fault that any reader would meet, the others have more to say.
        if (!(error instanceof TramaError) || isParquet(files[0])) throw error;
      }
      return Fit.NONE;
    },
    read: (files, options, context) => readInvoices(scheme, files, options, context),
  });
}

async function isOfScheme(file: InputFile, scheme: InvoiceScheme, options: ImportOptions): Promise<boolean> {
  if (scheme.documents?.mayBe(file)) return scheme.documents.recognises(file);
  // Another format may have a --columns of its own.
  const columns = options.columns?.includes('=') ? options.columns : undefined;
  const fields = await fieldsOf(file, vocabularyOf(scheme, columns), options);
  return scheme.marks.every((field) => fields.has(field)) && fields.size > scheme.marks.length;
}

async function readInvoices(
  scheme: InvoiceScheme,
  files: readonly InputFile[],
  options: ImportOptions,
  { attachments, progress }: ImportContext,
): Promise<Draft<InvoiceFlows>> {
  const settings = settingsOf(options);
  const { memory, minIssuers, ...rules } = settings;
  const maps = await classificationsOf(scheme, attachments);
  const inputBytes = [files, ...attachments.values()].flat().reduce((total, { size }) => total + size, 0);
  return withWorkspace({ megabytes: memory, inputBytes }, progress, async (workspace) => {
    await workspace.run(`CREATE TYPE reason AS ENUM ('${Object.keys(InvoiceReason).join("', '")}')`);
    const registerNotes = await stageRegister(workspace, scheme, attachments.get('register') ?? [], options);
    const { unreadable, fields, notes } = await stageItems(workspace, scheme, files, options);
    const taxes = sortedLabels(
      scheme.taxes.filter(({ code }) => fields.has(code)).map(({ code, name }) => ({ code, name })),
    );
    const taxCodes = taxes.map(({ code }) => code);
    const valueRead = await workspace.number('SELECT fsum(value) FROM items');

    workspace.step(0.5, 'Classifying');
    const labels = await writeLookups(workspace, scheme, {
      ...maps,
      dateOrder: options.dateOrder ?? scheme.dateOrder,
    });
    const findings = await judgeItems(workspace, settings, taxCodes);

    workspace.step(0.8, 'Adding up');
    const lost = {
      invoices: unreadable.documents + unreadable.lines,
      items: unreadable.lines,
      value: 0,
      billed: null,
    };
    const data = pruned({
      ...labels,
      unit: options.unit ?? scheme.unit,
      rules: {
        format: scheme.format,
        ...rules,
        products: maps.products?.digest ?? null,
        sectors: maps.sectors?.digest ?? null,
        operations: maps.operations?.digest ?? null,
      },
      minIssuers,
      taxes,
      valueRead,
      ledger: combineLedger([...(await ledgerOf(workspace)), { reason: 'MALFORMED', ...lost }]),
      findings: combineFindings([...findings, ...(await findingsOf(workspace, labels))]),
      batches: await batchesOf(workspace, labels),
      goods: await goodsOf(workspace, labels, taxCodes),
      charges: await chargesOf(workspace, labels, taxCodes),
      ...(await cellsOf(workspace, labels, memory)),
    });
    const mapNotes = [maps.products, maps.sectors, maps.operations].flatMap((map) => map?.notes ?? []);
    return { kind: INVOICE_FLOWS, data, notes: [...notes, ...registerNotes, ...mapNotes] };
  });
}

async function classificationsOf(
  { concordanceHeaders: headers }: InvoiceScheme,
  attachments: ImportContext['attachments'],
): Promise<Classifications> {
  const read = async (name: string, source: RegExp, target: RegExp): Promise<PrefixMap | undefined> => {
    const files = attachments.get(name);
    return files && readPrefixMap(files, { flag: `--${name}`, source, target });
  };
  const operations = await read('operations', headers.operation, /reason/);
  const reasons: string[] = Object.values(InvoiceReason);
  for (const { target, weight } of operations?.shares ?? []) {
    if (weight < 1) throw new TramaError('BAD_INPUT', '--operations gives two reasons for one code.');
    if (reasons.includes(target.code)) continue;
    throw new TramaError(
      'UNKNOWN_CODE',
      `--operations has the unknown reason "${target.code}".${didYouMean(target.code, reasons)}`,
    );
  }
  return {
    products: await read('products', headers.commodity, headers.product),
    sectors: await read('sectors', headers.activity, headers.sector),
    operations,
  };
}
