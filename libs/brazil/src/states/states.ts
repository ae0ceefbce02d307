import { CodeIndex, type RegionLabel } from '@trama/model';
import { BRAZIL } from '../ibge/economy';

/** One of the 26 states or the Federal District. Its code is its abbreviation, and its alias IBGE's number. */
export interface State extends RegionLabel {
  /** The first two digits of its municipalities' codes, and of its invoices' access keys. */
  ibgeCode: string;
  /** In decimal degrees, to about a kilometre. */
  capital: { name: string; latitude: number; longitude: number };
}

const ROWS: readonly [string, string, string, string, number, number][] = [
  ['11', 'RO', 'Rondônia', 'Porto Velho', -8.76, -63.9],
  ['12', 'AC', 'Acre', 'Rio Branco', -9.97, -67.81],
  ['13', 'AM', 'Amazonas', 'Manaus', -3.12, -60.02],
  ['14', 'RR', 'Roraima', 'Boa Vista', 2.82, -60.67],
  ['15', 'PA', 'Pará', 'Belém', -1.46, -48.5],
  ['16', 'AP', 'Amapá', 'Macapá', 0.03, -51.07],
  ['17', 'TO', 'Tocantins', 'Palmas', -10.18, -48.33],
  ['21', 'MA', 'Maranhão', 'São Luís', -2.53, -44.3],
  ['22', 'PI', 'Piauí', 'Teresina', -5.09, -42.8],
  ['23', 'CE', 'Ceará', 'Fortaleza', -3.73, -38.53],
  ['24', 'RN', 'Rio Grande do Norte', 'Natal', -5.79, -35.21],
  ['25', 'PB', 'Paraíba', 'João Pessoa', -7.12, -34.86],
  ['26', 'PE', 'Pernambuco', 'Recife', -8.05, -34.88],
  ['27', 'AL', 'Alagoas', 'Maceió', -9.67, -35.74],
  ['28', 'SE', 'Sergipe', 'Aracaju', -10.91, -37.07],
  ['29', 'BA', 'Bahia', 'Salvador', -12.97, -38.5],
  ['31', 'MG', 'Minas Gerais', 'Belo Horizonte', -19.92, -43.94],
  ['32', 'ES', 'Espírito Santo', 'Vitória', -20.32, -40.34],
  ['33', 'RJ', 'Rio de Janeiro', 'Rio de Janeiro', -22.91, -43.2],
  ['35', 'SP', 'São Paulo', 'São Paulo', -23.55, -46.63],
  ['41', 'PR', 'Paraná', 'Curitiba', -25.43, -49.27],
  ['42', 'SC', 'Santa Catarina', 'Florianópolis', -27.6, -48.55],
  ['43', 'RS', 'Rio Grande do Sul', 'Porto Alegre', -30.03, -51.23],
  ['50', 'MS', 'Mato Grosso do Sul', 'Campo Grande', -20.47, -54.62],
  ['51', 'MT', 'Mato Grosso', 'Cuiabá', -15.6, -56.1],
  ['52', 'GO', 'Goiás', 'Goiânia', -16.68, -49.25],
  ['53', 'DF', 'Distrito Federal', 'Brasília', -15.79, -47.88],
];

/** In the order of IBGE's numbers. */
export const STATES: readonly State[] = ROWS.map(([ibgeCode, code, name, capital, latitude, longitude]) => ({
  code,
  name,
  aliases: [ibgeCode],
  parentCode: BRAZIL.code,
  ibgeCode,
  capital: { name: capital, latitude, longitude },
}));

/** Finds a state by abbreviation, IBGE number or name, with or without accents. */
export const STATE_INDEX = new CodeIndex(STATES, 'state');

/** The states as the regions of a dataset. */
export function stateLabels(): RegionLabel[] {
  return STATES.map(({ code, name, ibgeCode, parentCode }) => ({
    code,
    name,
    aliases: [ibgeCode],
    parentCode,
  }));
}
