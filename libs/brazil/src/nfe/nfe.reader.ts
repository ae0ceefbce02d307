import { fold } from '@trama/model';
import { invoiceReader, type InvoiceReason, type InvoiceScheme } from '@trama/trade-estimation';
import { STATE_INDEX, stateLabels } from '../states/states';
import { ruleOfCfop } from './cfop';
import { CANCELLED_STATUSES, readNfe } from './document';
import { openingOf } from './xml';

const ofIssuer = (...names: string[]): string[] =>
  names.flatMap((name) => [`${name} emitente`, `${name} emit`, `emit ${name}`]);
const ofRecipient = (...names: string[]): string[] =>
  names.flatMap((name) => [`${name} destinatario`, `${name} dest`, `dest ${name}`]);

/** The tags of the XML layout, and the words of extracts in Portuguese and English. */
const HEADERS: InvoiceScheme['headers'] = {
  key: ['chave de acesso', 'chave acesso', 'chave', 'chave nfe', 'chNFe', 'access key'],
  item: ['nItem', 'numero item', 'numero do item', 'num item', 'numero produto', 'item number'],
  date: ['dhEmi', 'dEmi', 'data emissao', 'data de emissao', 'dt emissao', 'issue date', 'data'],
  status: ['cStat', 'situacao'],
  environment: ['tpAmb', 'ambiente'],
  purpose: ['finNFe', 'finalidade'],
  operation: ['CFOP', 'codigo cfop', 'cod cfop'],
  commodity: ['NCM', 'codigo ncm', 'cod ncm', 'codigo ncm sh', 'ncm sh'],
  unit: ['uTrib', 'uCom', 'unidade'],
  quantity: ['qTrib', 'qCom', 'quantidade'],
  value: [
    'vProd',
    'valor produto',
    'valor do produto',
    'valor item',
    'goods value',
    'value',
    'valor',
    'valor total',
  ],
  discount: ['vDesc', 'desconto', 'valor desconto'],
  issuer: [...ofIssuer('cnpj', 'cpf cnpj'), 'issuer id', 'issuer cnpj'],
  issuerRegion: [...ofIssuer('uf'), 'uf origem', 'issuer state', 'issuer uf'],
  issuerActivity: [...ofIssuer('cnae'), 'issuer cnae'],
  recipient: [...ofRecipient('cnpj', 'cpf cnpj'), 'recipient id', 'recipient cnpj'],
  recipientRegion: [...ofRecipient('uf'), 'uf destino', 'recipient state', 'recipient uf'],
  recipientActivity: [...ofRecipient('cnae'), 'recipient cnae'],
  recipientKind: ofRecipient('tipo'),
};

/** For each field, what its values say. The first pattern that fits decides. */
const OBJECTIONS: Record<'status' | 'environment' | 'purpose', [RegExp, InvoiceReason | undefined][]> = {
  status: [
    [/^(?:(?:100|150)\b|autorizad|authori[sz]ed)/, undefined],
    [new RegExp(`^(?:(?:${CANCELLED_STATUSES.join('|')})\\b|cancel)`), 'CANCELLED'],
    [/^(?:\d{3}\b|(?:uso )?denegad|rejei|denied|rejected)/, 'DENIED'],
  ],
  environment: [
    [/^(?:1\b|produc)/, undefined],
    [/^(?:2\b|homolog|test)/, 'TEST_ENVIRONMENT'],
  ],
  purpose: [
    [/^[124]\b|normal|complement|devoluc|return/, undefined],
    [/^[356]\b|ajuste|adjustment|credito|debito/, 'ADJUSTMENT'],
  ],
};

const CODE_FORMS = {
  operation: { pattern: /^\d{4}$/, lostZero: [] as number[] },
  commodity: { pattern: /^\d{2,8}$/, lostZero: [1, 7] },
  activity: { pattern: /^\d{2,7}$/, lostZero: [3, 6] },
};

const STATE_LABELS = stateLabels();

const NFE: InvoiceScheme = {
  format: 'nfe',
  description:
    "Brazil's electronic invoices, as XML (files, a folder or a zip) or as items in CSV or Parquet, added up " +
    'into flows between states.',
  unit: 'R$',
  headers: HEADERS,
  marks: ['operation', 'commodity'],
  taxes: [
    { code: 'icms', name: 'ICMS', headers: ['vICMS', 'valor icms'] },
    { code: 'icmsSt', name: 'ICMS collected by substitution', headers: ['vICMSST', 'valor icms st'] },
    { code: 'ipi', name: 'IPI', headers: ['vIPI', 'valor ipi'] },
    { code: 'pis', name: 'PIS', headers: ['vPIS', 'valor pis'] },
    { code: 'cofins', name: 'Cofins', headers: ['vCOFINS', 'valor cofins'] },
  ],
  issuerInKey: { keyLength: 44, start: 7, length: 14 },
  keyPrefix: 'NFE',
  dateOrder: 'dmy',
  concordanceHeaders: {
    commodity: /ncm|commodity/,
    product: /produto|product/,
    activity: /cnae/,
    sector: /atv|atividade|setor|sector|activity/,
    operation: /cfop|operation/,
  },
  registerHeaders: {
    taxpayer: ['cnpj'],
    activity: ['cnae', 'cnae fiscal', 'cnae fiscal principal', 'cnae principal'],
  },
  region(text) {
    if (['ex', 'exterior', '99'].includes(fold(text))) return 'abroad';
    const position = STATE_INDEX.find(text);
    return position === undefined ? undefined : STATE_LABELS[position];
  },
  objection(field, text) {
    const rule = OBJECTIONS[field].find(([pattern]) => pattern.test(text));
    return rule ? rule[1] : 'UNKNOWN_STATUS';
  },
  partyKind(text) {
    if (/^(?:person|pf|f|cpf|(?:pessoa )?fisica)$/.test(text)) return 'person';
    return /^(?:government|governo|orgao publico)$/.test(text) ? 'government' : 'firm';
  },
  code(field, text) {
    const { pattern, lostZero } = CODE_FORMS[field];
    // 5101.0 has been a number; 01.11-3 is punctuated.
    const digits = text.replace(/^(\d+)[.,]0$/, '$1').replace(/[\s.,/-]/g, '');
    const code = lostZero.includes(digits.length) && !/^0\d/.test(digits) ? `0${digits}` : digits;
    return pattern.test(code) ? code : undefined;
  },
  operation: ruleOfCfop,
  documents: {
    mayBe: (file) => /\.xml$/i.test(file.name) || /^<(?!!doctype html|html)/i.test(openingOf(file)),
    recognises: (file) => /portalfiscal\.inf\.br\/nfe|<(?:\w+:)?(?:nfeProc|NFe)\b/.test(openingOf(file)),
    read: readNfe,
  },
};

export const nfeReader = invoiceReader(NFE);
