// The 18 activity groups of the regional accounts, and the 68 national activities in each.
import { TramaError, type Labelled } from '@trama/model';

export interface ActivityGroup {
  /** The code of its first activity. The group runs, in code order, up to the next group's first. */
  first: string;
  name: string;
  /** Its heading in the regional accounts, folded. */
  heading: RegExp;
}

export const GROUPS: readonly ActivityGroup[] = [
  { first: '0191', name: 'crop farming', heading: /^agricultura, inclusive (?:o )?apoio/ },
  { first: '0192', name: 'livestock', heading: /^pecuaria/ },
  { first: '0280', name: 'forestry and fishing', heading: /^producao florestal/ },
  { first: '0580', name: 'mining', heading: /^industrias? extrativa/ },
  { first: '1091', name: 'manufacturing', heading: /^industrias? de transformacao/ },
  { first: '3500', name: 'utilities', heading: /^(?:producao e distribuicao de )?eletricidade e gas/ },
  { first: '4180', name: 'construction', heading: /^construcao/ },
  { first: '4500', name: 'trade', heading: /^comercio/ },
  { first: '4900', name: 'transport', heading: /^transportes?, armazenagem/ },
  { first: '5500', name: 'lodging and food', heading: /^(?:servicos de )?alojamento e alimentacao/ },
  { first: '5800', name: 'information', heading: /^(?:servicos de )?informacao e comunicacao/ },
  { first: '6480', name: 'finance', heading: /^atividades financeiras/ },
  { first: '6800', name: 'real estate', heading: /^atividades imobiliarias/ },
  { first: '6980', name: 'business services', heading: /^atividades profissionais/ },
  { first: '8400', name: 'public administration', heading: /^administracao/ },
  { first: '8592', name: 'private education and health', heading: /^educacao e saude (?:privada|mercanti)/ },
  { first: '9080', name: 'arts and other services', heading: /^artes, cultura/ },
  { first: '9700', name: 'domestic services', heading: /^servicos domesticos/ },
];

const groupStartingAt = (code: string): number => GROUPS.findIndex(({ first }) => first === code);

export const CONSTRUCTION = groupStartingAt('4180');
export const PUBLIC_ADMINISTRATION = groupStartingAt('8400');
const PUBLIC_HEALTH = '8691';

/** Farming, mining and manufacturing up to furniture. A product's code is its activity's and one more digit. */
export function isGood(code: string): boolean {
  return code.slice(0, 4) <= '3180';
}

/** For each group, the positions of its activities. */
export function membersOfGroups(activities: readonly Labelled[]): number[][] {
  const members = GROUPS.map((): number[] => []);
  activities.forEach(({ code }, at) => {
    const group =
      code === PUBLIC_HEALTH ? PUBLIC_ADMINISTRATION : GROUPS.findLastIndex(({ first }) => first <= code);
    if (!/^\d{4}$/.test(code) || group < 0) {
      throw new TramaError('UNKNOWN_CODE', `"${code}" is not one of IBGE's 68 activities.`, { sector: code });
    }
    members[group].push(at);
  });
  const empty = GROUPS.find((_, group) => members[group].length === 0);
  if (empty) throw new TramaError('MISSING_DATA', `The national tables have no activity of ${empty.name}.`);
  return members;
}
