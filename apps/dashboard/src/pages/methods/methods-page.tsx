import { useState, type ReactNode } from 'react';
import { useMethods, type Method } from '../../api/methods';
import { groupBy } from '../../api/rows';
import { TextField } from '../../forms/fields';
import { t } from '../../locale/language';
import { fold, titleOf } from '../../locale/terms';
import { linkTo, useAddress } from '../../shell/address';
import { Empty, Failure, Loaded } from '../../ui/states';
import { MethodView } from './method-view';

export function MethodsPage(): ReactNode {
  const name = useAddress().get('method');
  return (
    <Loaded state={useMethods()}>
      {(methods) => {
        if (name === undefined) return <MethodList methods={methods} />;
        const method = methods.find((candidate) => candidate.name === name);
        return (
          <>
            <p>
              <a href={linkTo('methods')}>← {t('All methods', 'Todos os métodos')}</a>
            </p>
            {method ? (
              <MethodView key={name} method={method} />
            ) : (
              <Failure
                message={t(
                  `This server has no method “${name}”.`,
                  `Este servidor não tem o método “${name}”.`,
                )}
              />
            )}
          </>
        );
      }}
    </Loaded>
  );
}

function MethodList({ methods }: { methods: readonly Method[] }): ReactNode {
  const [search, setSearch] = useState('');
  const words = fold(search).split(/\s+/);
  const found = methods.filter(({ name, description }) =>
    words.every((word) => fold(`${name} ${description}`).includes(word)),
  );
  return (
    <>
      <div className="controls">
        <TextField label={t('Search', 'Buscar (em inglês)')} value={search} onChange={setSearch} />
      </div>
      {found.length === 0 && <Empty>{t('No method matches.', 'Nenhum método encontrado.')}</Empty>}
      {[...groupBy(found, ({ plugin }) => plugin)].map(([plugin, own]) => (
        <section key={plugin}>
          <h2>{plugin}</h2>
          <ul className="tiles" lang="en">
            {own.map(({ name, description }) => (
              <li key={name}>
                <a href={linkTo('methods', { method: name })} onClick={() => scrollTo(0, 0)}>
                  <strong>{titleOf(name.split('.')[1])}</strong> <code>{name}</code>
                  <span>{description}</span>
                </a>
              </li>
            ))}
          </ul>
        </section>
      ))}
    </>
  );
}
