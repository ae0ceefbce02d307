import { useState, type ReactNode } from 'react';
import { signIn } from '../../api/session';
import { useAction } from '../../api/use-action';
import { Field, Form } from '../../forms/fields';
import { t } from '../../locale/language';
import { Failure } from '../../ui/states';

/** Stands in for any page while nobody is signed in, so the address survives. */
export function SignInPage({ hasLapsed }: { hasLapsed?: boolean }): ReactNode {
  const [key, setKey] = useState('');
  const entering = useAction();
  return (
    <section className="card sign-in">
      {hasLapsed && (
        <p className="banner" role="status">
          {t(
            'Your key no longer works. Sign in with another.',
            'Sua chave deixou de valer. Entre com outra.',
          )}
        </p>
      )}
      <Form onSubmit={() => entering.perform(() => signIn(key.trim()))}>
        <Field
          label={t('Key', 'Chave')}
          required
          help={t(
            'It starts with “trama_”, and is kept until this tab is closed.',
            'Começa com “trama_” e fica guardada até esta aba ser fechada.',
          )}
        >
          {(control) => (
            <input
              {...control}
              type="password"
              autoComplete="current-password"
              autoFocus
              value={key}
              onChange={({ target }) => setKey(target.value)}
            />
          )}
        </Field>
        <Failure message={entering.error} />
        <button className="primary" aria-busy={entering.busy}>
          {t('Sign in', 'Entrar')}
        </button>
      </Form>
      <p className="caption">
        {t('Whoever runs the server makes a key with ', 'Quem administra o servidor cria uma chave com ')}
        <code>trama keys create</code>.
      </p>
    </section>
  );
}
