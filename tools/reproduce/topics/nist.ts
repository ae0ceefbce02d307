import { readFile } from 'node:fs/promises';
import { olsMethod } from '@trama/econometrics';
import { tableOfRows } from '@trama/model';
import { TABLE } from '@trama/plugin-sdk';
import { inShared } from '../../paths';
import type { Topic } from '../topic';

/** The correct digits that each set must reach. Filip and Wampler4 and 5 lose the rest to their conditioning. */
const LEAST_DIGITS = {
  Norris: 9,
  Pontius: 9,
  NoInt1: 9,
  NoInt2: 9,
  Filip: 6,
  Longley: 9,
  Wampler1: 8,
  Wampler2: 9,
  Wampler3: 8,
  Wampler4: 7,
  Wampler5: 5,
};
const CERTIFIED_DIGITS = 15;

/** The log relative error of the worst figure, or its log absolute error where the certified value is zero. */
function correctDigits(certified: readonly number[], ours: readonly number[]): number {
  if (certified.length !== ours.length) return NaN;
  const errors = certified.map((value, at) => Math.abs(ours[at] - value) / (Math.abs(value) || 1));
  return Math.floor(10 * Math.min(CERTIFIED_DIGITS, -Math.log10(Math.max(...errors)))) / 10;
}

export const nistTopic: Topic = {
  source: "NIST's Statistical Reference Datasets for linear least squares, in correct digits",
  async *checks(product) {
    for (const [name, least] of Object.entries(LEAST_DIGITS)) {
      const text = await readFile(inShared('data', 'timeseries', 'nist-strd', `${name}.dat`), 'utf8');
      const parameters = [...text.matchAll(/^\s+B(\d+) +(\S+) +(\S+)\s*$/gm)].map((match) =>
        match.slice(1).map(Number),
      );
      const statistics = [/Residual\s+Standard Deviation +(\S+)/, /R-Squared +(\S+)/].map((pattern) =>
        Number(pattern.exec(text)?.[1]),
      );
      const [header, ...lines] = text
        .slice(text.lastIndexOf('Data:') + 'Data:'.length)
        .trim()
        .split('\n')
        .map((line) => line.trim().split(/\s+/));
      const rows = lines.map((cells) =>
        Object.fromEntries(header.map((column, at) => [column, Number(cells[at])])),
      );
      const dataset = name.toLowerCase();
      await product.save(dataset, TABLE, tableOfRows(rows));

      const [response, ...columns] = header;
      const powers = parameters.map(([power]) => power).filter((power) => power > 0);
      const predictors = columns.length > 1 ? columns : powers.map((power) => `${columns[0]}^${power}`);
      const { coefficients, fit } = await product.run(olsMethod, {
        dataset,
        response,
        predictors,
        intercept: powers.length < parameters.length,
      });
      const compared: Record<string, [number[], number[]]> = {
        estimates: [parameters.map((row) => row[1]), coefficients.map(({ estimate }) => estimate)],
        'standard errors': [
          parameters.map((row) => row[2]),
          coefficients.map(({ standardError }) => standardError),
        ],
        'residual deviation and R²': [statistics, [fit[0].residualStandardError ?? NaN, fit[0].rSquared]],
      };
      for (const [figures, [certified, ours]] of Object.entries(compared)) {
        yield {
          label: `${name}: ${figures}`,
          expected: least,
          ours: correctDigits(certified, ours),
          tolerance: 'at least',
        };
      }
    }
  },
};
