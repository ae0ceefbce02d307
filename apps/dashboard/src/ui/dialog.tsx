import { useEffect, useId, useRef, type ReactNode } from 'react';
import { t } from '../locale/language';

/** Open for as long as it is rendered. The browser holds the focus inside, and closes it on Escape. */
export function Dialog(props: { title: string; onClose: () => void; children: ReactNode }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-labelledby={id} onClose={props.onClose}>
      <h2 id={id}>{props.title}</h2>
      {props.children}
      <button className="quiet close" onClick={() => dialog.current?.close()}>
        {t('Close', 'Fechar')}
      </button>
    </dialog>
  );
}
