import type { ReactNode } from 'react';
import type { ChartHint } from '../api/methods';
import { cellOf, groupBy, numberOf, textOf } from '../api/rows';
import { formatCell } from '../figures/table';
import { titleOf } from '../locale/terms';
import { Bars } from './bars';
import { Heatmap } from './heatmap';
import { Lines } from './lines';
import { dateOfPeriod } from './periods';
import { RegionMap } from './region-map';
import { Scatter } from './scatter';

interface Props {
  hint: ChartHint;
  /** The rows of one facet. */
  rows: readonly object[];
}

/** The field that names what a code field identifies: `regionName` for `regionCode`. */
export const nameFieldOf = (codeField: string): string =>
  codeField.replace(/Code$/, 'Name').replace(/^code$/, 'name');

const shown = (row: object, field: string): string => formatCell(cellOf(row, field), field);

/** Draws rows as a method's hint asks. */
export function HintedChart({ hint, rows }: Props): ReactNode {
  const { title: label, x, y, series } = hint;
  const groupOf = (row: object): string => (series ? shown(row, series) : '');
  const nameOf = (group: string, field: string): string =>
    [group, (y.length > 1 || !group) && titleOf(field)].filter(Boolean).join(': ');

  switch (hint.mark) {
    case 'BAR':
      return <HintedBars hint={hint} rows={rows} />;
    case 'MAP': {
      const regions = rows.map((row) => ({
        code: textOf(row, x),
        name: String(cellOf(row, nameFieldOf(x)) ?? textOf(row, x)),
        value: numberOf(row, y[0]),
      }));
      return <RegionMap label={label} regions={regions} unit={titleOf(y[0])} />;
    }
    case 'HEATMAP': {
      const cells = rows.map((row) => ({
        row: groupOf(row),
        column: shown(row, x),
        value: numberOf(row, y[0]),
      }));
      return <Heatmap label={label} cells={cells} />;
    }
    case 'LINE': {
      const lines = [...groupBy(rows, groupOf)].flatMap(([group, own]) =>
        y.map((field, at) => ({
          name: nameOf(group, field),
          points: own.map((row) => ({
            x: (x === 'year' ? null : numberOf(row, x)) ?? textOf(row, x),
            y: numberOf(row, field),
            ...(at === 0 && intervalOf(row, hint)),
          })),
        })),
      );
      return (
        <Lines
          label={label}
          lines={lines}
          xLabel={titleOf(x)}
          unit={y.length === 1 ? titleOf(y[0]) : undefined}
        />
      );
    }
    case 'SCATTER': {
      const points = rows.flatMap((row) =>
        y.flatMap((field) => {
          const [across, up] = [numberOf(row, x), numberOf(row, field)];
          if (across === null || up === null) return [];
          return [
            {
              x: across,
              y: up,
              group: nameOf(groupOf(row), field),
              label: hint.label ? shown(row, hint.label) : undefined,
            },
          ];
        }),
      );
      return <Scatter label={label} points={points} xLabel={titleOf(x)} yLabel={y.map(titleOf).join(', ')} />;
    }
  }
}

function intervalOf(
  row: object,
  { lower, upper }: ChartHint,
): { lower: number | null; upper: number | null } {
  return { lower: numberOf(row, lower), upper: numberOf(row, upper) };
}

function HintedBars({ hint, rows }: Props): ReactNode {
  const { title, x, y, series } = hint;
  const keepOrder =
    !x.endsWith('Code') && rows.every((row) => numberOf(row, x) !== null || dateOfPeriod(textOf(row, x)));
  const common = { label: title, keepOrder, unit: y.length === 1 ? titleOf(y[0]) : undefined };
  if (series && y.length === 1 && !hint.lower) {
    const groups = [...groupBy(rows, (row) => shown(row, series)).keys()];
    const categories = groupBy(rows, (row) => shown(row, x));
    // Where each category is in one group, the groups only colour the bars.
    const sideBySide = categories.size < rows.length;
    const bars = [...categories].map(([label, own]) => {
      const byGroup = new Map(own.map((row) => [shown(row, series), numberOf(row, y[0])]));
      return {
        label,
        values: groups.map((group) => byGroup.get(group) ?? (byGroup.has(group) || sideBySide ? null : 0)),
        isWhole: byGroup.size === own.length,
      };
    });
    // With two rows in one place, or too many colours, each row gets a bar of its own instead.
    if (groups.length <= 8 && bars.every(({ isWhole }) => isWhole)) {
      return <Bars {...common} bars={bars} parts={groups} sideBySide={sideBySide} />;
    }
  }
  const bars = rows.map((row) => ({
    label: series ? `${shown(row, x)} · ${shown(row, series)}` : shown(row, x),
    values: y.map((field) => numberOf(row, field)),
    ...intervalOf(row, hint),
  }));
  return <Bars {...common} bars={bars} parts={y.map(titleOf)} />;
}
