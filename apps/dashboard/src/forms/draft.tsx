import { useState, type ReactNode } from 'react';
import { t } from '../locale/language';

/** What a form holds before it is sent. It starts again when the address brings other values, as Back does. */
export function useDraft<Value>(sent: Value): [Value, (draft: Value) => void] {
  const from = JSON.stringify(sent);
  const [edit, setEdit] = useState<{ from: string; draft: Value }>();
  if (edit && edit.from !== from) setEdit(undefined);
  return [edit?.from === from ? edit.draft : sent, (draft) => setEdit({ from, draft })];
}

/** Says so when the result on the page no longer answers the form above it. */
export function StaleWarning({ shown, draft }: { shown: unknown; draft: unknown }): ReactNode {
  if (shown === undefined || JSON.stringify(shown) === JSON.stringify(draft)) return null;
  return (
    <p className="banner" role="status">
      {t(
        'The result below is from before these changes.',
        'O resultado abaixo é anterior a estas alterações.',
      )}
    </p>
  );
}
