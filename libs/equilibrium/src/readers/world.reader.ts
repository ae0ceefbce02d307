import {
  CodeIndex,
  counted,
  figure,
  note,
  rowNameOf,
  TramaError,
  type Labelled,
  type Note,
} from '@trama/model';
import { sum } from '@trama/numerics';
import { defineReader, Fit, type ImportOptions } from '@trama/plugin-sdk';
import { blankEconomy, blockOf, forEachRoute, type Economy } from '../economy/economy';
import { ECONOMY } from '../economy/kind';
import { scaleTo, setTradeShares } from '../economy/shares';
import { longSheetsOf, type LongSheet, type Target } from './long-sheet';
import { checkEconomySize } from './size';
import { tariffColumns } from './tariff-columns';
import { findTable, requireTable, tableNameOf } from './world-tables';

const isTable = (sheet: LongSheet): boolean => tableNameOf(sheet) !== undefined;
/** Deficits that miss zero by no more than this share of world value added were only rounded. */
const DEFICIT_ROUNDING = 1e-5;

export const worldReader = defineReader<Economy>({
  format: 'economy-tables',
  description:
    'A world economy in long tables of trade with tariffs, intermediate use, final use, value added and trade elasticities.',
  options: [
    {
      name: 'tariff',
      description:
        "The column of the trade table with today's tariffs. By default the one named tariff, or else the one with the earliest year.",
    },
    { name: 'unit', description: 'The money unit, such as "US$".' },
  ],
  async detect(files, options) {
    const names = new Set((await longSheetsOf(files, options, isTable)).map(tableNameOf));
    return names.size >= 3 || (names.has('trade') && names.size > 1) ? Fit.CERTAIN : Fit.NONE;
  },
  async read(files, options) {
    const sheets = await longSheetsOf(files, options, isTable);
    const notes: Note[] = [];
    const [sectorTable, added, trade] = [
      requireTable(sheets, 'sectors'),
      requireTable(sheets, 'value added'),
      requireTable(sheets, 'trade'),
    ];
    const regions = labelsIn(added, 'region').map((label) => ({ ...label, domestic: false }));
    const sectors = labelsIn(sectorTable, 'sector');
    const schedules = trade.names.filter((name) => name.startsWith('tariff')).length;
    checkEconomySize(regions.length, sectors.length, schedules, added.place());
    const economy = blankEconomy(regions, sectors, options.unit ?? 'money units');
    const fill = fillerOf(economy, options, notes);
    const flows = economy.tariffs.slice();
    fill(sectorTable, ['sector'], [['theta', economy.tradeElasticities]]);
    fill(added, ['region', 'sector'], [['value', economy.valueAdded]]);
    fill(requireTable(sheets, 'final use'), ['region', 'sector'], [['value', economy.finalShares]]);
    fill(
      requireTable(sheets, 'intermediate use'),
      ['region', 'sector', 'input'],
      [['value', economy.inputShares]],
    );
    fill(
      trade,
      ['sector', 'importer', 'exporter'],
      [['value', flows], ...tariffColumns(economy, trade, options.tariff, notes)],
    );
    const deficits = findTable(sheets, 'deficits');
    if (deficits) fill(deficits, ['region'], [['deficit', economy.transfers]]);
    else {
      forEachRoute(economy, (route, origin, destination) => {
        economy.transfers[destination] += flows[route];
        economy.transfers[origin] -= flows[route];
      });
      notes.push(
        note(
          'DEFICITS_FROM_TRADE',
          'There is no table of deficits, so each is imports less exports in the trade table.',
        ),
      );
    }
    toShares(economy, flows);
    return { kind: ECONOMY, data: economy, notes };
  },
});

function labelsIn(sheet: LongSheet, column: string): Labelled[] {
  return [...new Set(sheet.rows().map((row) => sheet.text(row, column)))]
    .filter(Boolean)
    .map((code) => ({ code, name: code }));
}

/** Copies columns into arrays whose axes are the `keys`, from the one that varies slowest. An absent row is zero. */
function fillerOf(
  economy: Economy,
  options: ImportOptions,
  notes: Note[],
): (sheet: LongSheet, keys: string[], targets: Target[]) => void {
  const [regions, sectors] = [
    new CodeIndex(economy.regions, 'region'),
    new CodeIndex(economy.sectors, 'sector'),
  ];
  return (sheet, keys, targets) => {
    const numberAt = sheet.numbers(
      targets.map(([column]) => column),
      options,
      notes,
    );
    const seen = new Uint8Array(targets[0][1].length);
    const rows = sheet.rows();
    if (rows.length === 0)
      throw new TramaError('MISSING_DATA', 'The table has a header and no rows.', sheet.place());
    for (const row of rows) {
      const at = keys.reduce((position, key) => {
        const index = key === 'sector' || key === 'input' ? sectors : regions;
        const code = sheet.text(row, key);
        return (
          position * index.labels.length + (index.find(code) ?? index.positionOf(code, sheet.place(row, key)))
        );
      }, 0);
      if (seen[at]++)
        throw new TramaError(
          'DUPLICATE_CODE',
          `${keys.map((key) => sheet.text(row, key)).join(', ')} appears twice.`,
          sheet.place(row),
        );
      for (const [column, values] of targets) values[at] = numberAt(row, column);
    }
    if (rows.length < seen.length)
      notes.push(
        note(
          'ABSENT_ROWS',
          `${sheet.sheet.file} lacks ${counted(seen.length - rows.length, 'row')} of ${keys.join(' × ')}, read as zero.`,
        ),
      );
  };
}

/** The arrays of shares hold values until now. Output is intermediate use plus value added. */
function toShares(economy: Economy, flows: Float64Array): void {
  const { regions, sectors, valueAdded, valueAddedShares, inputShares, finalShares, transfers } = economy;
  const negative = flows.findIndex((value) => value < 0);
  if (negative >= 0) {
    const [origin, destination] = [negative, Math.floor(negative / regions.length)].map(
      (at) => regions[at % regions.length].code,
    );
    const sector = sectors[Math.floor(negative / regions.length ** 2)].code;
    throw new TramaError(
      'BAD_INPUT',
      `Trade in "${sector}" from "${origin}" to "${destination}" is negative.`,
      { region: destination, sector },
    );
  }
  setTradeShares(economy, flows, (region) => region);
  valueAdded.forEach((value, at) => {
    const inputs = blockOf(inputShares, at, sectors.length);
    const output = value + sum(inputs);
    if (output < 0)
      throw new TramaError(
        'BAD_INPUT',
        `The output of ${rowNameOf(economy, at)} is ${figure(output)}, and cannot be negative.`,
      );
    valueAddedShares[at] = output > 0 ? value / output : 1;
    inputs.forEach((input, product) => (inputs[product] = output > 0 ? input / output : 0));
  });
  regions.forEach((_, at) => scaleTo(blockOf(finalShares, at, sectors.length), 1));
  const [excess, world] = [sum(transfers), sum(valueAdded)];
  if (Math.abs(excess) > DEFICIT_ROUNDING * world) return;
  transfers.forEach(
    (_, at) => (transfers[at] -= (excess * sum(blockOf(valueAdded, at, sectors.length))) / world || 0),
  );
}
