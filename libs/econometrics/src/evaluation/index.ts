import type { Method } from '@trama/plugin-sdk';
import { deaMethod } from './dea/dea.method';
import { syntheticControlMethod } from './synthetic-control/synthetic-control.method';

export { clinicsSample } from './sample';
export { nelderMead } from './synthetic-control/nelder-mead';
export { deaMethod, syntheticControlMethod };

export const evaluationMethods: Method[] = [syntheticControlMethod, deaMethod];
