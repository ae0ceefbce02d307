import { openSheets, parseJson, textOf, unpack, type InputFile, type Sheet } from '@trama/files';
import { isRecord, TramaError } from '@trama/model';
import type { ImportOptions } from '@trama/plugin-sdk';

export interface Opened {
  sheets: Sheet[];
  /** The units of a sheet's rows, by the rows' first labels, where a file of units gives them. */
  units: Map<Sheet, Map<string, string>>;
  /** The files that hold no part of a table. */
  skipped: string[];
}

const MANIFEST = /(?:^|\/)file_parameters\.json$/;
const NOT_DATA = /\.(?:json|md|pdf|docx?|html?|png|jpe?g)$|(?:^|\/)(?:readme|licen[cs]e|leia-?me)[^/]*$/i;

/**
 * The sheets of all the files. A folder saved by pymrio lists its files in `file_parameters.json`, and only the
 * flows, final demand and extensions among them are opened: the rest are results of the same shape.
 */
export async function openFiles(given: readonly InputFile[], options: ImportOptions): Promise<Opened> {
  const files = unpack(given);
  const opened: Opened = { sheets: [], units: new Map(), skipped: [] };
  const listed = new Set<InputFile>();
  for (const manifest of files.filter(({ name }) => MANIFEST.test(name))) {
    const parts = partsOf(manifest, files);
    for (const file of [manifest, ...parts.values()]) listed.add(file);
    const unitFile = parts.get('unit');
    const unitRows = unitFile ? (await openSheets(unitFile, options))[0].rows.slice(1) : [];
    const units = new Map(
      unitRows.filter((cells) => cells.length > 1).map((cells) => [textOf(cells[0]), textOf(cells.at(-1))]),
    );
    for (const file of [parts.get('Z') ?? parts.get('A'), parts.get('Y'), parts.get('F')]) {
      for (const sheet of file ? await openSheets(file, options) : []) {
        opened.sheets.push(sheet);
        opened.units.set(sheet, units);
      }
    }
  }
  for (const file of files.filter((each) => !listed.has(each))) {
    if (files.length > 1 && NOT_DATA.test(file.name)) opened.skipped.push(file.name);
    else opened.sheets.push(...(await openSheets(file, { ...options, sheet: undefined })));
  }
  return opened;
}

function partsOf(manifest: InputFile, files: readonly InputFile[]): Map<string, InputFile> {
  const content = parseJson(manifest);
  const folder = manifest.name.replace(/[^/]*$/, '');
  const entries = isRecord(content) && isRecord(content.files) ? Object.entries(content.files) : [];
  return new Map(
    entries.flatMap(([part, entry]): [string, InputFile][] => {
      const name = isRecord(entry) && typeof entry.name === 'string' ? entry.name : '';
      const file = files.find((each) => each.name === folder + name);
      if (file) return [[part, file]];
      if (!['Z', 'A', 'Y', 'F'].includes(part)) return [];
      throw new TramaError('NOT_FOUND', `It lists ${name}, which is not among the files.`, {
        file: manifest.name,
      });
    }),
  );
}
