import { logitMethod, probitMethod } from './binary/binary.method';
import { twoStageLeastSquaresMethod } from './instruments/two-stage.method';
import { olsMethod } from './linear/ols.method';

export { reportInstruments } from './instruments/instrument-tests';
export { fitEquation } from './instruments/two-stage';
export { logitMethod, olsMethod, probitMethod, twoStageLeastSquaresMethod };

export const REGRESSION_METHODS = [olsMethod, twoStageLeastSquaresMethod, probitMethod, logitMethod];
