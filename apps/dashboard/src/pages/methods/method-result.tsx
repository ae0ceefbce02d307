import { useEffect, useRef, useState, type ReactNode } from 'react';
import { send } from '../../api/client';
import { methodQuery } from '../../api/methods';
import { cellOf, numberOf, type Note, type Row } from '../../api/rows';
import { useShape, type FieldShape } from '../../api/schema';
import { useQuery } from '../../api/use-query';
import { Figure } from '../../figures/figure';
import { formatCell, PAGE_SIZE, Table, type Paging } from '../../figures/table';
import { t } from '../../locale/language';
import { titleOf } from '../../locale/terms';
import { SourceLine, Notes, Provenance } from '../../ui/notes';
import { Failure, Loaded } from '../../ui/states';
import { Stats } from '../../ui/stats';
import { Glossary, ResultChart } from './result-chart';
import {
  listSource,
  resultRequest,
  rowsRequest,
  selectionOf,
  type Finished,
  type RowsAnswer,
} from './result-queries';

type Summary = Row & { notes: Note[]; datasets: string[] };

/** Any method's result, laid out from its GraphQL type: notes, scalars, hinted charts, and a table for each list. */
export function MethodResult(run: Finished): ReactNode {
  return (
    <Loaded state={useShape(run.method.resultType)}>{(shape) => <Parts run={run} shape={shape} />}</Loaded>
  );
}

function Parts({ run, shape }: { run: Finished; shape: FieldShape[] }): ReactNode {
  const own = shape.filter(({ name }) => !['notes', 'datasets', 'count'].includes(name));
  const lists = own.filter(({ isList, fields }) => isList && fields);
  const scalars = own.filter((field) => !lists.includes(field));
  const counts = lists.map(({ name }) => `count_${name}: count(of: "${name}")`);
  const selection = ['notes { code message } datasets', ...scalars.map(selectionOf), ...counts].join(' ');
  const state = useQuery<{ run: { result: Summary } }>(resultRequest(run, selection));
  return (
    <Loaded state={state}>
      {({ run: { result } }) => {
        const countOf = ({ name }: FieldShape): number => numberOf(result, `count_${name}`) ?? 0;
        return (
          <>
            <Arrival />
            {result.datasets.map((dataset) => (
              <SourceLine key={dataset} dataset={dataset} />
            ))}
            <Notes notes={result.notes} />
            {scalars.length > 0 && <Scalars run={run} fields={scalars} result={result} />}
            {run.method.charts.map((hint, at) => {
              const list = lists.find(({ name }) => name === hint.rows);
              return (
                list &&
                countOf(list) > 0 && (
                  <ResultChart
                    key={at}
                    id={`chart${at + 1}`}
                    run={run}
                    hint={hint}
                    list={list}
                    count={countOf(list)}
                  />
                )
              );
            })}
            {lists.map((list) => (
              <ResultTable key={list.name} run={run} list={list} count={countOf(list)} />
            ))}
            {result.datasets.map((dataset) => (
              <Provenance key={dataset} dataset={dataset} />
            ))}
          </>
        );
      }}
    </Loaded>
  );
}

/** Brings the result into view, since a long form would hide it. */
function Arrival(): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    heading.current?.scrollIntoView();
  }, []);
  return (
    <h2 ref={heading} className="arrival">
      {t('Result', 'Resultado')}
    </h2>
  );
}

function Scalars({ run, fields, result }: { run: Finished; fields: FieldShape[]; result: Row }): ReactNode {
  const { method, input } = run;
  const stats = fields.flatMap((field) => {
    const holder = field.fields ? ((result[field.name] ?? {}) as Row) : result;
    return (field.fields ?? [field]).map(({ name, description }) => ({
      label: field.fields ? `${titleOf(field.name)}: ${titleOf(name)}` : titleOf(name),
      value: formatCell(cellOf(holder, name), name),
      detail: description,
    }));
  });
  return (
    <Figure
      isTable
      title={t('Summary', 'Resumo')}
      source={{
        query: methodQuery(method, fields.map(selectionOf).join('\n')),
        variables: { input },
        rows: method.name,
      }}
      rows={[Object.fromEntries(fields.map(({ name }) => [name, result[name]]))]}
    >
      <Stats stats={stats} />
    </Figure>
  );
}

function ResultTable({ run, list, count }: { run: Finished; list: FieldShape; count: number }): ReactNode {
  const [paging, setPaging] = useState<Paging>({ offset: 0 });
  const orderBy = paging.order && [paging.order];
  const page = useQuery<RowsAnswer>(
    count > 0 ? rowsRequest(run, list, { limit: PAGE_SIZE, offset: paging.offset, orderBy }) : undefined,
  );
  const fields = list.fields ?? [];
  // Labels lead, whatever order the type declares them in.
  const columns = fields
    .map((field) => ({ ...field, isNumeric: ['Float', 'Int'].includes(field.type) }))
    .sort((a, b) => Number(/(?:Code|Name)$/.test(b.name)) - Number(/(?:Code|Name)$/.test(a.name)));
  const title = titleOf(list.name);
  return (
    <Figure
      title={title}
      reading={<span lang="en">{list.description}</span>}
      source={listSource(run, list)}
      rows={async () => (await send<RowsAnswer>(rowsRequest(run, list, { orderBy }))).run.result.rows ?? []}
    >
      <Failure message={page.error} />
      <Table
        label={title}
        columns={columns}
        rows={page.data?.run.result.rows ?? undefined}
        count={count}
        paging={paging}
        onChange={setPaging}
      />
      {count > 0 && (
        <details>
          <summary>{t('What the columns mean', 'O que significam as colunas')}</summary>
          <Glossary fields={columns} />
        </details>
      )}
    </Figure>
  );
}
