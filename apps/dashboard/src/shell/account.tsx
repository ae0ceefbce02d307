import type { ReactNode } from 'react';
import { signOut, type Viewer } from '../api/session';
import { t } from '../locale/language';

export function Account({ viewer: { name, role } }: { viewer: Viewer }): ReactNode {
  if (name === null) return null;
  const roles = {
    READ: t('read', 'leitura'),
    WRITE: t('write', 'escrita'),
    ADMIN: t('admin', 'administração'),
  };
  return (
    <div className="account">
      <span>
        <strong>{name}</strong> ({roles[role]})
      </span>
      <button onClick={signOut}>{t('Sign out', 'Sair')}</button>
    </div>
  );
}

/** Says beforehand what a key that only reads cannot do on a page. */
export function ReadOnlyNotice({ page }: { page?: string }): ReactNode {
  const runs = t(
    'A run started here is stored, which needs a write key. You can open the address of one that someone else ran.',
    'Uma execução iniciada aqui fica gravada, o que exige uma chave de escrita. Você pode abrir o endereço da execução de outra pessoa.',
  );
  const notice = new Map<string | undefined, string>([
    ['methods', runs],
    ['reform', runs],
    [
      'data',
      t('Importing and loading need a write key.', 'Importar e carregar exigem uma chave de escrita.'),
    ],
    [
      'feeds',
      t('Saving and deleting feeds need a write key.', 'Salvar e excluir feeds exigem uma chave de escrita.'),
    ],
  ]).get(page);
  if (!notice) return null;
  return (
    <p className="banner">
      <strong>{t('Your key only reads.', 'Sua chave é só de leitura.')}</strong> {notice}
    </p>
  );
}
