// What the labels around the flows mean, in English, Portuguese and the codes of Eurostat, the OECD and WIOD.
import { isTotalLabel } from '@trama/files';
import { fold, type FinalUser } from '@trama/model';

export type Role =
  | FinalUser
  /** Final consumption of no one user: a subtotal, or else that of households. */
  | 'consumption'
  /** Final demand of no one user: a subtotal, or else all there is. */
  | 'finalDemand'
  | 'discrepancy'
  | 'output'
  | 'valueAdded'
  | 'income'
  | 'wages'
  | 'contributions'
  | 'surplus'
  | 'productionTaxes'
  | 'imports'
  | 'productTaxes'
  /** A cost that counts towards a column's total and is not kept. */
  | 'otherInputs'
  | 'jobs'
  | 'satellite'
  | 'intermediate'
  | 'total'
  /** "Total North" or "Total emissions": only the sums can tell. */
  | 'maybeTotal';

type Rules = readonly (readonly [Role, RegExp])[];

const OUTPUT =
  /^(?:(?:total|gross|domestic|industry|sector) )*(?:outputs?|production)(?: total| bp| at basic prices?)?$|^(?:valor (?:bruto |total )?d[ae] producao|producao(?: total| bruta)?|total da producao)(?: total| a precos? basicos?)?$|^(?:vbp|go|p1|out|indout)$/;
const VALUE_ADDED =
  /^(?:total |gross )*value added|^(?:total do )?valor (?:adicionado|agregado|acrescentado)|^(?:g?va|vab|valu|b1 ?g|pib|gdp)$/;
const INCOME =
  /compensation|^remunerac|^(?:total )?(?:labou?r|household|employee) (?:income|costs?)$|^rend(?:a|imentos?) d[oa]s? (?:trabalho|familias)$|^(?:income|renda|d1|labr)$/;
const WAGES =
  /^(?:total )?(?:wages?|salaries|salarios?|massa salarial|ordenados)\b|^(?:labou?r|trabalho|d11)$/;
const JOBS =
  /^(?:total (?:de )?|number of |numero de )?(?:jobs|employment|employees|workers|persons (?:employed|engaged)|empregos?|ocupacoes|ocupados|pessoal ocupado|postos de trabalho|fator trabalho)\b|^emp$/;
const IMPORTS =
  /^(?:total (?:d[ae]s? )?|less |menos |intermediate |foreign )?(?:imports?|imported|importac(?:ao|oes)|importad[oa]s?)\b|^(?:insumos|produtos) importados|^(?:impo|p7)$/;
const DISCREPANCY = /discrepan|^(?:ajustes?|adjustments?|disc|errors and omissions|erros e omissoes)$/;
const INTERMEDIATE =
  /intermedia(?:te|ri[oa]s?)\b|^(?:ci|ci total|total ci|total do produto|ttl int fnl|ii fob|p2(?: ?pp)?|prod(?:ucao)? nac(?:ional)?|domestic products)$/;
const TOTAL =
  /^total (?:demand|uses?|sales|supply|inputs?|outlays?|purchases|costs?|d[aeo]s? (?:demanda|usos|vendas|insumos))\b|^(?:demanda|oferta|usos?) tota(?:l|is)\b|^(?:tu|tfu|cpa total)$/;
const MAYBE_TOTAL = /^(?:sub ?)?total\b|\b(?:sub ?)?total$|^soma\b/;

/** The first rule that fits any of a column's labels gives its role, so a part comes before its group's heading. */
const COLUMN_RULES: Rules = [
  ['discrepancy', DISCREPANCY],
  ['jobs', JOBS],
  ['income', INCOME],
  ['wages', WAGES],
  ['valueAdded', VALUE_ADDED],
  ['nonProfits', /non ?profit|npish|isflsf|sem fins (?:de )?lucr|^(?:cons np|p3 s15)$/],
  [
    'exports',
    /\bexport(?:s|acao|acoes)?\b|non ?resident|^(?:expo?|cons nonres|p6\w*|rest of (?:the )?world|resto do mundo)$/,
  ],
  ['imports', IMPORTS],
  [
    'households',
    /household(?!s as employers)|familias?\b|^(?:private|personal) consumption|^consumo (?:privado|pessoal|familiar)|^(?:hh|hfce|pce|cons h|p3 s14)$/,
  ],
  [
    'government',
    /government|governo|^public consumption|^consumo (?:publico|da administracao)|^(?:govt?|ggfc|cons g|p3 s13)$/,
  ],
  [
    'inventories',
    /inventor(?:y|ies)|estoques?\b|existencias|\bstocks?\b|^(?:changes? in |acquisitions? .*)?valuables$|^(?:invnt|inven|p5[23m])$/,
  ],
  [
    'investment',
    /capital formation|formacao (?:bruta )?de capital|\binvesti?ments?\b|\binvestimentos?\b|^(?:gfcf|fbcf|fbkf|gcf|p5|p51 ?g?)$/,
  ],
  ['other', /^other final|^outras? demandas?|purchases abroad|^(?:dpabr|cons abr|p33)$/],
  ['output', OUTPUT],
  ['intermediate', INTERMEDIATE],
  ['finalDemand', /final (?:demand|uses?)\b|demanda final|usos? fina(?:l|is)|^(?:fd|df|demand|demanda)$/],
  ['total', TOTAL],
  [
    'consumption',
    /^(?:total )?(?:final )?consumption(?: expenditure)?$|^consumo(?: final)?(?: total)?$|^p3$/,
  ],
  ['maybeTotal', MAYBE_TOTAL],
];

const ROW_RULES: Rules = [
  [
    'satellite',
    /earners|self employed|factor cost|custo (?:de |dos )?fatores|^pib otica|\bper\b|\bpor (?:unidade|trabalhador)|multipli|coeff?icient/,
  ],
  ['discrepancy', DISCREPANCY],
  [
    'productTaxes',
    /(?:tax|subsid).* on (?:\w+ )*(?:products|imports)|(?:impostos?|subsidios).* (?:sobre|aos) (?:os? |a )?(?:produtos?|importac)|^(?:net )?(?:product|import) (?:tax|dut)|^(?:net |indirect )*taxes(?: less subsidies)?$|^(?:impostos|tributos)(?: indiretos)?(?: liquidos)?(?: de subsidios)?$|^(?:icms|ipi|outros iil)\b|^imp(?:osto de)? import|^txs (?:imp|int) fnl$|^(?:\w+ )?taxsub$|^(?:txsp|tls|tariffs|d21 ?(?:x|m d) ?31)$/,
  ],
  [
    'productionTaxes',
    /(?:tax|subsid).* production|production tax|(?:impostos?|subsidios).* producao|^(?:other (?:net )?taxes|outros impostos|subsidies|subsidios|d29\w*)$/,
  ],
  [
    'surplus',
    /surplus|mixed income|excedente|rendimento misto|^(?:profits?|lucros?|capital|eob|gos|depreciation|depreciacao|k1)$|consumption of fixed capital|^other value added|^outros? valor(?:es)? adicionado/,
  ],
  ['jobs', JOBS],
  ['income', INCOME],
  ['wages', WAGES],
  ['wages', /^(?:households?|familias)$/],
  ['contributions', /social (?:security )?contributions|contribuicoes sociais|encargos sociais/],
  ['valueAdded', VALUE_ADDED],
  ['imports', IMPORTS],
  ['imports', /^(?:foreign|abroad|exterior|rest of (?:the )?world|resto do mundo|imp \w+)$/],
  ['output', /^x$/],
  ['otherInputs', /cif fob|purchases (?:abroad|on the domestic)|transport margins|^other inputs$/],
  ['output', OUTPUT],
  ['intermediate', INTERMEDIATE],
  ['total', TOTAL],
  ['maybeTotal', MAYBE_TOTAL],
];

/** `valueAdded`, `VALUE_ADDED` and `Value added (1) = (2) + (3)` are all "value added". */
export function wordsOf(label: string): string {
  const spaced = label.replace(/\([^()]*\)|\[[^[\]]*\]|=.*/g, ' ').replace(/(\p{Ll}{2})(\p{Lu})/gu, '$1 $2');
  return fold(spaced)
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

function roleBy(rules: Rules, labels: readonly string[]): Role | undefined {
  const phrases = labels.map((label) => wordsOf(label.slice(0, 200)));
  const role = rules.find(([, pattern]) => phrases.some((phrase) => pattern.test(phrase)))?.[0];
  return (role ?? 'maybeTotal') === 'maybeTotal' && labels.some(isTotalLabel) ? 'total' : role;
}

export const columnRole = (labels: readonly string[]): Role | undefined => roleBy(COLUMN_RULES, labels);
export const rowRole = (labels: readonly string[]): Role | undefined => roleBy(ROW_RULES, labels);

const NEVER_A_SECTOR = new RegExp(
  [OUTPUT, TOTAL, /^(?:sub ?)?total\b|\b(?:sub ?)?total$|^(?:soma|sum|totais|totals)$|discrepan/]
    .map(({ source }) => source)
    .join('|') +
    '|^(?:imports?|importac(?:ao|oes)|households?|familias|value added|valor adicionado|taxes|impostos|jobs|empregos|(?:consumo )?intermediario|intermediate (?:consumption|use))$',
);

/** Whether a label names no sector, even if it heads both a row and a column. "Production" can be one. */
export function isNeverSector(label: string): boolean {
  const words = wordsOf(label.slice(0, 200));
  return NEVER_A_SECTOR.test(words) && !/^(?:go|out|p1|tu|production|producao)$/.test(words);
}

export const FINAL_USERS: readonly FinalUser[] = [
  'households',
  'nonProfits',
  'government',
  'investment',
  'inventories',
  'exports',
  'other',
];

export function isFinalUser(role: string | undefined): role is FinalUser {
  return FINAL_USERS.some((user) => user === role);
}

export function isFinalDemand(role: Role | undefined): boolean {
  return isFinalUser(role) || role === 'finalDemand' || role === 'consumption';
}

export function isTotal(role: Role | undefined): boolean {
  return role === 'total' || role === 'intermediate' || role === 'maybeTotal';
}

/** The titles of label columns. */
export const TITLES = {
  code: /^(?:(?:sector|industry|product) )?(?:code|cod|codigo|id)\b/,
  region: /^(?:regions?|regiao|regioes|uf|state|estado|country|pais|geo|ref area)(?: code)?$/,
  unit: /^(?:units?|unidades?)(?: lab| de medida)?$/,
  year: /^(?:year|ano|time|time period)$/,
  value: /^(?:values?|valor(?:es)?|obs value|amount|flows?|fluxos?)$/,
};
