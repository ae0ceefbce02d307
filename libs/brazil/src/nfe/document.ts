// NF-e and NFC-e documents, layouts 2.00 to 4.00: invoices alone, with their protocol or in lots, and cancellations.
import type { InputFile } from '@trama/files';
import { sum } from '@trama/numerics';
import type { InvoiceDocument, InvoiceItem } from '@trama/trade-estimation';
import { childOf, descendantsOf, parseXml, textAt, XmlFault, type XmlElement } from './xml';

const CANCELLING_EVENTS = ['110111', '110112'];
/** The answers by which the tax authority accepts a cancellation. */
export const CANCELLED_STATUSES = ['101', '135', '136', '151', '155'];
const TEST_ENVIRONMENT = '2';

export async function readNfe(file: InputFile): Promise<InvoiceDocument> {
  const document: InvoiceDocument = { items: [], cancelled: [], faults: [] };
  const attempt = async (read: () => unknown): Promise<void> => {
    try {
      await read();
    } catch (error) {
      if (!(error instanceof XmlFault)) throw error;
      document.faults.push(error.message);
    }
  };
  await attempt(async () => {
    const root = await parseXml(file);
    // A freight bill (CT-e) also has elements called infNFe, but not within NFe.
    const invoices = descendantsOf(root, 'NFe');
    const protocols = descendantsOf(root, 'infProt');
    for (const invoice of invoices) {
      await attempt(() => {
        for (const item of itemsOf(childOf(invoice, 'infNFe'), protocols)) document.items.push(item);
      });
    }
    document.cancelled = cancellationsIn(root);
  });
  return document;
}

function itemsOf(invoice: XmlElement | undefined, protocols: readonly XmlElement[]): InvoiceItem[] {
  const key = /^(?:NFe)?([0-9A-Z]{44})$/.exec(invoice?.attributes.Id?.trim() ?? '')?.[1];
  if (!key) throw new XmlFault('an invoice has no access key');
  const lines = descendantsOf(invoice, 'det');
  if (lines.length === 0) throw new XmlFault('an invoice has no items');
  const [identity, issuer, recipient] = ['ide', 'emit', 'dest'].map((name) => childOf(invoice, name));
  const issuerRegion = textAt(issuer, 'enderEmit', 'UF');
  const isConsumerReceipt = textAt(identity, 'mod') === '65';
  const isWithinState = isConsumerReceipt || textAt(identity, 'idDest') === '1';
  const isPerson =
    textAt(recipient, 'CPF') !== undefined || (isConsumerReceipt && !textAt(recipient, 'CNPJ'));
  const shared: InvoiceItem = {
    key,
    date: textAt(identity, 'dhEmi') ?? textAt(identity, 'dEmi'),
    status: textAt(
      protocols.find((protocol) => textAt(protocol, 'chNFe') === key),
      'cStat',
    ),
    environment: textAt(identity, 'tpAmb'),
    purpose: textAt(identity, 'finNFe'),
    issuer: textAt(issuer, 'CNPJ') ?? textAt(issuer, 'CPF'),
    issuerRegion,
    issuerActivity: textAt(issuer, 'CNAE'),
    recipient: textAt(recipient, 'CNPJ'),
    recipientRegion: textAt(recipient, 'enderDest', 'UF') ?? (isWithinState ? issuerRegion : undefined),
    recipientKind: isPerson ? 'person' : 'firm',
  };
  const goods = lines.map((line) => Math.abs(Number(textAt(line, 'prod', 'vProd'))) || 0);
  const allGoods = sum(goods);
  const total = Number(textAt(invoice, 'total', 'ICMSTot', 'vNF'));
  return lines.map((line, at) => {
    const product = (name: string): string | undefined => textAt(line, 'prod', name);
    const tax = (group: string, amount: string): string =>
      textAt(descendantsOf(childOf(line, 'imposto', group), amount).at(0)) ?? '0';
    return {
      ...shared,
      item: line.attributes.nItem ?? String(at + 1),
      operation: product('CFOP'),
      commodity: product('NCM'),
      value: product('vProd'),
      discount: product('vDesc'),
      // The taxable unit is set by the NCM code more often than the commercial one.
      unit: product('uTrib') ?? product('uCom'),
      quantity: product('uTrib') ? product('qTrib') : product('qCom'),
      billed: String(total * (allGoods > 0 ? goods[at] / allGoods : 1 / lines.length)),
      icms: tax('ICMS', 'vICMS'),
      icmsSt: tax('ICMS', 'vICMSST'),
      ipi: tax('IPI', 'vIPI'),
      pis: tax('PIS', 'vPIS'),
      cofins: tax('COFINS', 'vCOFINS'),
    };
  });
}

/** Only the authority's answer proves a cancellation: a request may have been refused. */
function cancellationsIn(root: XmlElement): string[] {
  const events = descendantsOf(root, 'infEvento').filter((event) =>
    CANCELLING_EVENTS.includes(textAt(event, 'tpEvento') ?? ''),
  );
  const answers = descendantsOf(root, 'procEventoNFe').flatMap((process) => {
    // An answer need not repeat the type of event or the key.
    const [request, answer] = [
      childOf(process, 'evento', 'infEvento'),
      childOf(process, 'retEvento', 'infEvento'),
    ];
    return request && answer && events.includes(request)
      ? [{ ...answer, children: [...answer.children, ...request.children] }]
      : [];
  });
  return [...events, ...answers, ...descendantsOf(root, 'infCanc')]
    .filter((answer) => CANCELLED_STATUSES.includes(textAt(answer, 'cStat') ?? ''))
    .filter((answer) => textAt(answer, 'tpAmb') !== TEST_ENVIRONMENT)
    .flatMap((answer) => textAt(answer, 'chNFe') ?? []);
}
