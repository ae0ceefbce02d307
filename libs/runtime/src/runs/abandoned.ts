import type { ErrorReport } from '@trama/model';
import type { RunRecord } from '@trama/store';
import { stateOfProcess } from '../processes';

export const ABANDONED: ErrorReport = {
  code: 'INTERRUPTED',
  message: 'The process that had this run stopped before the run finished.',
};

/** How long a run may be silent, by what is known of its process. */
const PATIENCE_SECONDS = {
  gone: 0,
  elsewhere: 30,
  // Its beats may be waiting behind another run's long save, or another program may have got its id.
  alive: 600,
};

/** A wrong yes only wastes work, since an attempt that has lost its run can store nothing. */
export function isAbandoned({ worker = '', beatAt }: RunRecord, now = Date.now()): boolean {
  const patience = PATIENCE_SECONDS[stateOfProcess(worker)];
  return patience === 0 || now - beatAt.getTime() > 1000 * patience;
}
