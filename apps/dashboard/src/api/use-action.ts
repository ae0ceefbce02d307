import { useState } from 'react';
import { messageOf } from './client';

export interface Action {
  busy: boolean;
  error?: string;
  /** Does nothing while an earlier task is still at work. */
  perform: (task: () => Promise<void>) => void;
}

/** The state of something that a button sets off. */
export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'perform'>>({ busy: false });
  const perform: Action['perform'] = (task) => {
    if (state.busy) return;
    setState({ busy: true });
    task().then(
      () => setState({ busy: false }),
      (error: unknown) => setState({ busy: false, error: messageOf(error) }),
    );
  };
  return { ...state, perform };
}
