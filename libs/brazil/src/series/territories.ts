import { fold, type RegionLabel } from '@trama/model';
import { BRAZIL } from '../ibge/economy';
import { stateLabels } from '../states/states';
import { keyPartOf } from './keys';

/** What a download says of a place. */
export interface Territory {
  name?: string;
  /** IBGE's number. */
  code?: string;
  /** The territorial levels, by name, of which it is one. Empty if the download does not say. */
  levels: readonly string[];
}

export interface FoundRegion {
  region: RegionLabel;
  /** Its code had to be made from its name, which another place may share. */
  byName: boolean;
}

/** In the order of IBGE's numbers. Initials will not do as codes: SE is Sergipe. */
const GREAT_REGIONS = ['Norte', 'Nordeste', 'Sudeste', 'Sul', 'Centro-Oeste'].map((name, at) => ({
  code: name.toUpperCase().replace('-', '_'),
  name,
  aliases: [String(at + 1)],
  parentCode: BRAZIL.code,
}));
const STATE_REGIONS = stateLabels();

/** The levels whose members are all known here. */
const LISTED = new Map<string, readonly RegionLabel[]>([
  ['brasil', [BRAZIL]],
  ['regiao', GREAT_REGIONS],
  ['uf', STATE_REGIONS],
]);

/** Each level's short name, and how SIDRA and Ipeadata spell it. */
const LEVELS: readonly [string, RegExp][] = [
  ['brasil', /^(?:brasil|br)$/],
  ['regiao', /^(?:(?:grandes? )?regi(?:ao|oes)|gr)$/],
  ['uf', /^(?:unidades? da federacao|estados?|uf)$/],
  ['municipio', /^(?:municipios?|mu)$/],
  ['meso', /^(?:mesorregi(?:ao|oes)(?: geograficas?)?|me)$/],
  ['micro', /^(?:microrregi(?:ao|oes)(?: geograficas?)?|mi)$/],
  ['rm', /^(?:regiao metropolitana(?: ate \d{4})?|rm)$/],
];
const OTHER_LEVEL =
  /^(?:regiao (?:geografica|integrada|metropolitana)|(?:sub)?distrito$|bairro$|aglomeracao urbana|concentracao urbana|arranjo populacional|semiarido|amazonia legal)/;

function knownLevelOf(name: string): string | undefined {
  const folded = fold(name);
  return LEVELS.find(([, spelling]) => spelling.test(folded))?.[0];
}

/** The levels that a heading such as "Brasil, Município e Microrregião Geográfica" lists, if it lists levels. */
export function levelsIn(heading: string): string[] | undefined {
  const levels = heading.split(/, | e /);
  const isLevel = (name: string): boolean => Boolean(knownLevelOf(name)) || OTHER_LEVEL.test(fold(name));
  return isLevel(levels[0]) ? levels : undefined;
}

/** The state that "Acari (RN)" or "Acari - RN" names. */
export function stateAfter(name: string): RegionLabel | undefined {
  const match = /(?: \(([A-Z]{2})\)| - ([A-Z]{2}))$/.exec(name);
  return match ? STATE_REGIONS.find(({ code }) => code === (match[1] ?? match[2])) : undefined;
}

/** Brazil, a great region or a state. */
export function listedRegionOf({ name, code, levels }: Territory): RegionLabel | undefined {
  const lists = levels.length > 0 ? levels.map((level) => knownLevelOf(level) ?? '') : [...LISTED.keys()];
  const folded = name && fold(name);
  return lists
    .flatMap((level) => LISTED.get(level) ?? [])
    .find((region) =>
      folded ? fold(region.name) === folded : (region.aliases?.includes(code ?? '') ?? levels.length === 1),
    );
}

export function regionOf(territory: Territory): FoundRegion {
  const listed = listedRegionOf(territory);
  if (listed) return { region: listed, byName: false };

  const { code, name = code ?? '' } = territory;
  const levels = territory.levels
    .map((level) => knownLevelOf(level) ?? keyPartOf(level))
    .filter((level) => !LISTED.has(level));
  if (code && /^\d{7}$/.test(code) && (levels.length === 0 || levels.includes('municipio'))) {
    const state = STATE_REGIONS.find(({ aliases }) => aliases?.includes(code.slice(0, 2)));
    return { region: { code, name, parentCode: (state ?? BRAZIL).code }, byName: false };
  }
  const candidates = code ? levels.filter((level) => level !== 'municipio') : levels;
  const parts = candidates.length === 1 ? [candidates[0], code || name] : [name, code];
  const region = {
    code: parts.flatMap((part) => (part ? keyPartOf(part) : [])).join('_'),
    name,
    parentCode: (stateAfter(name) ?? BRAZIL).code,
  };
  return { region, byName: !code };
}

/** A region, after those that contain it. */
export function withParents(region: RegionLabel): RegionLabel[] {
  const parent = [BRAZIL, ...STATE_REGIONS].find(({ code }) => code === region.parentCode);
  return parent ? [...withParents(parent), region] : [region];
}
