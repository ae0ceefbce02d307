import { betaConvergenceMethod } from './convergence/beta.method';
import { inequalityMethod } from './convergence/inequality.method';
import { sigmaConvergenceMethod } from './convergence/sigma.method';
import { correlationPValue, correlationsMethod } from './descriptives/correlations.method';
import { descriptivesMethod } from './descriptives/descriptives.method';
import { rankSizeMethod } from './descriptives/rank-size.method';
import { lisaMethod, moranMethod, spatialWeightsMethod } from './spatial/spatial.method';
import { agglomerationMethod } from './structure/agglomeration.method';
import { locationQuotientsMethod } from './structure/location-quotients.method';
import { shiftShareMethod } from './structure/shift-share.method';

export { REGIONAL_SAMPLES } from './samples';
export {
  agglomerationMethod,
  betaConvergenceMethod,
  correlationPValue,
  correlationsMethod,
  descriptivesMethod,
  inequalityMethod,
  lisaMethod,
  locationQuotientsMethod,
  moranMethod,
  rankSizeMethod,
  shiftShareMethod,
  sigmaConvergenceMethod,
  spatialWeightsMethod,
};

export const REGIONAL_METHODS = [
  descriptivesMethod,
  correlationsMethod,
  rankSizeMethod,
  locationQuotientsMethod,
  agglomerationMethod,
  shiftShareMethod,
  sigmaConvergenceMethod,
  betaConvergenceMethod,
  inequalityMethod,
  spatialWeightsMethod,
  moranMethod,
  lisaMethod,
];
