import type { ReactNode } from 'react';
import type { ChartHint } from '../../api/methods';
import { cellOf, groupBy, textOf, type Row } from '../../api/rows';
import type { FieldShape } from '../../api/schema';
import { useQuery } from '../../api/use-query';
import { HintedChart, nameFieldOf } from '../../charts/hinted-chart';
import { Figure } from '../../figures/figure';
import { formatCell } from '../../figures/table';
import { SelectField } from '../../forms/fields';
import { t } from '../../locale/language';
import { formatNumber } from '../../locale/numbers';
import { titleOf, unitOf } from '../../locale/terms';
import { setParameters, useAddress } from '../../shell/address';
import { Empty, Loaded } from '../../ui/states';
import { listSource, rowsRequest, type Finished, type RowsAnswer } from './result-queries';

const MOST_ROWS = 50_000;

interface Props {
  /** Prefixes the parameters of the address that hold the chosen facets. */
  id: string;
  run: Finished;
  hint: ChartHint;
  list: FieldShape;
  count: number;
}

export function Glossary({ fields }: { fields: readonly FieldShape[] }): ReactNode {
  return (
    <ul className="glossary">
      {fields.map(({ name, description }) => (
        <li key={name}>
          <strong>{titleOf(name)}.</strong> <span lang="en">{description}</span>
        </li>
      ))}
    </ul>
  );
}

/** A hinted chart. It shows one facet at a time, since 27 small charts of 68 bars say nothing. */
export function ResultChart({ id, run, hint, count, ...props }: Props): ReactNode {
  const address = useAddress();
  const { x, y, series, facets, lower, upper, label } = hint;
  const needed = [x, nameFieldOf(x), ...y, series, ...(facets ?? []), lower, upper, label, 'unit'];
  const fields = props.list.fields?.filter(({ name }) => needed.includes(name)) ?? [];
  const list = { ...props.list, fields };
  const state = useQuery<RowsAnswer>(count <= MOST_ROWS ? rowsRequest(run, list) : undefined);
  if (count > MOST_ROWS) {
    const size = formatNumber(count);
    return (
      <Empty>
        {hint.title}:{' '}
        {t(
          `${size} rows are too many to draw. Ask for fewer.`,
          `${size} linhas são demais para desenhar. Peça menos.`,
        )}
      </Empty>
    );
  }

  const draw = (all: Row[]): ReactNode => {
    let rows = all;
    const where: object[] = [];
    const pickers = (facets ?? []).map((field) => {
      const groups = groupBy(rows, (row) => textOf(row, field));
      const options = [...groups].map(([value, [row]]) => ({
        value,
        label: formatCell(cellOf(row, field), field),
      }));
      const asked = address.get(`${id}.${field}`);
      const value = asked !== undefined && groups.has(asked) ? asked : options[0].value;
      rows = groups.get(value) ?? [];
      if (rows[0][field] !== null) where.push({ field, in: [value] });
      const choose = (chosen: string): void =>
        setParameters({ [`${id}.${field}`]: chosen }, { replace: true });
      return (
        <SelectField key={field} label={titleOf(field)} options={options} value={value} onChange={choose} />
      );
    });
    const units = [...new Set(rows.map((row) => unitOf(textOf(row, 'unit'))))].join(', ');
    const explained = fields
      .filter(({ name }) => [...y, lower, upper, 'unit', hint.mark === 'SCATTER' && x].includes(name))
      .map((field) =>
        field.name === 'unit' ? { ...field, description: `${units}. ${field.description}` } : field,
      );
    return (
      <Figure title={hint.title} source={listSource(run, list, where)} rows={rows}>
        {pickers.length > 0 && <div className="controls">{pickers}</div>}
        <HintedChart hint={hint} rows={rows} />
        <Glossary fields={explained} />
      </Figure>
    );
  };
  return <Loaded state={state}>{(answer) => draw(answer.run.result.rows ?? [])}</Loaded>;
}
