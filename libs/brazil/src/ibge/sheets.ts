// Tells IBGE's sheets apart by their titles and headers. The names of files and sheets play no part in it.
import {
  isBlank,
  isDash,
  looksNumeric,
  openSheets,
  span,
  unpack,
  type InputFile,
  type Sheet,
} from '@trama/files';
import { fold, TramaError } from '@trama/model';

/** The sheets of a workbook of input-output matrices (MIP) that hold flows, with their titles. */
export const MIP_TITLES = {
  resources: 'Recursos de bens e serviços',
  uses: 'Usos de bens e serviços',
  domestic: 'Oferta e demanda da produção nacional',
  imported: 'Oferta e demanda de produtos importados',
  domesticTaxes: 'Destino dos impostos sobre produtos nacionais',
  importedTaxes: 'Destino dos impostos sobre produtos importados',
  domesticTrade: 'Destino da margem de comércio sobre produtos nacionais',
  importedTrade: 'Destino da margem de comércio sobre produtos importados',
  domesticTransport: 'Destino da margem de transporte sobre produtos nacionais',
  importedTransport: 'Destino da margem de transporte sobre produtos importados',
} as const;
export type MipPart = keyof typeof MIP_TITLES;

/** The sheets of the supply and use tables (TRU), which share two titles, with the captions that set them apart. */
export const TRU_CAPTIONS = {
  supply: 'Oferta de bens e serviços',
  make: 'Produção das atividades',
  imports: 'Importação de bens',
  intermediate: 'Consumo intermediário das atividades',
  final: 'Demanda final',
  valueAdded: 'Componentes do valor adicionado',
} as const;
export type TruPart = keyof typeof TRU_CAPTIONS;

export interface IbgeSheet {
  sheet: Sheet;
  part: MipPart | TruPart;
  year: number;
  /** The heading of the column of names, which is the top of the header. */
  corner: { row: number; column: number };
  /** The first row below the header. */
  firstRow: number;
  /** All the header's text, folded. */
  header: string;
}

export interface Survey {
  sheets: IbgeSheet[];
  /** The names of the files that hold none of IBGE's tables. */
  otherFiles: string[];
  /** Why some workbooks could not be opened. */
  faults: TramaError[];
}

const HEADER_WITHIN_ROWS = 30;
const CORNER = /^(?:descricao do produto|operacoes)/;
/** Tables of 2001 that IBGE left behind, hidden, in its use workbooks. Some programs show them on saving. */
const LEFTOVER_NAME = /^2[mno]02$/i;

export function isMip({ part }: IbgeSheet): boolean {
  return part in MIP_TITLES;
}

export function listsActivities(part: IbgeSheet['part']): boolean {
  return part !== 'supply' && part !== 'imports' && part !== 'final';
}

export function isAtPreviousPrices({ header }: IbgeSheet): boolean {
  return header.includes('ano anterior');
}

/** Finds IBGE's sheets in workbooks, and in archives of them. */
export async function survey(files: readonly InputFile[]): Promise<Survey> {
  const found: Survey = { sheets: [], otherFiles: [], faults: [] };
  for (const file of unpack(files)) {
    try {
      const sheets = mayBeWorkbook(file) ? withoutLeftovers((await openSheets(file)).flatMap(recognise)) : [];
      found.sheets.push(...sheets);
      if (sheets.length === 0) found.otherFiles.push(file.name);
    } catch (error) {
      if (!(error instanceof TramaError)) throw error;
      found.faults.push(error);
    }
  }
  return found;
}

/** Spares opening the large text files that other readers are after. */
function mayBeWorkbook(file: InputFile): boolean {
  if (/\.(?:xlsx?|ods)$/i.test(file.name)) return true;
  if (/\.(?:csv|tsv|txt|xml|json|pdf|docx?|odt)$/i.test(file.name)) return false;
  return ['d0cf', '504b'].includes(Buffer.from(file.head(2)).toString('hex'));
}

function withoutLeftovers(sheets: IbgeSheet[]): IbgeSheet[] {
  const named = sheets.filter(({ sheet }) => !LEFTOVER_NAME.test(sheet.name));
  const shown = named.filter(({ sheet }) => !sheet.hidden);
  // A hidden sheet counts only if it completes the tables on show.
  const completes = ({ year, part }: IbgeSheet): boolean =>
    shown.some((other) => other.year === year) && !shown.some((other) => other.part === part);
  return named.filter((each) => !each.sheet.hidden || completes(each));
}

function recognise(sheet: Sheet): IbgeSheet[] {
  const textsOf = (row: number): string[] =>
    (sheet.rows[row] ?? []).map((cell) => (typeof cell === 'string' ? fold(cell) : ''));
  const row = span(0, HEADER_WITHIN_ROWS).find((at) => textsOf(at).some((text) => CORNER.test(text)));
  if (row === undefined) return [];
  const column = textsOf(row).findIndex((text) => CORNER.test(text));
  const isData = (at: number): boolean =>
    !isBlank(sheet.rows[at][column]) &&
    sheet.rows[at].slice(column + 1).some((cell) => looksNumeric(cell) || isDash(cell));
  const firstRow = span(row + 1, sheet.rows.length - 1).find(isData) ?? sheet.rows.length;
  const header = span(row, firstRow - 1)
    .flatMap(textsOf)
    .join('|');
  for (const title of span(0, row - 1)
    .flatMap(textsOf)
    .reverse()) {
    const part = partOf(title, header);
    const year = title.match(/\b(?:19|20)\d\d\b/)?.[0];
    if (part && year) return [{ sheet, part, year: Number(year), corner: { row, column }, firstRow, header }];
  }
  return [];
}

function partOf(title: string, header: string): MipPart | TruPart | undefined {
  const titled = (Object.keys(MIP_TITLES) as MipPart[]).find((part) =>
    title.includes(fold(MIP_TITLES[part])),
  );
  if (titled !== 'resources' && titled !== 'uses') return titled;
  const blocks: TruPart[] =
    titled === 'resources' ? ['supply', 'make', 'imports'] : ['intermediate', 'final', 'valueAdded'];
  const present = blocks.filter((part) => header.includes(fold(TRU_CAPTIONS[part])));
  // The matrices' workbook sets side by side the blocks that the yearly tables give a sheet each.
  return present.length > 1 ? titled : present.at(0);
}
