import { useEffect, useRef, type ReactNode } from 'react';
import { checkSession, useSession } from '../api/session';
import { refresh } from '../api/use-query';
import { currentLocale, setLanguage, t, type Language } from '../locale/language';
import { PAGES } from '../pages';
import { SignInPage } from '../pages/sign-in/sign-in-page';
import { Boundary } from '../ui/boundary';
import { Empty, Failure, Waiting } from '../ui/states';
import { Account, ReadOnlyNotice } from './account';
import { linkTo, setParameters, useAddress } from './address';
import logo from './logo.svg';

const LANGUAGES: [Language, string][] = [
  ['en', 'English'],
  ['pt', 'Português'],
];

export function App(): ReactNode {
  const address = useAddress();
  const preferred = address.get('lang') ?? localStorage.getItem('language') ?? navigator.language;
  const language = preferred.startsWith('pt') ? 'pt' : 'en';
  setLanguage(language);

  const page = address.page ? PAGES.find(({ path }) => path === address.page) : PAGES[0];
  const { data: viewer, error, hasLapsed } = useSession();
  const isSignedOut = viewer === null;
  const title = isSignedOut
    ? t('Sign in', 'Entrar')
    : (page?.title() ?? t('No such page', 'Página inexistente'));
  useEffect(() => {
    document.documentElement.lang = currentLocale();
    document.title = `${title} · Trama`;
  }, [title, language]);

  const kept = { dataset: address.get('dataset'), region: address.get('region') };

  const main = useRef<HTMLElement>(null);
  const shown = useRef(page);
  useEffect(() => {
    if (shown.current === page) return;
    shown.current = page;
    main.current?.focus();
    scrollTo(0, 0);
  }, [page]);

  return (
    <div className="app">
      <header className="sidebar">
        <button className="skip" onClick={() => main.current?.focus()}>
          {t('Skip to the content', 'Ir para o conteúdo')}
        </button>
        <a className="brand" href={linkTo('')}>
          <img src={logo} alt="" width={36} height={36} />
          Trama
        </a>
        <nav aria-label={t('Pages', 'Páginas')}>
          {PAGES.map((each) => (
            <a
              key={each.path}
              href={linkTo(each.path, each.sharesTable && page?.sharesTable ? kept : {})}
              aria-current={each === page ? 'page' : undefined}
              onClick={refresh}
            >
              {each.title()}
            </a>
          ))}
          <a href="graphql">API</a>
        </nav>
        {viewer && <Account viewer={viewer} />}
        <div className="languages" role="group" aria-label={t('Language', 'Idioma')}>
          {LANGUAGES.map(([code, name]) => (
            <button
              key={code}
              lang={code}
              aria-pressed={code === language}
              onClick={() => {
                localStorage.setItem('language', code);
                setParameters({ lang: code }, { replace: true });
              }}
            >
              {name}
            </button>
          ))}
        </div>
      </header>
      <main ref={main} tabIndex={-1}>
        <h1>{title}</h1>
        {page && !isSignedOut && <p className="lead">{page.lead()}</p>}
        {isSignedOut && <SignInPage hasLapsed={hasLapsed} />}
        {viewer === undefined && (error ? <Failure message={error} onRetry={checkSession} /> : <Waiting />)}
        {viewer?.role === 'READ' && <ReadOnlyNotice page={page?.path} />}
        {viewer && (
          <Boundary key={page?.path}>
            {page ? (
              <page.View />
            ) : (
              <Empty>{t('Choose a page from the menu.', 'Escolha uma página no menu.')}</Empty>
            )}
          </Boundary>
        )}
      </main>
    </div>
  );
}
