import { expect, test } from '@jest/globals';
import { strToU8, zipSync } from 'fflate';
import { serialize } from 'node:v8';
import { gzipSync } from 'node:zlib';
import { fileOf } from '@trama/files';
import { readFiles, runMethod } from '@trama/plugin-sdk/testing';
import { invoiceFlowsMethod } from '@trama/trade-estimation';
import { ruleOfCfop } from './cfop';
import { nfeReader } from './nfe.reader';

const SELLER = '11222333000181';
const BUYER = '44555666000199';
const keyOf = (number) => `352401${SELLER}55001${String(number).padStart(9, '0')}1123456780`;
const NAMESPACE = 'xmlns="http://www.portalfiscal.inf.br/nfe"';

function invoice(
  number,
  {
    cfop = 6101,
    value = 100,
    status = 100,
    environment = 1,
    purpose = 1,
    to = 'MG',
    party = `<CNPJ>${BUYER}</CNPJ>`,
  } = {},
) {
  return `<nfeProc ${NAMESPACE}><NFe><infNFe Id="NFe${keyOf(number)}">
    <ide><mod>55</mod><dhEmi>2024-01-31T23:30:00-03:00</dhEmi><tpAmb>${environment}</tpAmb><finNFe>${purpose}</finNFe></ide>
    <emit><CNPJ>${SELLER}</CNPJ><xNome>A &amp; B</xNome><enderEmit><UF>SP</UF></enderEmit></emit>
    <dest>${party}<enderDest><UF>${to}</UF></enderDest></dest>
    <det nItem="1"><prod><NCM>01012100</NCM><CFOP>${cfop}</CFOP><vProd>${value + 10}</vProd><vDesc>10</vDesc></prod>
      <imposto><ICMS><ICMS00><vICMS>${value * 0.12}</vICMS></ICMS00></ICMS></imposto></det>
    <total><ICMSTot><vNF>${value + 5}</vNF></ICMSTot></total><transp><transporta><UF>BA</UF></transporta></transp>
    </infNFe></NFe><protNFe><infProt><chNFe>${keyOf(number)}</chNFe><cStat>${status}</cStat></infProt></protNFe></nfeProc>`;
}

const cancellation = (number, answer) => `<procEventoNFe ${NAMESPACE}>
  <evento><infEvento><tpAmb>1</tpAmb><chNFe>${keyOf(number)}</chNFe><tpEvento>110111</tpEvento></infEvento></evento>
  <retEvento><infEvento><cStat>${answer}</cStat></infEvento></retEvento></procEventoNFe>`;

const ledgerOf = ({ data }) =>
  Object.fromEntries(data.ledger.map(({ reason, invoices, value }) => [reason, [invoices, value]]));
const flowsOf = (draft, detail = 'SELLERS') =>
  runMethod(invoiceFlowsMethod, { dataset: 't', detail }, { t: draft });

test('a zip of documents is counted by reason, whatever is wrong with some, and keeps no identifier', async () => {
  const documents = [
    invoice(1),
    invoice(1),
    invoice(1, { environment: 2, value: 1 }),
    invoice(2, { value: 200 }),
    cancellation(2, 135),
    cancellation(1, 501),
    invoice(3, { status: 302, value: 300 }),
    invoice(4, { purpose: 3, value: 400 }),
    invoice(5, { cfop: 7101, to: 'EX', value: 500 }),
    invoice(6, { cfop: 2101, value: 600 }),
    invoice(7, { cfop: 2101, value: 700, party: '<CPF>12345678909</CPF>' }),
    invoice(8, { cfop: 6202, value: 80 }),
    invoice(9).slice(0, 400),
    `<!DOCTYPE nfeProc [<!ENTITY amount "5">]>${invoice(10).replace('<vDesc>10', '<vDesc>&amount;')}`,
    invoice(11).replace('<vDesc>10', '<vDesc>&amount;'),
  ];
  const members = Object.fromEntries(documents.map((text, at) => [`${keyOf(at)}.xml`, strToU8(text)]));
  const zip = fileOf('invoices.zip', zipSync({ ...members, 'notes.md': strToU8('Some words.') }));
  const register = [fileOf('register.csv', `cnpj;cnae\n11.222.333/0001-81;0151201\n${BUYER};1011201\n`)];
  const draft = await readFiles([nfeReader], [zip], { minIssuers: '1' }, { register });

  expect(ledgerOf(draft)).toEqual({
    SALE: [1, 100],
    PURCHASE: [1, 700],
    PURCHASE_RETURN: [1, 80],
    MALFORMED: [3, 0],
    TEST_ENVIRONMENT: [1, 1],
    CANCELLED: [1, 200],
    DENIED: [1, 300],
    DUPLICATE: [1, 100],
    ADJUSTMENT: [1, 400],
    FOREIGN_TRADE: [1, 500],
    MIRROR_ENTRY: [1, 600],
  });
  expect(draft.data.ledger[0].billed).toBe(105);
  const { rows, commodities } = await flowsOf(draft);
  expect(
    rows.map((row) => [
      row.originCode,
      row.destinationCode,
      row.sellerSectorCode,
      row.buyerSectorCode,
      row.value,
      row.returns,
    ]),
  ).toEqual([
    ['MG', 'SP', null, '0151201', 700, 0],
    ['MG', 'SP', '1011201', '0151201', 0, 80],
    ['SP', 'MG', '0151201', '1011201', 100, 0],
  ]);
  expect(commodities).toContainEqual(
    expect.objectContaining({ regionCode: 'SP', commodityCode: '01012100', tax: 'icms', percent: 12 }),
  );
  const kept = serialize([draft.data, draft.notes]).toString('latin1');
  expect(kept).not.toMatch(/11222333|44555666|12345678|[0-9a-f]{16}/);
});

const CSV = [
  'Notas de janeiro',
  'CHAVE DE ACESSO;NÚMERO PRODUTO;DATA EMISSÃO;UF EMITENTE;UF DESTINATÁRIO;CÓDIGO NCM/SH;CFOP;VALOR TOTAL;DESCRIÇÃO',
  `${keyOf(1)};1;13/01/2024 10:00:00;São Paulo;31;1012100;6.102;1.234,50;"Cavalo; ""raça"""`,
  `${keyOf(1)};2;13/01/2024 10:00:00;sp;MG;1012100;6,102;R$ 10,00;`,
  `${keyOf(2)};1;02/12/2023;SP;MG;1012100;6102;7,00;`,
  `${keyOf(3)};1;13/01/2024;SP;MG;1012100;6102;dez;`,
  `${keyOf(4)};1;13/01/2024;SP;MG;1012100;6102;5,00;um;campo a mais`,
  `${keyOf(5)};1;13/01/2024;SP;MG;99999999;6102;3,00;`,
  `${keyOf(6)};1;13/01/2024;SP;MG;1012100;6199;2,00;`,
  '',
].join('\r\n');

test('an extract in the Brazilian style is read, in a legacy code page and compressed', async () => {
  const file = fileOf("it's [a] *.csv.gz", gzipSync(Buffer.from(CSV, 'latin1')));
  const products = [
    fileOf(
      'ncm.csv',
      'NCM;Nome NCM;Produto;Peso\n01;Animais vivos;A;1\n0101;Cavalos;B;0,25\n0101;Cavalos;C;0,75\n',
    ),
  ];
  const draft = await readFiles([nfeReader], [file], { year: '2024', minIssuers: '1' }, { products });
  expect(ledgerOf(draft)).toEqual({
    RESALE: [1, 1244.5],
    MALFORMED: [2, 0],
    OTHER_YEAR: [1, 7],
    UNKNOWN_OPERATION: [1, 2],
    UNMAPPED_PRODUCT: [1, 3],
  });
  const { rows } = await flowsOf(draft, 'PRODUCTS');
  expect(rows.map(({ productCode, resales }) => [productCode, resales])).toEqual([
    ['B', 311.125],
    ['C', 933.375],
  ]);
});

test('keys that a spreadsheet has rounded, and missing columns, are refused', async () => {
  const read = (text) => readFiles([nfeReader], [fileOf('a.csv', text)]);
  await expect(read(CSV.replaceAll(/\d{44}/g, '3,52401E+43'))).rejects.toThrow('have been rounded');
  await expect(read(CSV.replace('VALOR TOTAL', 'VL'))).rejects.toThrow('no column for value');
});

test.each([
  ['5101', 'SALE'],
  ['6404', 'RESALE'],
  ['6152', 'TRANSFER'],
  ['6411', 'PURCHASE_RETURN'],
  ['6932', 'SERVICE'],
  ['5929', 'NOT_A_SALE'],
  ['6502', 'FOR_EXPORT'],
  ['1202', 'SALE_RETURN'],
  ['2556', 'MIRROR_ENTRY'],
  ['3101', 'FOREIGN_TRADE'],
  ['4101', 'UNKNOWN_OPERATION'],
])('CFOP %s is %s', (cfop, reason) => expect(ruleOfCfop(cfop).reason).toBe(reason));
