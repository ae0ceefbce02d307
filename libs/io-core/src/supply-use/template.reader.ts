import { openSheets, unpack, type FileOptions, type InputFile, type Sheet } from '@trama/files';
import { TramaError } from '@trama/model';
import { defineReader, Fit } from '@trama/plugin-sdk';
import { SUPPLY_USE } from './kind';
import { readTemplate } from './template';
import { headerRowOf, templateSheetOf } from './template-sheet';

/** No country's tables come near this, so a larger file is not opened just to be asked. */
const MOST_BYTES_TO_DETECT = 20_000_000;

async function templatesIn(
  file: InputFile,
  options: FileOptions,
): Promise<{ sheet: Sheet; headerRow: number }[]> {
  return (await openSheets(file, options)).flatMap((sheet) => {
    const headerRow = headerRowOf(sheet);
    return headerRow === undefined ? [] : { sheet, headerRow };
  });
}

export const supplyUseReader = defineReader({
  format: 'supply-use',
  description:
    'Supply and use tables of any country, in one sheet with the columns block, code, name and imports.',
  async detect(given, options) {
    const files = unpack(given);
    if (files.length !== 1 || files[0].size > MOST_BYTES_TO_DETECT) return Fit.NONE;
    return (await templatesIn(files[0], options)).length > 0 ? Fit.CERTAIN : Fit.NONE;
  },
  async read(given, options) {
    const files = unpack(given);
    if (files.length !== 1) throw new TramaError('BAD_INPUT', 'The supply-use format takes one file.');
    const place = { file: files[0].name };
    const found = await templatesIn(files[0], options);
    if (found.length === 0)
      throw new TramaError(
        'UNRECOGNISED_LAYOUT',
        'No header has the columns block, code and imports.',
        place,
      );
    if (found.length > 1) {
      const names = found.map(({ sheet }) => `"${sheet.name}"`).join(' and ');
      throw new TramaError('AMBIGUOUS', `The sheets ${names} each hold tables. Choose with --sheet.`, place);
    }
    return {
      kind: SUPPLY_USE,
      ...readTemplate(templateSheetOf(found[0].sheet, found[0].headerRow), options),
    };
  },
});
