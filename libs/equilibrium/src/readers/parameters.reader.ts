import { CodeIndex, didYouMean, TramaError, type Labelled, type Note } from '@trama/model';
import { defineReader, Fit } from '@trama/plugin-sdk';
import { blankEconomy, type Economy, type EconomyRegion } from '../economy/economy';
import { ECONOMY } from '../economy/kind';
import { PARAMETER_COLUMNS, parametersOf, SCHEDULE_PREFIX } from '../economy/parameters';
import { longSheetsOf, type LongSheet } from './long-sheet';
import { checkEconomySize } from './size';

const LABELS = ['domesticRegion', 'foreignRegion', 'sector', 'parent', 'unit', 'year', 'originShare'];
const fits = (sheet: LongSheet): boolean => sheet.has(...PARAMETER_COLUMNS);

export const parametersReader = defineReader<Economy>({
  format: 'economy-parameters',
  description:
    'An economy for the equilibrium model, as `trama export` writes it: one share or rate to a row.',
  detect: async (files, options) =>
    (await longSheetsOf(files, options, fits)).length > 0 ? Fit.CERTAIN : Fit.NONE,
  async read(files, options) {
    const sheets = await longSheetsOf(files, options, fits);
    if (sheets.length !== 1) {
      throw new TramaError(
        'UNRECOGNISED_LAYOUT',
        `One sheet with the columns ${PARAMETER_COLUMNS.join(', ')} is needed, and there are ${sheets.length}.`,
      );
    }
    const [sheet] = sheets;
    const notes: Note[] = [];
    const numberAt = sheet.numbers(['value'], options, notes);
    const rows = sheet.rows();
    const rowsOf = (...names: string[]): number[] =>
      rows.filter((row) => names.includes(sheet.text(row, 'parameter')));
    const labelAt = (row: number, column: string): Labelled => ({
      code: sheet.text(row, column),
      name: sheet.text(row, 'text') || sheet.text(row, column),
    });

    const regions = rowsOf('domesticRegion', 'foreignRegion').map((row): EconomyRegion => ({
      ...labelAt(row, 'region'),
      domestic: sheet.text(row, 'parameter') === 'domesticRegion',
    }));
    const sectors = rowsOf('sector').map((row) => labelAt(row, 'sector'));
    const schedules = [...new Set(rows.map((row) => sheet.text(row, 'parameter')))]
      .filter((name) => name.startsWith(SCHEDULE_PREFIX))
      .map((name) => name.slice(SCHEDULE_PREFIX.length));
    checkEconomySize(regions.length, sectors.length, schedules.length, sheet.place());
    const economy = blankEconomy(regions, sectors, 'money units');
    const [regionIndex, sectorIndex] = [
      new CodeIndex(regions, 'region'),
      new CodeIndex(economy.sectors, 'sector'),
    ];
    for (const row of rowsOf('parent'))
      regionIndex.get(sheet.text(row, 'region'), sheet.place(row)).parentCode = sheet.text(row, 'text');
    for (const row of rowsOf('unit')) economy.unit = sheet.text(row, 'text');
    for (const name of ['year', 'originShare'] as const)
      for (const row of rowsOf(name)) economy[name] = numberAt(row, 'value');
    for (const code of schedules)
      economy.tariffSchedules.push({ code, name: code, rates: economy.tariffs.slice() });

    const parameters = new Map(
      parametersOf(economy).map((parameter) => [parameter.name, { ...parameter, seen: new Set<number>() }]),
    );
    for (const row of rows) {
      const name = sheet.text(row, 'parameter');
      if (LABELS.includes(name)) continue;
      const parameter = parameters.get(name);
      if (!parameter)
        throw new TramaError(
          'UNKNOWN_CODE',
          `Unknown parameter "${name}".${didYouMean(name, [...parameters.keys(), ...LABELS])}`,
          sheet.place(row, 'parameter'),
        );
      const at = parameter.axes.reduce((position, axis) => {
        const index = axis === 'region' || axis === 'origin' ? regionIndex : sectorIndex;
        return (
          position * index.labels.length + index.positionOf(sheet.text(row, axis), sheet.place(row, axis))
        );
      }, 0);
      if (parameter.seen.has(at))
        throw new TramaError('DUPLICATE_CODE', `This cell of ${name} appears twice.`, sheet.place(row));
      parameter.seen.add(at);
      parameter.values[at] = numberAt(row, 'value');
    }
    return { kind: ECONOMY, data: economy, notes };
  },
});
