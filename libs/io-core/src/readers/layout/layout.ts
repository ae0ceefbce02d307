import { placeOf, type Sheet } from '@trama/files';
import type { Note, Place, RegionLabel, SectorLabel } from '@trama/model';
import type { Role } from '../vocabulary';

/** A sheet to be read as a table. It may be a view of the file's own: one year of it, or its long form made wide. */
export interface Source {
  sheet: Sheet;
  /** Where a cell of the view lies in the file. */
  placeAt: (row?: number, column?: number) => Place;
  year?: number;
  /** All the years that the sheet holds, if there are several. */
  years?: number[];
  unit?: string;
  region?: RegionLabel;
  notes: Note[];
}

export function sourceOf(sheet: Sheet): Source {
  return { sheet, placeAt: (row, column) => placeOf(sheet, row, column), notes: [...sheet.notes] };
}

/** A row or column beside the flows. */
export interface Heading {
  /** Its position in the sheet. */
  at: number;
  role?: Role;
  code: string;
  name: string;
  unit?: string;
  regionCode?: string;
  /** The file states its role and code, so neither is to be guessed or changed. */
  isDeclared?: boolean;
}

/** Where the parts of a table lie in a sheet. */
export interface Layout {
  source: Source;
  regions: RegionLabel[];
  sectors: SectorLabel[];
  /** The sheet's row and column for each row of the table; `ABSENT` if a region lacks that sector. */
  rows: number[];
  columns: number[];
  sideRows: Heading[];
  sideColumns: Heading[];
  unit?: string;
  year?: number;
  /** The rows' codes say that flows include imports, as the OECD's `TTL_` does. */
  hasTotalFlows?: boolean;
  /** It is the template, which states every role. */
  isDeclared?: boolean;
  notes: Note[];
}

export const ABSENT = -1;

/** The one region of a table that names none. */
export const WHOLE_ECONOMY: RegionLabel = { code: 'ALL', name: 'Whole economy' };
