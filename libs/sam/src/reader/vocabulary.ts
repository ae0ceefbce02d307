// What accounts are called in English, Portuguese and Spanish, and in the codes of IFPRI, PEP and GAMS models.
import { fold } from '@trama/model';
import { Group } from '../matrix/sam';

/** Whole labels only: "Government services" and "Capital goods" are industries. */
const ACCOUNTS: readonly (readonly [string, RegExp])[] = [
  [
    Group.MARGIN,
    /^(?:trc|trn?[cs]\w? ?\w?|(?:trade |transaction )?margins?|transaction costs?|margens|margenes)$/,
  ],
  [
    Group.TAX,
    /^(?:\w?tax(?:es)?|\w+ tax(?:es)?|tax(?:es)? .*|t[dmix]|vat|tariffs?|import duties|(?:impostos?|impuestos?|tributos?|tarifas?)(?: .*)?)$/,
  ],
  [
    Group.INVESTMENT,
    /^(?:s ?i|s ?inv|inv|[dv]stk|kap acc|capital account|conta (?:de )?capital|accumulation|acumulacao|changes? in (?:stocks?|inventories)|stocks?|inventories|(?:variacao de )?estoques?|(?:(?:savings?|investments?|poupanca|investimentos?|ahorro|inversion)(?: and| e)? ?)+)$/,
  ],
  [
    Group.WORLD,
    /^(?:row|rdm|world|rest of (?:the )?world|resto d(?:o|el) mundo|exterior|foreign|abroad|ext|setor externo)$/,
  ],
  [Group.GOVERNMENT, /^(?:gov|govt|gvt|(?:general |central |local )?government|governo|gobierno)$/],
  [Group.ENTERPRISE, /^(?:ent|entr|firms?|enterprises?|corporations?|companies|empresas?|firmas?)$/],
  [
    Group.HOUSEHOLD,
    /^(?:h|hoh|hh.*|(?:\w+ )?(?:households?|familias?|hogares)(?: ?\d+| (?!goods|appliances|equipment|services|products).*)?)$/,
  ],
  [
    Group.FACTOR,
    /^(?:lab|cap|lnd|f ?(?:lab|cap|lnd|land|liv|mix).*|(?:(?:un|semi ?|low |high )?skilled )?(?:labou?r|trabalho|trabajo)(?: ?\d+)?|capital|value added|valor (?:adicionado|agregado)|land|terra|tierra|(?:factors?|fator(?:es)?|factores)(?: .*)?)$/,
  ],
  [
    Group.ACTIVITY,
    /^(?:act(?: .*)?|activit(?:y|ies)|atividades?|actividad(?:es)?|production|producao|industries|sectors|setores)$/,
  ],
  [Group.COMMODITY, /^(?:com(?: .*)?|commodit(?:y|ies)|products?|produtos?|productos?|goods and services)$/],
  [Group.EXOGENOUS, /^(?:exog|exogenous(?: accounts?)?|(?:contas )?exogenas?)$/],
];

/** The sets of the PEP models, which stand above the codes. */
const PEP_SETS = new Map<string, string>([
  ['L', Group.FACTOR],
  ['K', Group.FACTOR],
  ['J', Group.ACTIVITY],
  ['I', Group.COMMODITY],
  ['X', Group.COMMODITY],
]);

export function groupNamed(label: string): string | undefined {
  const words = fold(label)
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
  return ACCOUNTS.find(([, pattern]) => pattern.test(words))?.[0];
}

/** The group of an account's heading, as in `Activities - Maize`, or of the set that it is listed under. */
export function groupOfHeading(name: string, set = ''): string | undefined {
  const heading = /^(.+?)(?: [-–] |: )/.exec(name)?.[1];
  return PEP_SETS.get(set) ?? groupNamed(set) ?? (heading === undefined ? undefined : groupNamed(heading));
}

export const SAM_TITLE = /social account|contabilidad(?:e)? social|\b(?:sam|mcs)\b/i;
